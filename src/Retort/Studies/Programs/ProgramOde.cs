using Retort.Cases;
using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>The differential equations of a program, in a time that rises: t, or −t if the range runs backward.</summary>
/// <remarks>The range is not shifted to start at zero, since that would cost the digits of an end such as 1e-10.</remarks>
internal sealed class ProgramOde
{
    private readonly Kernel.Bound rates;

    public ProgramOde(ProgramModel model)
    {
        Unknown t = model.Independent!;
        double start = model.Setting(StatementKind.Start, t)!.Value;
        double end = model.Setting(StatementKind.End, t)!.Value;
        Direction = Math.Sign(end - start);
        (From, To) = (Direction * start, Direction * end);
        Initial = [.. model.Equations.Select(equation => model.Setting(StatementKind.Start, equation.Symbol)!.Value)];
        Frame = model.NewFrame();

        Dictionary<Expr, Expr> done = [];
        Expr Turned(Expr expr) => Direction > 0 ? expr : expr.Substitute(leaf => leaf == t ? -t : null, done);
        State StateOf(ProgramEquation equation, int i) =>
            new(equation.Symbol, Initial[i], Direction * Turned(equation.Right), 1, 0) { Purpose = equation.Statement.Left };

        // The switches of what is only reported count too, or its extremes could be stepped over.
        Variables = [.. model.Variables.Select(variable => Turned(variable.Value))];
        var system = new OdeSystem(t, [.. model.Equations.Select(StateOf)], []) { Forcings = Variables[(Initial.Length + 1)..] };
        Expr[] derivatives = [.. system.States.Select(state => state.Derivative)];
        Compiled = new CompiledOde(system);
        Stops = [.. Compiled.Breakpoints.Between(Frame, From, To)];
        Switches = SwitchWatch.OfConditions(system, Frame);
        Centres = SwitchWatch.OfCentres(system, Frame);
        rates = new Kernel(system.Variables, derivatives).Bind(Frame);
    }

    public int Direction { get; }

    public double From { get; }

    public double To { get; }

    public double[] Initial { get; }

    public double[] Frame { get; }

    /// <summary>The variables of the program, in terms of the rising time and the states.</summary>
    public Expr[] Variables { get; }

    public CompiledOde Compiled { get; }

    /// <summary>The kinks and jumps that are known beforehand, and last of all the end.</summary>
    public List<double> Stops { get; }

    public SwitchWatch Switches { get; }

    public SwitchWatch Centres { get; }

    /// <summary>A time and the states as a point of the program, with its own independent variable.</summary>
    public double[] Point(double time, double[] state) => [Direction * time, .. state];

    public double[] Point(Trajectory path, Position position)
    {
        var point = new double[Initial.Length + 1];
        path.Read(position, point);
        point[0] *= Direction;
        return point;
    }

    public double[] Rates(double time, double[] state)
    {
        var values = new double[state.Length];
        rates.Arguments[0] = time;
        state.CopyTo(rates.Arguments[1..]);
        rates.Evaluate(values);
        return values;
    }

    /// <summary>
    /// Whether a rate peaks here within a few roundings, as only a pole does. Between doubles a pole is finite,
    /// so an integrator would otherwise climb over it.
    /// </summary>
    public bool HasPoleAt(double time, double[] state)
    {
        const double Nudge = 1e-12;
        double[] Scaled(double factor) => Rates(factor * time, Array.ConvertAll(state, y => factor * y));

        double[] below = Scaled(1 - Nudge);
        double[] above = Scaled(1 + Nudge);
        return Rates(time, state).Where((rate, i) => Math.Max(Math.Abs(below[i]), Math.Abs(above[i])) < Math.Abs(rate) / 2).Any();
    }
}
