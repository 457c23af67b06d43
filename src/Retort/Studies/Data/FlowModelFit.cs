using MathNet.Numerics;
using Retort.Numerics;
using Retort.Reactors;

namespace Retort.Studies;

/// <summary>Fits models of flow to what was measured: to E after a pulse, and to F after a step.</summary>
/// <remarks>
/// The extrapolated tail is left out, and the height of the curve is fitted too, so that neither the tail nor the
/// normalisation steers the fit. Ages are in units of the mean, and the parameters are logarithms.
/// </remarks>
internal sealed class FlowModelFit(TracerCurve curve, TracerInput input, CancellationToken cancellation)
{
    private const int MostPoints = 400;

    private readonly double spread = Math.Max(1e-5, curve.Variance / (curve.Mean * curve.Mean));

    /// <summary>The shape is the number of tanks.</summary>
    public FittedFlow? Tanks() => Fit(1 / spread, 0.05, 1e5, input == TracerInput.Pulse ? TanksE : TanksF);

    /// <summary>The shape is the Péclet number.</summary>
    public FittedFlow? Dispersion() =>
        Fit(
            spread < 0.9 ? ClosedVessel.PecletFor(spread) : 0.3,
            1e-3,
            2e5,
            input == TracerInput.Pulse ? DispersionE : DispersionF
        );

    /// <summary>The share b of the flow that leaves at once, from F = b + (1 − b)·F(tanks) once that has passed.</summary>
    public double Bypass()
    {
        const double Early = 0.1;
        int first = Array.FindIndex(curve.Ages, age => age >= Early * curve.Mean);
        if (curve.MeasuredCount - first < 4)
            return double.NaN;
        Samples late = Points(curve.F, first);
        double[] Residuals(double[] x) =>
            [
                .. TanksF(Math.Exp(x[0]), Scaled(late.Times, x[1]))
                    .Zip(late.Values, (f, measured) => x[2] + (1 - x[2]) * f - measured),
            ];

        LeastSquaresFit fit = LeastSquares
            .ByDifferences(Residuals, late.Count, [0, -3, 0], [Math.Log(1e5), 3, curve.F[first]])
            .Minimise([-Math.Log(spread), 0, curve.F[first] / 2], cancellation);
        return fit.Ending == FitEnding.Converged ? fit.X[2] : double.NaN;
    }

    /// <summary>E(θ) = N·(Nθ)^(N − 1)·exp(−Nθ) / Γ(N).</summary>
    public static double[] TanksE(double tanks, double[] thetas)
    {
        double logGamma = SpecialFunctions.GammaLn(tanks);
        double AtZero() =>
            tanks > 1 ? 0
            : tanks == 1 ? 1
            : double.NaN;

        return Array.ConvertAll(thetas, theta =>
            theta > 0 ? tanks * Math.Exp((tanks - 1) * Math.Log(tanks * theta) - tanks * theta - logGamma) : AtZero()
        );
    }

    public static double[] DispersionE(double peclet, double[] thetas) => Array.ConvertAll(thetas, new ClosedVessel(peclet).E);

    private static double[] TanksF(double tanks, double[] thetas) =>
        Array.ConvertAll(thetas, theta => SpecialFunctions.GammaLowerRegularized(tanks, tanks * theta));

    private static double[] DispersionF(double peclet, double[] thetas)
    {
        var vessel = new ClosedVessel(peclet);
        var shares = new double[thetas.Length];
        for (int i = 0; i < thetas.Length; i++)
        {
            (double from, double sofar) = i > 0 ? (thetas[i - 1], shares[i - 1]) : (0, 0);
            shares[i] = sofar + Numerics.Quadrature.Integrate(vessel.E, from, thetas[i], allowed: 1e-9, mostHalvings: 40);
        }
        return shares;
    }

    private static double[] Scaled(double[] thetas, double logMean) =>
        Array.ConvertAll(thetas, theta => theta / Math.Exp(logMean));

    private Samples Points(double[] values, int first) =>
        new Samples(Array.ConvertAll(curve.Ages, age => age / curve.Mean), values)[first..curve.MeasuredCount]
            .Thinned(MostPoints);

    /// <summary>Null if the search fails, or ends on a bound of the shape, where the model does not suit the data.</summary>
    private FittedFlow? Fit(double shape, double lowest, double highest, Func<double, double[], double[]> model)
    {
        Samples data = Points(input == TracerInput.Pulse ? Array.ConvertAll(curve.E, e => e * curve.Mean) : curve.F, first: 1);
        double[] Residuals(double[] x) =>
            [.. model(Math.Exp(x[0]), Scaled(data.Times, x[1])).Zip(data.Values, (y, measured) => Math.Exp(x[2]) * y - measured)];

        double[] lower = [Math.Log(lowest), -5, -7];
        double[] upper = [Math.Log(highest), 5, 7];
        LeastSquaresFit fit = LeastSquares
            .ByDifferences(Residuals, data.Count, lower, upper)
            .Minimise([Math.Log(shape), 0, 0], cancellation);
        if (data.Count < 4 || fit.Ending != FitEnding.Converged || fit.X.Where((x, j) => x <= lower[j] || x >= upper[j]).Any())
            return null;
        double average = data.Values.Average();
        double rSquared = 1 - fit.SumOfSquares / data.Values.Sum(y => (y - average) * (y - average));
        return new FittedFlow(Math.Exp(fit.X[0]), curve.Mean * Math.Exp(fit.X[1]), rSquared);
    }
}

/// <summary>
/// A model's number of tanks or Péclet number, its mean residence time, and the share of the variation it explains.
/// </summary>
internal sealed record FittedFlow(double Shape, double Mean, double RSquared);
