using Retort.Cases;
using Retort.Chemistry;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>Where a transient flow is heading: to which steady state and how soon, or round and round.</summary>
internal sealed class Fate
{
    private const double Remaining = 0.01;

    private readonly Model model;
    private readonly SteadyTwin twin;
    private readonly List<Variable> watched;
    private readonly Lazy<Kernel> outlet;
    private readonly Lazy<Kernel> steadyOutlet;

    public Fate(Model model, SteadyTwin twin)
    {
        this.model = model;
        this.twin = twin;
        Place product = model.Sites.Whole.End.Mixture;
        VariableKind share = model.Case.Fluid.IsGas ? VariableKind.MoleFraction : VariableKind.Concentration;
        watched = [Thermodynamics.T, .. model.System.Species.Select(i => new Variable(share, i))];
        List<Expr> values = watched.ConvertAll(v => product.Lookup(v));
        HashSet<Expr> lacking = values.Lacking();
        watched = [.. watched.Where((_, k) => !lacking.Contains(values[k]))];
        outlet = new(() =>
            new Kernel(model.Sheet.InTime!.System.Variables, [.. watched.Select(v => model.Sheet.Settle(product.Lookup(v)))])
        );
        steadyOutlet = new(() => new Kernel([.. watched.Select(v => twin.Outlet.Lookup(v))]));
        SettlingTime = model.Inputs.Symbols.Setting("settling time", Dimension.Time, double.NaN);
        IsKnown =
            model.Case.Reactors.All(reactor => reactor.Catalyst.Deactivation is null)
            && twin.Sheet.Units.SelectMany(unit => unit.Equations).Select(equation => equation.Expr).ToList().Lacking().Count
                == 0;
    }

    /// <summary>
    /// From when on the outlet has gone 99 % of its way to a steady state, in temperature and in every species.
    /// </summary>
    public Symbol SettlingTime { get; }

    /// <summary>
    /// Whether there are steady states to compare with: the case has their data, and its catalyst does not age.
    /// </summary>
    public bool IsKnown { get; }

    /// <summary>Sets the settling time, warns of an oscillation, and returns what is to be said of the end.</summary>
    public string? Judge(PlantState state, Trajectory path, Effort effort)
    {
        var read = ConditionSearch.Reader(outlet.Value.Bind(state.Frame), watched.Count);
        List<Position> places = [.. TrajectorySearch.Samples(path)];
        List<double[]> rows = places.ConvertAll(place => read(path, place));
        double[] scales = [.. watched.Select(v => v.IsAmount ? model.System.Scale(v.Index).Evaluate(state.Frame) : 100)];
        double end = path.TimeAt(path.End);
        double lastChange = model.Schedule!.Instants(state.Frame).Where(instant => instant <= end).DefaultIfEmpty(0).Max();
        Swing? swing = Swing.Of(places.ConvertAll(path.TimeAt), rows, scales, lastChange);
        if (swing is { IsSustained: true })
        {
            state.Warnings.Add(Oscillation(swing, effort.Units));
            return null;
        }

        List<PlantState>? steady = IsKnown
            ? Attempt.Or(() => twin.StatesAt(state.Frame, new Moment(end, end), effort with { IsBrief = true }))
            : null;
        if (steady is null)
            return null;

        List<double[]> goals = steady.ConvertAll(other => steadyOutlet.Value.Evaluate(other.Frame));
        double[] goal = goals.MinBy(values => values.Select((value, i) => Math.Abs(value - rows[^1][i]) / scales[i]).Max())!;
        double noise = Math.Max(1e-5, 100 * state.Frame[((CourseUnit)model.Sheet.InTime!).Error.Slot]);
        double[] ways = [.. goal.Select((value, i) => Math.Max(rows.Max(row => Math.Abs(row[i] - value)), noise * scales[i]))];
        double Left(double[] row) => row.Select((value, i) => Math.Abs(value - goal[i]) / ways[i]).Max();

        int last = rows.FindLastIndex(row => Left(row) > Remaining);
        if (last == rows.Count - 1)
            return $"By the end it has not settled on a steady state{(swing is null ? "" : ", and oscillates less and less")}.";

        state.Frame[SettlingTime.Slot] =
            last < 0 ? 0 : Crossing(path, places[last], places[last + 1], place => Left(read(path, place)) <= Remaining);
        return Arrival(steady, goals.IndexOf(goal), Left(rows[^1]), effort);
    }

