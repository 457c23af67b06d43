using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Finds where a condition turns within a step, for those whose place is not known before the run.</summary>
/// <remarks>
/// A step can pass over a short pulse without a stage inside it. Its dense output is then right up to the pulse,
/// so the step is cut there and the next one starts inside.
/// </remarks>
internal sealed class SwitchWatch
{
    private readonly Kernel.Bound gaps;
    private readonly int count;
    private readonly Dictionary<double, double[]> known = [];

    public SwitchWatch(OdeSystem system, double[] frame)
    {
        bool IsForeseen(Expr gap) =>
            gap.Leaves<Unknown>().All(leaf => leaf == system.Independent)
            && (gap.IsConstant || Calculus.LinearRoot(gap, system.Independent) is not null);

        var functions = system.States.Select(state => state.Derivative).Concat(system.Forcings);
        List<Expr> watched = [.. Calculus.Switches(functions).Where(gap => !IsForeseen(gap))];
        count = watched.Count;
        gaps = new Kernel(system.Variables, watched).Bind(frame);
    }

    /// <summary>The share of a step after which the first condition has just turned; 1 if none does.</summary>
    public double FirstTurn(DenseStep step)
    {
        const int MostRounds = 4;
        double limit = 1;
        known.Clear();

        // The middle of abs(x − a) < w is easier to see than its edges, so the part before a turn is searched again.
        for (int round = 0; round < MostRounds; round++)
        {
            double first = limit;
            for (int k = 0; k < count; k++)
                first = Math.Min(first, FirstZero(step, k, limit));
            if (first == limit)
                break;
            limit = first;
        }

        return limit;
    }

    private double FirstZero(DenseStep step, int gap, double limit) =>
        TrajectorySearch.Zeros(0, limit, at => GapsAt(step, at.Theta)[gap]).FirstOrDefault(new Position(0, limit)).Theta;

    private double[] GapsAt(DenseStep step, double theta)
    {
        if (known.TryGetValue(theta, out double[]? values))
            return values;

        values = new double[count];
        gaps.Arguments[0] = step.TimeInside(theta);
        step.Interpolate(theta, gaps.Arguments[1..]);
        gaps.Evaluate(values);
        return known[theta] = values;
    }
}
