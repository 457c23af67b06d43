using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>One tube over one run, at one level of refinement: what its two methods of solution have in common.</summary>
internal sealed class TubeRun
{
    /// <summary>Differences of temperature are judged against so many kelvin, or against their range if that is more.</summary>
    public const double TemperatureScale = 30;

    private readonly double[] frame;
    private readonly Kernel.Bound transport;
    private readonly Kernel.Bound margins;
    private readonly Kernel.Bound watched;
    private readonly Kernel.Bound capacity;
    private readonly Kernel.Bound start;
    private readonly Lazy<Trajectory>? steadyPath;
    private readonly Func<double, TubeRun> shortened;
    private readonly double[] fixedTransport = new double[5];
    private readonly int temperature;

    public TubeRun(
        TubeEquations tube,
        double[] solving,
        Trajectory path,
        int level,
        Func<UnitModel, Trajectory> steadyPaths,
        Effort effort
    )
    {
        (Tube, Level, Effort) = (tube, level, effort);
        shortened = end => new(tube, solving, path with { End = path.PositionOf(end) }, level, steadyPaths, effort);
        Horizon = path.TimeAt(path.End);
        Size = tube.Model.Unit.End.Evaluate(solving);
        Tolerance = 1e-5 / Math.Pow(3, level);
        Flow = tube.IndexOf(tube.Model.Flow);
        temperature = tube.IndexOf(tube.Model.Temperature);

        frame = [.. solving, .. new double[tube.SurroundingCount]];
        PathFrames.At(frame, tube.CourseVariables, path, default);
        Surroundings = Sample(path);
        Function = tube.Ode.Bind(frame);
        transport = tube.Transport.Bind(frame);
        margins = tube.Ode.Margins.Bind(frame);
        watched = tube.Watched.Bind(frame);
        capacity = tube.Capacity.Bind(frame);
        start = tube.Start.Bind(frame);
        steadyPath = tube.Model.Steady is { } steady ? new(() => steadyPaths(steady)) : null;

        Inlet = Signal.Over([Surroundings], Entering);
        Surround(Surroundings.Times[Inlet.Rows.Index().MaxBy(node => node.Item[Flow]).Index], after: true);
        (double[] typical, Scales, Resolutions) = tube.Ode.Start(frame);
        Load(transport, 0, typical).Evaluate(fixedTransport);
        Transit = Size * fixedTransport[1] / typical[Flow];
    }

    public TubeEquations Tube { get; }

    public int Level { get; }

    public Effort Effort { get; }

    public double Horizon { get; }

    /// <summary>x at the outlet.</summary>
    public double Size { get; }

    /// <summary>The error allowed in drawing a quantity with straight lines, as a share of its size.</summary>
    public double Tolerance { get; }

    /// <summary>Which state is the flow.</summary>
    public int Flow { get; }

    public Signal Surroundings { get; }

    /// <summary>The states at the inlet.</summary>
    public Signal Inlet { get; }

    /// <summary>The slopes along the tube, in the surroundings that were last set.</summary>
    public CompiledOde.Function Function { get; }

    public double[] Scales { get; }

    public double[] Resolutions { get; }

    /// <summary>The time that the slowest front takes, at the greatest flow.</summary>
    public double Transit { get; }

    public bool StartsSteady => steadyPath is not null;

    /// <summary>
    /// Roughly the microseconds spent, counted and not timed, so that an answer does not depend on the machine.
    /// </summary>
    public double Work { get; set; }

    public Action<double>? Progress { get; set; }

    /// <summary>The times at which profiles are wanted.</summary>
    public IReadOnlyList<double> ProfileTimes { get; set; } = [];

    /// <summary>For each of those times and each place: the time, x and the states.</summary>
    public List<double[]> Profiles { get; } = [];

