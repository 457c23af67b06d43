using Retort.Cases;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Chemistry;

/// <summary>The rate constants of mechanism files, as formulas that share their functions of T and P.</summary>
/// <remarks>The forms are those of Kee, Rupley, Meeks and Miller (1996), CHEMKIN-III, SAND96-8216, and of Cantera.</remarks>
internal sealed class RateCoefficients(TemperatureTerms terms)
{
    /// <summary>Down to this temperature, no factor of a rate overflows. Few data reach below 200 K.</summary>
    public const double Coldest = 150;

    /// <summary>How large the argument of an exponential may be there, if it is to stand as a factor of its own.</summary>
    public const double LargestExponent = 620;

    // Stands in for zero under a logarithm.
    private const double Tiny = 1e-300;

    private static readonly double Ln10 = Math.Log(10);

    private readonly Expr logPressure = Ln(Thermodynamics.P);
    private readonly Dictionary<(double, double), Expr> ramps = [];

    /// <summary>The part of a rate constant that needs no third body, which for a falloff is 1.</summary>
    public Expr Of(RateCoefficient k) =>
        k is Arrhenius plain && Math.Abs(plain.B * Math.Log(Coldest)) + Math.Abs(plain.Theta / Coldest) < LargestExponent
            ? plain.A * Exp(plain.B * terms.Log - plain.Theta * terms.Inverse)
            : Shifted(k, 0);

    /// <summary>The same times exp(<paramref name="shift"/>), as one exponential so that neither can overflow alone.</summary>
    public Expr Shifted(RateCoefficient k, Expr shift) =>
        k switch
        {
            Arrhenius { A: 0 } => 0,
            Arrhenius plain => Math.Sign(plain.A) * Exp(Log(plain) + shift),
            PressureTable table => Exp(Log(table) + shift),
            Chebyshev fit => Exp(Log(fit) + shift),
            _ => Exp(shift),
        };

    public Expr Of(Falloff k, Expr thirdBody)
    {
        if (k.Low.A == 0 || k.High.A == 0)
            return 0;
        var ratio = new Arrhenius(k.Low.A / k.High.A, k.Low.B - k.High.B, k.Low.Theta - k.High.Theta);
        Expr reduced = Of(ratio) * thirdBody;
        Expr logF = k.Broadening is null ? 0 : LogBroadening(k.Broadening, Ln(Max(reduced, Tiny)));
        return (k.IsActivated ? Shifted(k.Low, logF) : Shifted(k.High, logF) * reduced) / (1 + reduced);
    }

    /// <summary>ln k, as a weighted mean over the levels. At a fixed pressure that leaves one Arrhenius expression.</summary>
    private Expr Log(PressureTable k)
    {
        Expr Passed(int level) =>
            level < 0 ? 1
            : level == k.Levels.Count - 1 ? 0
            : Ramp(k.Levels[level].Pressure, k.Levels[level + 1].Pressure);

        Expr logA = 0;
        Expr b = 0;
        Expr theta = 0;
        Expr ofSums = 0;
        foreach (var (n, level) in k.Levels.Index())
        {
            Expr weight = Passed(n - 1) - Passed(n);
            if (level.Terms is [{ A: > 0 } only])
                (logA, b, theta) = (logA + weight * Math.Log(only.A), b + weight * only.B, theta + weight * only.Theta);
            else
                ofSums += weight * Ln(Max(Sum<Arrhenius>(level.Terms, Of), Tiny));
        }

        return logA + b * terms.Log - theta * terms.Inverse + ofSums;
    }

    /// <summary>ln k.</summary>
    private Expr Log(Chebyshev k)
    {
        Expr[] ofT = Polynomials(terms.Inverse, 1 / k.Temperatures[0], 1 / k.Temperatures[1], k.Coefficients.Length);
        Expr[] ofP = Polynomials(logPressure, Math.Log(k.Pressures[0]), Math.Log(k.Pressures[1]), k.Coefficients[0].Length);
        return Math.Log(k.Unit) + Sum(k.Coefficients.Select((row, t) => ofT[t] * Sum(row.Select((a, p) => Ln10 * a * ofP[p]))));
    }

    /// <summary>Chebyshev's polynomials of x, which is scaled so that its range runs from −1 to 1.</summary>
    private static Expr[] Polynomials(Expr x, double first, double last, int count)
    {
        Expr scaled = (x - (first + last) / 2) * (2 / (last - first));
        List<Expr> phi = [1, scaled];
        while (phi.Count < count)
            phi.Add(2 * scaled * phi[^1] - phi[^2]);
        return [.. phi];
    }

    private static Expr TroeShape(Expr centre, Expr logReduced)
    {
        Expr logCentre = Ln(Max(centre, Tiny));
        Expr x = logReduced - 0.4 * Ln10 - 0.67 * logCentre;
        Expr f = x / (0.75 * Ln10 - 1.27 * logCentre - 0.14 * x);
        return logCentre / (1 + f * f);
    }

    private Expr Log(Arrhenius k) => Math.Log(Math.Abs(k.A)) + k.B * terms.Log - k.Theta * terms.Inverse;

    private Expr LogBroadening(Broadening broadening, Expr logReduced) =>
        broadening switch
        {
            Troe f => TroeShape((1 - f.A) * Decay(f.T3) + f.A * Decay(f.T1) + (f.T2 == 0 ? 0 : Onset(f.T2)), logReduced),
            Tsang f => TroeShape(f.A + f.B * terms.T, logReduced),
            Sri f => Math.Log(f.D)
                + f.E * terms.Log
                + Ln(Max(f.A * Onset(f.B) + Decay(f.C), Tiny)) / (1 + logReduced * logReduced / (Ln10 * Ln10)),
            _ => throw new ArgumentOutOfRangeException(nameof(broadening)),
        };

    // Files switch a term on or off with a temperature such as 1e30 or 1e-30.
    private Expr Decay(double temperature) =>
        temperature is > -1e-200 and < 1e-3 ? 0
        : Math.Abs(temperature) >= 1e20 ? 1
        : Exp(-1 / temperature * terms.T);

    private Expr Onset(double temperature) => temperature >= 1e8 ? 0 : Exp(-temperature * terms.Inverse);

    /// <summary>How far ln P has come from one pressure to the next, from 0 to 1.</summary>
    private Expr Ramp(double low, double high) =>
        ramps.TryGetValue((low, high), out var known)
            ? known
            : ramps[(low, high)] = Min(Max((logPressure - Math.Log(low)) / Math.Log(high / low), 0), 1);
}
