using Retort.Numerics;

namespace Retort.Studies;

/// <summary>The size below which the error of a variable is judged absolutely, from the strictest to the easiest.</summary>
internal enum TraceCare
{
    /// <summary>Hardly any: a trace keeps its own digits.</summary>
    Full,

    /// <summary>A share of the largest value that the variable has had, for a rate that loses its digits to rounding.</summary>
    OwnSize,

    /// <summary>For those that start at zero and may be mere rounding, a share of the largest initial value.</summary>
    CommonSize,
}

/// <summary>One integration of a program over its range.</summary>
/// <remarks>
/// A program says nothing of the sizes of its variables, and its conditions may read any of them. So unlike a
/// <see cref="March"/>, this learns the sizes on the way and goes on from wherever a condition turns.
/// </remarks>
internal sealed class ProgramMarch(ProgramOde ode, double tolerance, TraceCare care, CancellationToken cancellation)
{
    public const int MostSteps = 400_000;

    private const int StepsBeforeEasing = 60_000;
    private const int FewestSteps = 200;
    private const double Trace = 1e-100;
    private const double EasedShare = 1e-4;

    private readonly CompiledOde.Function function = ode.Compiled.Bind(ode.Frame);
    private readonly double[] floors = FirstFloors(ode.Initial, care);
    private readonly List<DenseStep> steps = [.. Trajectory.Resting(ode.Initial, ode.From).Steps];
    private readonly int mostSteps = Math.Min(
        care == TraceCare.Full ? StepsBeforeEasing : MostSteps,
        8_000_000 / ode.Initial.Length
    );
    private bool followsBreak;
    private double centre = double.NegativeInfinity;

    public TraceCare Care => care;

    public Trajectory Path => new(steps, new Position(steps.Count - 1, 1));

    public Ending Ending { get; private set; }

    /// <summary>How many steps were cut short by a condition.</summary>
    public int Turns { get; private set; }

    /// <summary>The last states. What is lost in the absolute error of a variable that has died away is zero.</summary>
    public double[] Last =>
        [.. steps[^1].Last.Select((y, i) => care == TraceCare.Full && Math.Abs(y) < 1e-6 * floors[i] ? 0 : y)];

    public ProgramMarch Run()
    {
        double span = ode.To - ode.From;
        var integrator = new Integrator(function, new Tolerance(tolerance, floors), ode.From, ode.Initial, 1e-6 * span)
        {
            LongestStep = Math.Min(span / FewestSteps, ode.Compiled.Breakpoints.LongestStep(ode.Frame)),
        };
        foreach (double stop in ode.Stops.TakeWhile(_ => Ending == Ending.End))
        {
            function.Confine(integrator.Time, stop);
            integrator.Restart();
            followsBreak = true;
            while (integrator.Time < stop && Ending == Ending.End)
                Ending = Advance(integrator, stop);
        }

        return this;
    }

    private static double[] FirstFloors(double[] initial, TraceCare care)
    {
        double largest = initial.Max(Math.Abs);
        double forZero = care == TraceCare.CommonSize ? EasedShare * (largest > 0 ? largest : 1) : Trace;
        return Array.ConvertAll(initial, y => y == 0 ? forZero : Math.Max(1e-290, Trace * Math.Min(1, Math.Abs(y))));
    }

    private Ending Advance(Integrator integrator, double stop)
    {
        cancellation.ThrowIfCancellationRequested();
        if (steps.Count > mostSteps)
            return Ending.TooLong;
        for (int i = 0; i < floors.Length && care != TraceCare.Full; i++)
            floors[i] = Math.Max(floors[i], EasedShare * Math.Abs(integrator.State[i]));
        if (integrator.Step(centre > integrator.Time ? centre : stop) is not { } step)
            return Ending.Stalled;
        if (PassesCentre(step))
        {
            integrator.Reset(step.Start, step.First, step.Width);
            return Ending.End;
        }

        step.FollowsBreak = followsBreak;
        step.PrecedesBreak = integrator.Time == stop;
        followsBreak = false;
        steps.Add(CutAtTurn(step, integrator));
        bool isMinute = step.Width < 1e-11 * Math.Abs(step.Start);
        return isMinute && ode.HasPoleAt(integrator.Time, integrator.State) ? Ending.Limit : Ending.End;
    }

    /// <summary>A step over the middle of a smooth pulse may not have felt it, and is taken again so as to end there.</summary>
    private bool PassesCentre(DenseStep step)
    {
        double share = ode.Centres.FirstTurn(step);
        double clearance = Math.Min(share, 1 - share) * step.Width;
        if (clearance <= 1e-8 * step.Width + 1e-12 * Math.Abs(step.Start))
            return false;
        centre = step.Start + share * step.Width;
        return true;
    }

    /// <summary>A step over a whole pulse is right up to its edge, so it is cut there and the next one starts inside.</summary>
    private DenseStep CutAtTurn(DenseStep step, Integrator integrator)
    {
        double turn = ode.Switches.FirstTurn(step);

        // A cut that does not move the time on would be made again and again.
        double time = step.Start + turn * step.Width;
        if (turn == 1 || time >= integrator.Time)
            return step;
        DenseStep part = step.Until(turn);
        if (time == step.Start && part.Last.AsSpan().SequenceEqual(step.First))
            return step;

        integrator.Reset(time, part.Last, step.Width);
        Turns++;
        return part;
    }
}
