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
        if (unit.Gibbs is { } gibbs)
        {
            effort.Cancellation.ThrowIfCancellationRequested();
            double[]? least = GibbsMinimum.Of(gibbs.Elements, potentials.Evaluate(frame), fed);
            foreach (var (i, flow) in (least ?? []).Index())
                frame[Unknowns[i].Slot] = flow;
            return least is not null;
        }

        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            effort.Cancellation.ThrowIfCancellationRequested();
            double[] flows = Read(frame)[..size];
            if (NewtonStep(frame, flows, fed) is not { } step)
                return false;

            // A species may fall fast, but rises to a size that matters only step by step.
            double damping = iteration < 50 ? 1 : 0.4;
            for (int i = 0; i < size; i++)
            {
                double moved = flows[i] * Math.Exp(Math.Clamp(damping * step[i], -40, 300));
                frame[Unknowns[i].Slot] = Math.Clamp(moved, 1e-290, Math.Max(8 * flows[i], 1e-3 * flows.Sum()));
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
            var (plus, minus) = GibbsMinimum.Sides(weights, flows, fed);
            for (int i = 0; i < size; i++)
                jacobian[row, i] = weights[i] * flows[i] / (weights[i] > 0 ? plus : minus);
            step[row++] = Math.Log(minus) - Math.Log(plus);
        }
        if (!jacobian.Factor())
            return null;
        jacobian.Solve(step);
        return Array.TrueForAll(step, double.IsFinite) ? step : null;
    }
}
