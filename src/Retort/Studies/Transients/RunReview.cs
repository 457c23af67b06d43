using Retort.Cases;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>Looks over a finished run in time: checks it, works out what the summary needs, and says what happened.</summary>
internal sealed class RunReview
{
    private readonly Model model;
    private readonly CourseUnit? course;
    private readonly Kernel levels;
    private readonly List<Reactor> gases;
    private readonly List<Reactor> thermostats;
    private readonly Kernel setPoints;

    public RunReview(Model model)
    {
        this.model = model;
        course = model.Sheet.InTime as CourseUnit;
        gases = course is not null && model.Case.Fluid.IsGas ? model.Sheet.Reactors : [];

        // What is imposed on each reactor's density, then what leaves it.
        Expr Imposed(Reactor reactor) =>
            reactor.Inlet.P / (reactor.Definition.Heat is null ? reactor.AtOwnTemperature(reactor.Inlet).T : 1);
        Expr[] outputs = [.. gases.Select(Imposed), .. gases.Select(reactor => reactor.End.Total / model.System.TypicalFlow)];
        levels = new Kernel(model.Sheet.InTime!.System.Variables, Array.ConvertAll(outputs, model.Sheet.Settle));

        // The isothermal reactors whose duty can be asked for, apart from those that are warned of as gases.
        thermostats =
        [
            .. model.Sheet.Reactors.Except(gases).Where(reactor => reactor.Definition.Heat is null && HasDuty(reactor)),
        ];
        setPoints = new Kernel(
            model.Sheet.InTime.System.Variables,
            thermostats.ConvertAll(reactor => model.Sheet.Settle(reactor.End.T))
        );
    }

    /// <summary>The estimated error of the tubes; null if there are none.</summary>
    public double? Error(PlantState state) => course is { Tubes.Count: > 0 } ? state.Frame[course.Error.Slot] : null;

    /// <exception cref="DiagnosticException">An input took an impossible value.</exception>
    public List<string> Run(PlantState state, Effort effort, bool inDetail)
    {
        Trajectory path = model.Plant.PathOf(state, model.Sheet.InTime!, effort);
        model.Schedule!.CheckAlong(path, state.Frame, effort.Units);
        state.Warnings.AddRange(gases.Count > 0 ? GasWarnings(state.Frame, path, effort.Units) : []);
        state.Warnings.AddRange(HeatWarnings(state.Frame, path, effort.Units));
        if (Error(state) is { } error && error > 10 * TubeCoupling.Aim(effort.Tolerance))
            state.Warnings.Add(Coarse(error));
        if (model.CoolingFailure is { } failure && model.Report.Shows(failure.Temperature))
            failure.Set(state.Frame, path);

        List<string> notes = [.. model.Schedule.Notes(state.Frame, effort.Units)];
        if (
            model.Fate is { } fate
            && (inDetail || model.Report.Shows(fate.SettlingTime))
            && fate.Judge(state, path, effort) is { } end
        )
        {
            notes.Add(end);
        }

        return notes;
    }

    private Diagnostic Coarse(double error) =>
        Diagnostic.Warning(
            "coarse-tube",
            course!.Tubes[0].Unit.Span,
            $"Refinement of the transient tube stopped at an estimated error of {Prose.Number(100 * error, 1)} %, "
                + "which is greatest next to a front or a steep zone.",
            "To allow more work, set 'solver: {relative-tolerance: 1e-10}'. If a hot spot grows without bound, "
                + "give the tube its dispersion."
        );

    private IEnumerable<Diagnostic> GasWarnings(double[] frame, Trajectory path, UnitSystem units)
    {
        var record = new Record(model, levels, 2 * gases.Count, frame, path);
        foreach (var (k, reactor) in gases.Index())
        {
            if (record.FirstJump(k) is { } step)
                yield return Step(reactor, When(step, units));
            if (record.FirstBelow(gases.Count + k, -1e-6) is { } back)
                yield return Backflow(reactor, When(back, units));
        }
    }

    private IEnumerable<Diagnostic> HeatWarnings(double[] frame, Trajectory path, UnitSystem units)
    {
        Record? record = thermostats.Count > 0 ? new Record(model, setPoints, thermostats.Count, frame, path) : null;
        foreach (var (k, reactor) in thermostats.Index())
        {
            if (record!.FirstJump(k) is { } step)
                yield return HeatStep(reactor, When(step, units));
        }
    }

    private static bool HasDuty(Reactor reactor) =>
        reactor.End.T.IsKnown()
        && !Inputs.IsFixed(reactor.End.T)
        && reactor.End.Lookup(new Variable(VariableKind.Heat)).IsKnown();

    private static string When(double time, UnitSystem units) => $"At t = {units.Show(time, Dimension.Time, 4)}";

    private static Diagnostic HeatStep(Reactor reactor, string when) =>
        Diagnostic.Warning(
            "heat-step",
            reactor.Definition.Name.Span,
            $"{when} the temperature of all that {reactor.Name} holds jumps, because it is isothermal. "
                + "The heat for that is in neither Q nor its integral.",
            "Give it 'heat', or a 'temperature' that is constant or a short ramp."
        );

    private static Diagnostic Step(Reactor reactor, string when) =>
        Diagnostic.Warning(
            Closure.GasStep,
            reactor.Definition.Name.Span,
            $"{when} a step of pressure or temperature changes the amount of gas in {reactor.Name} at once. "
                + "The flows do not show this"
                + (reactor.Definition.IsTube ? ", and the gas inside is neither moved nor warmed by it." : "."),
            "To see it, give a short ramp as a table of t."
        );

    private static Diagnostic Backflow(Reactor reactor, string when) =>
        Diagnostic.Warning(
            "backflow",
            reactor.Definition.Name.Span,
            $"{when} gas is drawn back into {reactor.Name} through its outlet, "
                + "and is taken to be the same as that which leaves there.",
            "Raise the pressure or cool more slowly, or feed more."
        );

    /// <summary>Some functions as they were before any change, and then all along a run.</summary>
    private sealed class Record
    {
        private readonly Trajectory path;
        private readonly List<Position> places;
        private readonly List<double[]> rows;

        public Record(Model model, Kernel functions, int count, double[] frame, Trajectory path)
        {
            this.path = path;
            double[] early = [.. frame];
            early[model.Inputs.Binder.Timeline!.Early.Slot] = 1;
            var read = ConditionSearch.Reader(functions.Bind(frame), count);
            places = [.. TrajectorySearch.Samples(path).Skip(1)];
            rows =
            [
                ConditionSearch.Reader(functions.Bind(early), count)(path, default),
                .. places.Select(place => read(path, place)),
            ];
        }

        public double? FirstJump(int k) =>
            First(row => (row == 0 || places[row].Theta == 0) && Math.Abs(rows[row + 1][k] / rows[row][k] - 1) > 1e-4);

        public double? FirstBelow(int k, double level) => First(row => rows[row + 1][k] < level);

        private double? First(Func<int, bool> holds) =>
            Enumerable.Range(0, places.Count).FirstOrDefault(holds, -1) is >= 0 and var row ? path.TimeAt(places[row]) : null;
    }
}