    /// <summary>The states at the outlet, followed by the watches.</summary>
    /// <exception cref="TubeFailure">The equations stop making sense somewhere.</exception>
    public Signal Solve()
    {
        bool isCarried = Tube.Model is { OpposedCoolant: null, Mixing: null };
        if (isCarried && new Characteristics(this).Solve() is { } outlet)
            return outlet;

        Profiles.Clear();
        Signal cells = new FiniteVolumes(this).Solve();
        return isCarried ? SharpenedUntilTheFlowStops(cells) : cells;
    }

    public void Surround(double time, bool after)
    {
        double[] values = Surroundings.At(time, after);
        Span<double> slots = frame.AsSpan(Tube.FirstSurrounding);
        if (slots.SequenceEqual(values))
            return;

        values.CopyTo(slots);
        Function.Reload();
        transport.Load(frame);
        margins.Load(frame);
        watched.Load(frame);
        capacity.Load(frame);
    }

    /// <summary>The states at a place at time zero.</summary>
    public double[] StartAt(double x)
    {
        var states = new double[Tube.States.Count];
        steadyPath?.Value.Read(steadyPath.Value.PositionOf(x), start.Arguments);
        start.Evaluate(states);
        return states;
    }

    /// <summary>
    /// The outputs that <c>start</c> sees: the steady ones, or else those of the given contents once the flow is on.
    /// </summary>
    public double[] AtTimeZero(Signal outlet)
    {
        double[] outputs = outlet.At(0, after: !StartsSteady);
        foreach (int held in StartsSteady ? [] : Tube.Model.Held.Select(Tube.IndexOf))
            outputs[held] = StartAt(Size)[held];
        return outputs;
    }

    /// <summary>The outputs of <see cref="TubeEquations.Transport"/>.</summary>
    public void Transport(double x, ReadOnlySpan<double> states, Span<double> outputs)
    {
        if (Tube is { HasFixedPaces: true, Model.Mixing: null })
            fixedTransport.CopyTo(outputs);
        else
            Load(transport, x, states).Evaluate(outputs);
    }

    public double HeatCapacity(double x, ReadOnlySpan<double> states) => Load(capacity, x, states).Evaluate(0);

    public double[] Watch(double x, ReadOnlySpan<double> states)
    {
        var values = new double[Tube.Watches.Length];
        Load(watched, x, states).Evaluate(values);
        return values;
    }

    /// <exception cref="TubeFailure">The states are past a limit, or rest on a table beyond its range.</exception>
    public void Check(double time, double x, double[] states)
    {
        IReadOnlyList<Limit> limits = Tube.Ode.System.Limits;
        for (int k = 0; k < limits.Count && time <= Horizon; k++)
        {
            if (Load(margins, x, states).Evaluate(k) <= 0)
            {
                throw new TubeFailure(
                    time,
                    Diagnostic.Error(
                        limits[k].Code,
                        limits[k].Span,
                        $"In {Name} {limits[k].Event} {Where(time, x)}.",
                        limits[k].Remedy
                    )
                );
            }
        }

        if (temperature >= 0 && states[temperature] > TankSolver.HighestTemperature && time <= Horizon)
        {
            string problem =
                $"In {Name} the temperature passes {Prose.Number(TankSolver.HighestTemperature)} K {Where(time, x)}.";
            const string Remedy = "Check the heats and heat capacities, and their units.";
            throw new TubeFailure(time, Diagnostic.Error("too-hot", Tube.Model.Unit.Span, problem, Remedy));
        }

        if (Tube.UsesTables && time <= Horizon && FaultAt(time, x, states) is { Code: "outside-table" } outside)
            throw new TubeFailure(time, outside);
    }

    public TubeFailure Stalled(double time, double x, double[] states) =>
        new(
            time,
            FaultAt(time, x, states)
                ?? Diagnostic.Error(
                    "stalled",
                    Tube.Model.Unit.Span,
                    $"The solution of {Name} cannot be continued {Where(time, x)}.",
                    "Something grows without bound there, or a rate law leaves the range in which it has a value."
                )
        );

