using System.Numerics;

namespace Retort.Numerics;

/// <summary>The two linear systems of a <see cref="Radau"/> step: σ − J for one real σ and for one complex.</summary>
/// <remarks>Right sides and solutions are in multiples of each state's allowed error. A complex one is held in pairs.</remarks>
internal interface IStageSystems
{
    static IStageSystems For(IOdeFunction function, double[] allowed) =>
        function.Sparsity is { } sparsity ? new SparseStages(function, sparsity, allowed) : new PivotedStages(function, allowed);

    /// <summary>Takes J at a point.</summary>
    void Linearise(double t, double[] y);

    /// <summary>False if either matrix is singular.</summary>
    bool Factor(double real, Complex complex);

    void SolveReal(Span<double> b);

    void SolveComplex(Span<double> b);
}

/// <summary>For a full or a banded Jacobian. The complex system is solved as a real one of twice the size.</summary>
internal sealed class PivotedStages : IStageSystems
{
    private readonly IOdeFunction function;
    private readonly double[] allowed;
    private readonly int size;
    private readonly Band? band;
    private readonly double[] jacobian;
    private readonly ILu realSystem;
    private readonly ILu complexSystem;

    public PivotedStages(IOdeFunction function, double[] allowed)
    {
        (this.function, this.allowed, size, band) = (function, allowed, allowed.Length, function.Band);
        jacobian = new double[size * (band?.Width ?? size)];
        realSystem = band is null ? new DenseLu(size) : new BandLu(size, band);
        complexSystem = band is null
            ? new DenseLu(2 * size)
            : new BandLu(2 * size, new Band(2 * band.Lower + 1, 2 * band.Upper + 1));
    }

    public void Linearise(double t, double[] y) => function.Jacobian(t, y, jacobian);

    // The matrices are scaled by the allowed errors, so that pivoting keeps the digits of trace species.
    public bool Factor(double real, Complex complex)
    {
        realSystem.Clear();
        complexSystem.Clear();
        for (int i = 0; i < size; i++)
        {
            int last = Math.Min(size - 1, i + (band?.Upper ?? size));
            for (int j = Math.Max(0, i - (band?.Lower ?? size)); j <= last; j++)
            {
                double entry = -jacobian[band?.IndexOf(i, j) ?? i * size + j] * allowed[j] / allowed[i];
                realSystem[i, j] = entry;
                complexSystem[2 * i, 2 * j] = entry;
                complexSystem[2 * i + 1, 2 * j + 1] = entry;
            }
            realSystem[i, i] += real;
            complexSystem[2 * i, 2 * i] += complex.Real;
            complexSystem[2 * i + 1, 2 * i + 1] += complex.Real;
            complexSystem[2 * i, 2 * i + 1] = -complex.Imaginary;
            complexSystem[2 * i + 1, 2 * i] = complex.Imaginary;
        }
        return realSystem.Factor() && complexSystem.Factor();
    }

    public void SolveReal(Span<double> b) => realSystem.Solve(b);

    public void SolveComplex(Span<double> b) => complexSystem.Solve(b);
}

/// <summary>For a sparse Jacobian, whose pattern is worked out once.</summary>
internal sealed class SparseStages(IOdeFunction function, Sparsity sparsity, double[] allowed) : IStageSystems
{
    private readonly double[] jacobian = new double[sparsity.Places.Length];
    private readonly PatternLu<double> realSystem = new(sparsity.Order);
    private readonly PatternLu<Complex> complexSystem = new(sparsity.Order);
    private readonly double[] reals = new double[sparsity.Order.Size];
    private readonly Complex[] complexes = new Complex[sparsity.Order.Size];
    private readonly int[] rank = sparsity.Order.Rank;

    public void Linearise(double t, double[] y) => function.Jacobian(t, y, jacobian);

    public bool Factor(double real, Complex complex)
    {
        Span<double> realEntries = realSystem.Entries;
        Span<Complex> complexEntries = complexSystem.Entries;
        realEntries.Clear();
        complexEntries.Clear();
        for (int k = 0; k < jacobian.Length; k++)
            complexEntries[sparsity.Places[k]] = realEntries[sparsity.Places[k]] = -jacobian[k];
        for (int i = 0; i < rank.Length; i++)
        {
            int diagonal = sparsity.Order.Diagonals[rank[i]];
            realEntries[diagonal] += i < allowed.Length ? real : 1;
            complexEntries[diagonal] += i < allowed.Length ? complex : 1;
        }

        return realSystem.Factor() && complexSystem.Factor();
    }

    public void SolveReal(Span<double> b)
    {
        Array.Clear(reals);
        for (int i = 0; i < allowed.Length; i++)
            reals[rank[i]] = b[i] * allowed[i];
        realSystem.Solve(reals);
        for (int i = 0; i < allowed.Length; i++)
            b[i] = reals[rank[i]] / allowed[i];
    }

    public void SolveComplex(Span<double> b)
    {
        Array.Clear(complexes);
        for (int i = 0; i < allowed.Length; i++)
            complexes[rank[i]] = new Complex(b[2 * i], b[2 * i + 1]) * allowed[i];
        complexSystem.Solve(complexes);
        for (int i = 0; i < allowed.Length; i++)
            (b[2 * i], b[2 * i + 1]) = (complexes[rank[i]].Real / allowed[i], complexes[rank[i]].Imaginary / allowed[i]);
    }
}
