using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;

namespace Retort.Studies;

/// <summary>Solves for equilibrium by Newton's method in the logarithms of the flows, so that traces keep their digits.</summary>
/// <remarks>
/// Each conserved sum is written round one of the most abundant species, chosen afresh at every iteration, and as
/// ln(its positive terms) = ln(its negative terms). The equations are then nearly linear, and converge from far away.
/// </remarks>
internal sealed class EquilibriumSolver : MappedSolver
{
    // Every species is fed this share of the whole, so that all logarithms exist.
    private const double Trace = 1e-130;
    private const int MostIterations = 400;

    private readonly EquilibriumUnit unit;
    private readonly int size;
    private readonly Kernel inflows;
    private readonly Kernel affinities;
    private readonly JacobianKernel slopes;
    private readonly Kernel potentials;
    private readonly Kernel? energy;

    public EquilibriumSolver(EquilibriumUnit unit)
        : base(unit)
    {
        this.unit = unit;
        size = unit.Inflows.Length;
        inflows = new Kernel(unit.Inflows);
        affinities = new Kernel([.. unit.Affinities.Select(affinity => affinity.Expr)]);
        slopes = new JacobianKernel(
            [.. unit.Affinities.Take(unit.Reactions.Nu.Count).Select(affinity => affinity.Expr)],
            Unknowns[..size],
            []
        );
        potentials = new Kernel(unit.Gibbs?.Potentials ?? []);
        energy = unit.EnergyBalance is null ? null : new Kernel(unit.EnergyBalance);
    }

    public override bool IsLinear => false;

    public override (List<UnitState> States, Certainty Certainty) Solve(double[] frame, Effort effort)
    {
        if (Follow(frame, effort) is not { } state)
        {
            Write(frame, [.. Guess(frame).Select(value => value + 1e-9)]);
            throw new DiagnosticException(
                FirstFault(frame, effort, "at the inlet")
                    ?? Diagnostic.Error(
                        "no-equilibrium",
                        Unit.Span,
                        $"No equilibrium was found in {Unit.Name}.",
                        "Check the equilibrium constants, and the heats of reaction if it is not isothermal."
                    )
            );
        }
        Write(frame, state.Values);
        int restless = Array.FindIndex(affinities.Evaluate(frame), affinity => Math.Abs(affinity) > Cases.Inputs.Rounding);
        return restless < 0
            ? ([state], Certainty.Unique)
            : throw new DiagnosticException(
                "no-equilibrium",
                Unit.Span,
                $"{Prose.Capitalised(unit.Affinities[restless].Purpose)} contradicts those of the reactions that sum to it.",
                "Round a cycle of reactions the equilibrium constants must multiply to 1. Correct one, "
                    + "or leave that reaction out."
            );
    }

    public override UnitState? Follow(double[] frame, Effort effort)
    {
        double[] before = Read(frame);
        double[] fed = Array.ConvertAll(inflows.Evaluate(frame), flow => Math.Max(0, flow));
        double[] guess = Guess(frame);
        Write(frame, [.. fed.Select(flow => flow + 1e-3 * fed.Sum()), .. guess[size..]]);
        bool isSolved = energy is null ? Settle(frame, fed, effort) : BalanceEnergy(frame, fed, guess[^1], effort);
        double[] outlet = Read(frame);
        Write(frame, before);
        return isSolved ? new UnitState(outlet) : null;
    }

    private bool BalanceEnergy(double[] frame, double[] fed, double start, Effort effort)
    {
        double Surplus(double temperature)
        {
            frame[Unknowns[^1].Slot] = temperature;
            return Settle(frame, fed, effort) ? energy!.Evaluate(frame)[0] : double.NaN;
        }

        return double.IsFinite(Surplus(ScalarSearch.RootOfFalling(Surplus, start, 1, TankSolver.HighestTemperature)));
    }

