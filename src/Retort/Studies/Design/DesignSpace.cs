using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>The range of a design as a unit cube, at whose points the case is solved and measured.</summary>
internal sealed class DesignSpace(Model model, IOperation operation, Measurement measurement, Effort effort)
{
    public DesignProblem Problem { get; } = model.Design!;

    /// <summary>For each constraint, how much of a gap matters. It is set once the range has been sampled.</summary>
    public double[] Scales { get; set; } = [];

    /// <summary>Why the first point that had no solution had none.</summary>
    public Diagnostic? FirstFailure { get; private set; }

    /// <summary>What is measured at a point: the objective, then the two sides of each constraint.</summary>
    public static Expr[] Outputs(DesignProblem problem) =>
        [problem.Objective ?? 0, .. problem.Constraints.SelectMany(c => new[] { c.Left, c.Right })];

    /// <summary>A point for each steady state at a position.</summary>
    public List<DesignPoint> Sample(double[] frame, double[] position)
    {
        var states = Attempt.Or(() => operation.Solve(Placed(frame, position), effort), error => FirstFailure ??= error);
        return [.. (states ?? []).Select(state => Measure(position, state)).OfType<DesignPoint>()];
    }

    /// <summary>The point at a position on the branch of a solved frame; null if the branch does not get there.</summary>
    public DesignPoint? Follow(double[] solved, double[] position) =>
        Attempt.Or(() => operation.Follow(Placed(solved, position), effort)) is { } state ? Measure(position, state) : null;

    private double[] Placed(double[] template, double[] position)
    {
        double[] frame = [.. template];
        foreach (var (input, share) in Problem.Inputs.Zip(position))
            frame[input.Input.Symbol.Slot] = input.Value(share);
        model.Prepare(frame);
        return frame;
    }

    private DesignPoint? Measure(double[] position, PlantState state)
    {
        double[] outputs = measurement.Values(state, effort);
        if (!Array.TrueForAll(outputs, double.IsFinite) || Validation.OutsideTable(model.Plant, state, effort) is not null)
            return null;
        return new DesignPoint(this, position, state, outputs)
        {
            Stability = Stability.Of(model.Plant, model.System, state.Frame, effort),
        };
    }
}
