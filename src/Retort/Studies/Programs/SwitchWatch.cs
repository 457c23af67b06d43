using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Finds where some expressions change sign within a step, so that no short pulse is stepped over.</summary>
internal sealed class SwitchWatch(OdeSystem system, Expr[] watched, double[] frame)
{
    private readonly Kernel.Bound gaps = new Kernel(system.Variables, watched).Bind(frame);
    private readonly Dictionary<double, double[]> known = [];

    /// <summary>Watches the conditions whose place is not known exactly before the run.</summary>
    public static SwitchWatch OfConditions(OdeSystem system, double[] frame) =>
        new(system, [.. Calculus.Switches(Functions(system)).Where(Unforeseen(system))], frame);

    /// <summary>Watches the middles of smooth pulses and steps, such as exp(−x²) and tanh(x).</summary>
    public static SwitchWatch OfCentres(OdeSystem system, double[] frame)
    {
        List<Expr> nodes = ExprGraph.InOrder(Functions(system));
        var steps = nodes.Where(node => node.Op is Op.Exp or Op.Tanh or Op.Erf).Select(node => node.Operands[0]);
        var bells = ExprGraph.InOrder(steps).Where(node => node.Op == Op.Power).Select(node => node.Operands[0]);
        return new(system, [.. steps.Concat(bells).Distinct().Where(Unforeseen(system))], frame);
    }

    /// <summary>The share of a step after which the first expression has just changed sign; 1 if none does.</summary>
    public double FirstTurn(DenseStep step)
    {
        const int MostRounds = 4;
        double limit = 1;
        known.Clear();

        // The middle of abs(x − a) < w is easier to see than its edges, so the part before a turn is searched again.
        for (int round = 0; round < MostRounds; round++)
        {
            double first = limit;
            for (int k = 0; k < watched.Length; k++)
                first = Math.Min(first, FirstZero(step, k, limit));
            if (first == limit)
                break;
            limit = first;
        }

        return limit;
    }

    private static IEnumerable<Expr> Functions(OdeSystem system) =>
        system.States.Select(state => state.Derivative).Concat(system.Forcings);

    // What is linear in the independent variable alone is a breakpoint already.
    private static Func<Expr, bool> Unforeseen(OdeSystem system)
    {
        HashSet<Expr> states = [.. system.States.Select(state => state.Symbol)];
        Dictionary<Expr, bool> done = [];
        return gap =>
            gap.Fold((node, operands) => states.Contains(node) || operands.Contains(true), done)
            || (!gap.IsConstant && Calculus.LinearRoot(gap, system.Independent) is null);
    }

    private double FirstZero(DenseStep step, int gap, double limit) =>
        TrajectorySearch.Zeros(0, limit, at => GapsAt(step, at.Theta)[gap]).FirstOrDefault(new Position(0, limit)).Theta;

    private double[] GapsAt(DenseStep step, double theta)
    {
        if (known.TryGetValue(theta, out double[]? values))
            return values;

        values = new double[watched.Length];
        gaps.Arguments[0] = step.TimeInside(theta);
        step.Interpolate(theta, gaps.Arguments[1..]);
        gaps.Evaluate(values);
        return known[theta] = values;
    }
}
