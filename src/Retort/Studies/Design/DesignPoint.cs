using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>One steady state at one position in the range of a design.</summary>
internal sealed class DesignPoint(DesignSpace space, double[] position, PlantState state, double[] outputs)
    : ISqpPoint<DesignPoint>
{
    /// <summary>How far the constraints may be missed, as a share of their scales.</summary>
    public const double Slack = 2e-7;

    public double[] Position { get; } = position;

    public PlantState State { get; } = state;

    public required Stability Stability { get; init; }

    public bool IsUnstable => Stability.IsStable == false;

    /// <summary>Whether a search ended here because the branch goes no further.</summary>
    public bool IsAtEdge { get; set; }

    public double Objective => outputs[0];

    // asinh leaves small gaps as they are, and tames those that grow exponentially.
    public double[] Values => field ??= [Objective, .. space.Scales.Select((scale, k) => Math.Asinh(Gap(k) / scale))];

    public double TotalViolation => space.Scales.Select((_, k) => Violation(k)).Sum();

    /// <summary>The left side of a constraint.</summary>
    public double Subject(int k) => outputs[2 * k + 1];

    /// <summary>Its right side.</summary>
    public double Limit(int k) => outputs[2 * k + 2];

    /// <summary>Positive where an inequality is broken.</summary>
    public double Gap(int k) =>
        space.Problem.Constraints[k].Relation is Relation.Greater or Relation.GreaterOrEqual
            ? Limit(k) - Subject(k)
            : Subject(k) - Limit(k);

    public double Violation(int k) => Sqp<DesignPoint>.Violation(Values, space.Problem.Equalities, k);

    public double DistanceTo(double[] other) => Position.Zip(other, (a, b) => Math.Abs(a - b)).Max();

    /// <summary>A search that starts from a stable state stays among stable ones.</summary>
    public DesignPoint? MoveTo(double[] target) =>
        space.Follow(State.Frame, target) is { } point && (IsUnstable || !point.IsUnstable) ? point : null;
}