    /// <summary>Brings the flows in a frame to equilibrium at its temperature.</summary>
    private bool Settle(double[] frame, double[] fed, Effort effort)
    {
        double[] pure = potentials.Evaluate(frame);
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            effort.Cancellation.ThrowIfCancellationRequested();
            double[] flows = Read(frame)[..size];
            double[]? step = unit.Gibbs is null ? NewtonStep(frame, flows, fed) : ElementStep(pure, flows, fed);
            if (step is null || !Array.TrueForAll(step, double.IsFinite))
                return false;

            // A species may fall fast, but rises to a size that matters only step by step.
            double damping = iteration < 50 ? 1 : 0.4;
            double modest = 1e-3 * flows.Sum();
            for (int i = 0; i < size; i++)
            {
                double moved = flows[i] * Math.Exp(Math.Clamp(damping * step[i], -40, 300));
                frame[Unknowns[i].Slot] = Math.Clamp(moved, 1e-290, Math.Max(8 * flows[i], modest));
            }
            if (Enumerable.Range(0, size).All(i => Math.Abs(step[i]) < 1e-11 || (flows[i] <= 1e-290 && step[i] < 0)))
                return true;
        }
        return false;
    }

    private double[]? NewtonStep(double[] frame, double[] flows, double[] fed)
    {
        var jacobian = new DenseLu(size);
        int row = unit.Reactions.Nu.Count;
        double[] step = [.. affinities.Evaluate(frame).Take(row).Select(affinity => -affinity), .. new double[size - row]];
        foreach (var (entry, value) in slopes.Entries.Zip(slopes.Kernel.Evaluate(frame)))
            jacobian[entry.Row, entry.Column] = value * flows[entry.Column];
        foreach (var weights in unit.Reactions.Conserved(Enumerable.Range(0, size).OrderBy(i => flows[i])))
        {
            (double[] shares, step[row]) = Conservation(weights, flows, fed);
            for (int i = 0; i < size; i++)
                jacobian[row, i] = shares[i];
            row++;
        }
        if (!jacobian.Factor())
            return null;
        jacobian.Solve(step);
        return step;
    }

    /// <summary>
    /// The same step from one equation for each element and one for the total: Δln nᵢ = Σₖ aₖᵢ πₖ + Δln n − μᵢ/RT.
    /// </summary>
    /// <remarks>The reduction is that of Gordon and McBride (1994), NASA RP-1311, chapter 2.</remarks>
    private double[]? ElementStep(double[] pure, double[] flows, double[] fed)
    {
        double total = flows.Sum();
        double[] mu = [.. pure.Select((potential, i) => potential + Math.Log(flows[i] / total))];
        IReadOnlyList<double[]> sums = Echelon
            .Of(unit.Gibbs!.Elements, size, Enumerable.Range(0, size).OrderByDescending(i => flows[i]))
            .Rows;
        List<double[]> basis = [.. sums, [.. flows.Select(_ => 1.0)]];
        var matrix = new DenseLu(basis.Count);
        var pi = new double[basis.Count];
        for (int row = 0; row < basis.Count; row++)
        {
            var (shares, gap) = row < sums.Count ? Conservation(sums[row], flows, fed) : (Array.ConvertAll(flows, n => n / total), 0);
            pi[row] = gap + DenseLu.Dot(shares, mu);
            for (int column = 0; column < basis.Count; column++)
                matrix[row, column] = DenseLu.Dot(shares, basis[column]);
        }

        matrix[sums.Count, sums.Count] = 0;
        if (!matrix.Factor())
            return null;
        matrix.Solve(pi);
        return [.. mu.Select((potential, i) => basis.Select((weights, k) => weights[i] * pi[k]).Sum() - potential)];
    }

    /// <summary>A conserved sum, made linear in the logarithms: Σᵢ Shares[i] Δln nᵢ = Gap.</summary>
    private static (double[] Shares, double Gap) Conservation(double[] weights, double[] flows, double[] fed)
    {
        double total = Total(weights, fed);
        double plus = Math.Max(0, -total) + flows.Select((flow, i) => Math.Max(0, weights[i]) * flow).Sum();
        double minus = Math.Max(0, total) + flows.Select((flow, i) => Math.Max(0, -weights[i]) * flow).Sum();
        return (
            [.. flows.Select((flow, i) => weights[i] * flow / (weights[i] > 0 ? plus : minus))],
            Math.Log(minus) - Math.Log(plus)
        );
    }

    // A feed that is stoichiometric to rounding is taken as exactly so.
    private static double Total(double[] weights, double[] fed)
    {
        double sum = DenseLu.Dot(weights, fed);
        double magnitude = weights.Select((weight, i) => Math.Abs(weight * fed[i])).Sum();
        return (Math.Abs(sum) < 1e-15 * magnitude ? 0 : sum) + Trace * fed.Sum() * weights.Sum();
    }
}