    private static double Crossing(Trajectory path, Position before, Position after, Func<Position, bool> isClose)
    {
        double from = before.Step == after.Step ? before.Theta : 0;
        return path.TimeAt(
            after with
            {
                Theta = ScalarSearch.Edge(theta => isClose(after with { Theta = theta }), from, after.Theta, 1e-12),
            }
        );
    }

    private string Arrival(List<PlantState> steady, int index, double left, Effort effort)
    {
        string which =
            steady.Count == 1 ? "the steady state" : $"steady state {Prose.Count(index + 1)} of {Prose.Count(steady.Count)}";
        string rest = left < 1e-6 ? "" : $", but for {Prose.Number(100 * left, 1)} % of the way";
        string caution =
            twin.StabilityOf(steady[index].Frame, effort).IsStable == false
                ? " That state is unstable: the least upset would make it leave."
                : "";
        return $"By the end it has reached {which} that the steady solver finds for the last inputs{rest}.{caution}";
    }

    private Diagnostic Oscillation(Swing swing, UnitSystem units)
    {
        Variable variable = watched[swing.Quantity];
        string Show(double value) => units.Show(Math.Max(0, value), Vocabulary.DimensionOf(variable.Kind), 4);
        return Diagnostic.Warning(
            "oscillates",
            model.Case.Units[0].Name.Span,
            $"The outlet oscillates and does not settle: {model.Inputs.Binder.Vocabulary.NameOf(variable)} "
                + $"swings between {Show(swing.Low)} and {Show(swing.High)}, "
                + $"with a period of about {units.Show(swing.Period, Dimension.Time, 3)}.",
            "A value at the end is only one moment of the cycle; report max, min or an integral."
        );
    }

    /// <summary>The last cycle of whichever quantity swings most.</summary>
    private sealed record Swing(int Quantity, double Low, double High, double Period, bool IsSustained)
    {
        public static Swing? Of(List<double> times, List<double[]> rows, double[] scales, double since) =>
            scales
                .Select((scale, i) => Of(times, rows.ConvertAll(row => row[i]), i, 1e-4 * scale, since))
                .OfType<Swing>()
                .MaxBy(swing => (swing.High - swing.Low) / scales[swing.Quantity]);

        private static Swing? Of(List<double> times, List<double> values, int quantity, double least, double since)
        {
            List<int> turns = Turns(values, times.FindIndex(time => time >= since), least);
            if (turns is not [.., var a, var b, var c, var d])
                return null;

            double period = times[d] - times[b];
            bool goesOn =
                times[^1] - times[d] < period && Math.Abs(values[d] - values[c]) > 0.97 * Math.Abs(values[b] - values[a]);
            return new Swing(quantity, Math.Min(values[c], values[d]), Math.Max(values[c], values[d]), period, goesOn);
        }

        /// <summary>The peaks and troughs from which the values come back by more than some least amount.</summary>
        private static List<int> Turns(List<double> values, int first, double least)
        {
            List<int> turns = [];
            int extreme = Math.Max(0, first);
            int direction = 0;
            for (int k = extreme; k < values.Count; k++)
            {
                double change = values[k] - values[extreme];
                if (change * direction > 0)
                {
                    extreme = k;
                }
                else if (Math.Abs(change) > least)
                {
                    turns.AddRange(direction == 0 ? [] : [extreme]);
                    (extreme, direction) = (k, Math.Sign(change));
                }
            }

            return turns;
        }
    }
}