    /// <summary>How far two outlets are apart, as a share of the size of what differs most.</summary>
    /// <remarks>The extremes of what travels count too, since a smeared pulse keeps its mean.</remarks>
    public double Distance(Signal outlet, Signal other)
    {
        Signal difference = outlet.Plus(other.Map(row => Array.ConvertAll(row, value => -value)));
        double window = Math.Max(0.2 * Math.Min(Horizon, Transit), 1e-12 * Horizon);
        (double[] lows, double[] highs) = outlet.Bounds();
        (double[] otherLows, double[] otherHighs) = other.Bounds();
        double worst = 0;
        for (int i = 0; i < outlet.Width; i++)
        {
            State? state = Tube.States.ElementAtOrDefault(i);
            bool travels = state is null || state.IsAmount || state.Symbol == Tube.Model.Temperature;
            double extremes = travels ? Math.Max(Math.Abs(highs[i] - otherHighs[i]), Math.Abs(lows[i] - otherLows[i])) : 0;
            double gap = double.MaxNumber(extremes, RunningIntegral.Distance(difference, i, window, Horizon));
            double size =
                state is null ? Math.Max(highs[i] - lows[i], 0.1 * Math.Abs(highs[i]))
                : state.Symbol.Dimension == Dimension.Temperature ? Math.Max(highs[i] - lows[i], TemperatureScale)
                : Math.Max(highs[i], 1e-3 * Scales[i]);
            worst = state?.IsTally == true || !(gap > 0) ? worst : Math.Max(worst, gap / size);
        }

        return worst;
    }

    private string Name => Tube.Model.Unit.Name;

    private static Kernel.Bound Load(Kernel.Bound kernel, double x, ReadOnlySpan<double> states)
    {
        kernel.Arguments[0] = x;
        states.CopyTo(kernel.Arguments[1..]);
        return kernel;
    }

    /// <summary>What leaves before the flow stops knows nothing of that, so it need not be smeared by cells.</summary>
    private Signal SharpenedUntilTheFlowStops(Signal cells)
    {
        double least = 2 * Characteristics.LeastFlow * Inlet.Magnitudes()[Flow];
        int flowing = Inlet.Rows.TakeWhile(row => row[Flow] > least).Count();
        double end = flowing > 0 && flowing < Inlet.Count ? Inlet.Times[flowing - 1] * (1 - 1e-8) : 0;
        if (end == 0)
            return cells;

        TubeRun early = shortened(end);
        early.ProfileTimes = [.. ProfileTimes.Where(time => time < end)];
        if (new Characteristics(early).Solve() is not { } sharp)
            return cells;

        Work += early.Work;
        Profiles.RemoveAll(row => row[0] < end);
        Profiles.AddRange(early.Profiles);
        return sharp.Then(end, cells);
    }

    private Signal Sample(Trajectory path)
    {
        var read = ConditionSearch.Reader(Tube.Surroundings.Bind(frame), Tube.SurroundingCount);
        double[] early = [.. frame];
        early[Tube.Early.Slot] = 1;
        double[] before = Tube.Model.Steady is null
            ? read(path, new Position(Math.Min(1, path.End.Step), 0))
            : ConditionSearch.Reader(Tube.Surroundings.Bind(early), Tube.SurroundingCount)(path, default);
        return PathSampler.Sample(path, place => read(path, place), before, Tolerance);
    }

    private double[] Entering(double time, bool after)
    {
        Surround(time, after);
        return Tube.Ode.Start(frame).Initial;
    }

    private Diagnostic? FaultAt(double time, double x, double[] states)
    {
        double[] here = [.. frame];
        foreach (var (variable, value) in Tube.Ode.System.Variables.Zip(states.Prepend(x)))
            here[variable.Slot] = value;
        return Faults.First(Tube.Equations, here, Effort.Units, Where(time, x), Tube.Model.Unit.Span);
    }

    private string Where(double time, double x)
    {
        Unknown place = Tube.Ode.System.Independent;
        string when = Effort.Units.Show(Math.Max(0, time), Dimension.Time, 4);
        return $"at t = {when}, near {place.Name} = {Effort.Units.Show(x, place.Dimension, 3)}";
    }
}
