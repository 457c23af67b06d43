using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>
/// The kinks and jumps of a system that depend on time or position alone. Stopping at them, no pulse is stepped over.
/// </summary>
internal sealed class Breakpoints
{
    private const int MostBoxes = 200_000;

    private readonly Kernel linear;
    private readonly Kernel frequencies;
    private readonly List<Tape> curved = [];

    public Breakpoints(OdeSystem system)
    {
        Unknown x = system.Independent;
        Expr[] rates = [.. system.States.Select(state => state.Derivative), .. system.Forcings];
        HashSet<Expr> states = [.. system.States.Select(state => state.Symbol)];
        IsForced = rates.Leaves<Unknown>().Contains(x);
        List<Expr> nodes = IsForced ? ExprGraph.InOrder(rates) : [];
        bool IsOfXAlone(Expr expr) =>
            expr.Contains(x)
            && ExprGraph.InOrder([expr]).TrueForAll(node => node.Op != Op.Leaf || (node is Symbol && !states.Contains(node)));
        IEnumerable<Expr> Arguments(params Op[] ops) =>
            nodes.Where(node => ops.Contains(node.Op)).Select(node => node.Operands[0]).Where(IsOfXAlone);

        List<Expr> roots = [];
        foreach (var gap in IsForced ? Calculus.Switches(rates).Concat(Centres(nodes)).Where(IsOfXAlone) : [])
        {
            if (Calculus.LinearRoot(gap, x) is { } root)
                roots.Add(root);
            else
                curved.Add(new Tape([x], [gap]));
        }

        // A logistic step is centred where its exponent is zero, and a bell where that is greatest.
        var exponents = Arguments(Op.Exp).SelectMany(exponent => new[] { exponent, exponent.Derivative(x) });
        linear = new Kernel([.. roots, .. exponents.Select(gap => Calculus.LinearRoot(gap, x)).OfType<Expr>()]);
        frequencies = new Kernel([
            .. Arguments(Op.Sin, Op.Cos).Select(angle => angle.Derivative(x)).Where(rate => !rate.Contains(x)),
        ]);
    }

    /// <summary>Whether the equations hold the independent variable at all.</summary>
    public bool IsForced { get; }

    /// <summary>The longest step that cannot mistake a sine for a constant: one radian of the fastest.</summary>
    public double LongestStep(double[] frame) => 1 / frequencies.Evaluate(frame).Select(Math.Abs).DefaultIfEmpty(0).Max();

    /// <summary>The breakpoints after <paramref name="from"/> in order, and last of all <paramref name="to"/>.</summary>
    public IEnumerable<double> Between(double[] frame, double from, double to)
    {
        if (!IsForced)
            return [to];
        var all = linear.Evaluate(frame).Concat(curved.SelectMany(gap => Zeros(new IntervalMachine(gap, frame), from, to)));
        return all.Where(x => x > from && x < to).Order().Distinct().Append(to);
    }

    /// <summary>
    /// What is zero in the middle of a smooth pulse or step, such as exp(−x²) or tanh(x), however narrow that is.
    /// </summary>
    private static IEnumerable<Expr> Centres(List<Expr> nodes) =>
        nodes
            .Where(node => node.Op is Op.Tanh or Op.Erf or Op.Atan || (node.Op == Op.Power && node.Operands[1].IsConstant))
            .Select(node => node.Operands[0]);

    /// <summary>Halves the range, and drops each part where interval arithmetic shows that the gap keeps its sign.</summary>
    private static IEnumerable<double> Zeros(IntervalMachine gap, double from, double to)
    {
        Stack<Interval> open = new([new Interval(from, to)]);
        double last = double.NegativeInfinity;
        for (int boxes = 0; boxes < MostBoxes && open.TryPop(out var range); boxes++)
        {
            gap.Forward([range]);
            if (!(gap.Output(0).Low < 0 && gap.Output(0).High > 0))
                continue;
            if (range.Width > 1e-11 * range.Magnitude + 1e-30 * Math.Max(-from, to))
            {
                open.Push(range with { Low = range.Middle });
                open.Push(range with { High = range.Middle });
            }
            else if (range.Middle - last > 1e-9 * Math.Abs(range.Middle))
            {
                yield return last = range.Middle;
            }
        }
    }
}
