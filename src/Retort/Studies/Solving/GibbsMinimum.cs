using Retort.Numerics;

namespace Retort.Studies;

/// <summary>The amounts of ideal gases that have the least Gibbs energy for the elements that are fed.</summary>
/// <remarks>
/// Newton's step is Δln nᵢ = Σₖ aₖᵢ πₖ + Δln n − μᵢ/RT, which leaves one equation for each element and one for the total:
/// Gordon and McBride (1994), NASA RP-1311. Their damping brings the main species home from any start. The balances are
/// then written in logarithms, round the most abundant species, which gives the traces their digits.
/// </remarks>
internal sealed class GibbsMinimum(List<double[]> elements, double[] pure, double[] fed)
{
    // Every species is fed this share of the whole, so that all logarithms exist.
    private const double Trace = 1e-130;
    private const double Least = 1e-290;
    private const int MostIterations = 400;

    private readonly double[] flows = Array.ConvertAll(fed, flow => flow + 1e-3 * fed.Sum() / fed.Length);

    /// <summary>Null if it is not found.</summary>
    /// <param name="elements">For each element, how many atoms of it each species has.</param>
    /// <param name="pure">μ/RT of each pure species.</param>
    /// <param name="fed">The amounts that enter.</param>
    public static double[]? Of(List<double[]> elements, double[] pure, double[] fed)
    {
        List<double[]> absent = elements.FindAll(atoms => atoms.Min() >= 0 && DenseLu.Dot(atoms, fed) == 0);
        int[] possible = [.. Enumerable.Range(0, fed.Length).Where(i => absent.TrueForAll(atoms => atoms[i] == 0))];
        double[] Kept(double[] all) => Array.ConvertAll(possible, i => all[i]);

        if (possible.Length == 0 || new GibbsMinimum(elements.ConvertAll(Kept), Kept(pure), Kept(fed)).Solve() is not { } found)
            return null;
        double[] amounts = [.. fed.Select(_ => Least)];
        foreach (var (k, i) in possible.Index())
            amounts[i] = found[k];
        return amounts;
    }

    /// <summary>A conserved sum as two positive sides that must be equal, with what is fed on one of them.</summary>
    public static (double Plus, double Minus) Sides(double[] weights, double[] flows, double[] fed)
    {
        (double plus, double minus, double sum, double magnitude) = (0, 0, 0, 0);
        for (int i = 0; i < flows.Length; i++)
        {
            plus += Math.Max(0, weights[i]) * flows[i];
            minus += Math.Max(0, -weights[i]) * flows[i];
            sum += weights[i] * fed[i];
            magnitude += Math.Abs(weights[i] * fed[i]);
        }

        // A feed that is stoichiometric to rounding is taken as exactly so.
        double total = (Math.Abs(sum) < 1e-15 * magnitude ? 0 : sum) + Trace * fed.Sum() * weights.Sum();
        return (plus + Math.Max(0, -total), minus + Math.Max(0, total));
    }

    private double[]? Solve()
    {
        bool isNear = false;
        for (int iteration = 0; iteration < MostIterations && Step(isNear) is { } step; iteration++)
        {
            double total = flows.Sum();
            double damping = isNear ? 1 : Damping(step, total);
            bool isDone = isNear && step.Index().All(s => Math.Abs(s.Item) < 1e-11 || (flows[s.Index] <= Least && s.Item < 0));
            isNear |= damping == 1 && step.Index().All(s => Math.Abs(s.Item) * flows[s.Index] < 1e-5 * total);
            for (int i = 0; i < flows.Length; i++)
            {
                double moved = flows[i] * Math.Exp(Math.Clamp(damping * step[i], -40, 300));
                flows[i] = Math.Clamp(moved, Least, Math.Max(8 * flows[i], 1e-3 * total));
            }

            if (isDone)
                return flows;
        }

        return null;
    }

    // A main species may grow by e² in a step, and a trace up to a share of 1e-4.
    private double Damping(double[] step, double total) =>
        step.Select((rise, i) => rise <= 0 ? 1 : (flows[i] > 1e-8 * total ? 2 : Math.Log(1e-4 * total / flows[i])) / rise)
            .Append(1)
            .Min();

    private double[]? Step(bool inLogarithms)
    {
        double total = flows.Sum();
        double[] mu = [.. pure.Select((potential, i) => potential + Math.Log(flows[i] / total))];
        var sums = Echelon.Of(elements, flows.Length, Enumerable.Range(0, flows.Length).OrderByDescending(i => flows[i])).Rows;
        List<double[]> basis = [.. sums, [.. flows.Select(_ => 1.0)]];
        var matrix = new DenseLu(basis.Count);
        var pi = new double[basis.Count];
        for (int row = 0; row < basis.Count; row++)
        {
            var (shares, gap) =
                row < sums.Count ? Balance(sums[row], inLogarithms) : (Array.ConvertAll(flows, n => n / total), 0);
            pi[row] = gap + DenseLu.Dot(shares, mu);
            for (int column = 0; column < basis.Count; column++)
                matrix[row, column] = DenseLu.Dot(shares, basis[column]);
        }

        // The total's own change cancels from its equation.
        matrix[sums.Count, sums.Count] = 0;
        if (!matrix.Factor())
            return null;
        matrix.Solve(pi);
        double[] step = [.. mu.Select((potential, i) => basis.Select((weights, k) => weights[i] * pi[k]).Sum() - potential)];
        return Array.TrueForAll(step, double.IsFinite) ? step : null;
    }

    /// <summary>A conserved sum, made linear: Σᵢ Shares[i] Δln nᵢ = Gap.</summary>
    private (double[] Shares, double Gap) Balance(double[] weights, bool inLogarithms)
    {
        var (plus, minus) = Sides(weights, flows, fed);
        double Size(double weight) =>
            !inLogarithms ? plus + minus
            : weight > 0 ? plus
            : minus;

        return (
            [.. flows.Select((flow, i) => weights[i] * flow / Size(weights[i]))],
            inLogarithms ? Math.Log(minus) - Math.Log(plus) : (minus - plus) / (plus + minus)
        );
    }
}
