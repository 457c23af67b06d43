using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Runs a network whose tubes are each solved for a whole run at once, given what reaches them over that run.</summary>
/// <remarks>
/// The tanks and the tubes take turns, round a loop until nothing changes (waveform relaxation). All that is repeated
/// with the tubes twice as fine, until two rounds agree or the next would cost too much; their difference is the estimate.
/// </remarks>
internal sealed class TubeCoupling(TimeSolver solver, double[] frame, Func<UnitModel, Trajectory> steadyPaths, Effort effort)
    : IImpulses
{
    private const int FinestLevel = 7;
    private const int MostPasses = 2000;

    // Work is counted so that a unit is a microsecond or two.
    private const double MostWork = 1e6;

    private readonly Signal?[] outlets = new Signal?[solver.Tubes.Length];
    private readonly TubeRun?[] runs = new TubeRun?[solver.Tubes.Length];

    public IEnumerable<double> Times => outlets.SelectMany(outlet => outlet?.Times ?? []);

    /// <summary>Whether the tubes took so much work that a run four times as long is not to be tried.</summary>
    public bool IsCostly => runs.Sum(run => run?.Work ?? 0) > MostWork;

    /// <summary>The error that the tubes are refined to, as a share of each quantity's range.</summary>
    public static double Aim(double tolerance) => Math.Clamp(1e5 * tolerance, 1e-6, 1e-2);

    /// <summary>Goes on from the end of a run so far, or starts one.</summary>
    public MarchResult Run(MarchResult? sofar, double end, IWatcher watcher)
    {
        Diagnostic? failure = null;
        for (int tries = 0; solver.Tubes.Length > 0; tries++)
        {
            try
            {
                Refine(end);
                break;
            }
            catch (TubeFailure stop) when (tries < 8 && stop.Time > (sofar?.Last[0] ?? 0))
            {
                // A change or the target may come before the trouble, which then never happens.
                (failure, end) = (failure ?? stop.Diagnostic, Math.Min(end, stop.Time) * (1 - 0.002 * Math.Pow(2, tries)));
            }
            catch (TubeFailure stop)
            {
                throw new DiagnosticException(failure ?? stop.Diagnostic);
            }
        }

        March march = NewMarch(solver.Tubes.Length == 0 ? effort.Progress : null);
        MarchResult result = march.Run(sofar?.Last[0] ?? 0, sofar?.Last[1..] ?? Started(march.Initial), end, watcher);
        return failure is not null && result.Ending == Ending.End ? throw new DiagnosticException(failure) : result;
    }

    public double[] After(double time, double[] state)
    {
        foreach (var (tube, outlet) in solver.Tubes.Zip(outlets))
            state = outlet is null ? state : tube.WithOutlet(state, outlet.At(time), outlet.SlopesAt(time));
        return solver.Compressions.Aggregate(state, (before, step) => step.After(time, before, frame));
    }

    /// <summary>Long enough for the timed changes to have happened, and for the tubes to have been flushed after that.</summary>
    public double FirstHorizon(double now)
    {
        double[] initial = NewMarch(null).Initial;
        double lastBreak = solver.Ode.Breakpoints.Between(frame, now, 1e12).SkipLast(1).DefaultIfEmpty(now).Max();
        double transit = solver.Tubes.Sum(tube => NewRun(tube, Trajectory.Resting(initial, lastBreak * (1 + 1e-9))).Transit);
        return lastBreak + 2 * (transit < 1e12 ? transit : Math.Max(lastBreak, 1));
    }

    /// <summary>Whether nothing has changed over the last half of a run.</summary>
    public bool IsStill(Trajectory path)
    {
        var halfway = new double[path.Size + 1];
        path.Read(path.PositionOf(path.TimeAt(path.End) / 2), halfway);
        double[] last = path.Steps[^1].Last;
        bool Stays(State state, int i) =>
            state.IsTally || Math.Abs(last[i] - halfway[i + 1]) <= 1e-7 * (Math.Abs(last[i]) + state.Scale.Evaluate(frame));

        return solver.Ode.System.States.Where(Stays).Count() == last.Length
            && outlets
                .Select(
                    (outlet, k) => runs[k]!.Distance(Signal.Constant(outlet!.At(halfway[0])), Signal.Constant(outlet.Rows[^1]))
                )
                .Max() < 1e-6;
    }

    /// <summary>A tube, with all that reaches it over a run.</summary>
    public TubeRun NewRun(TubeEquations tube, Trajectory path, int level = 0) =>
        new(tube, frame, path, level, steadyPaths, effort);

    private March NewMarch(Action<double>? progress) =>
        new(solver.Ode, frame, effort)
        {
            Impulses = solver.Tubes.Length + solver.Compressions.Length > 0 ? this : null,
            Progress = progress,
        };

    private double[] Started(double[] state)
    {
        foreach (var (k, tube) in solver.Tubes.Index())
        {
            state = outlets[k] is { } outlet
                ? tube.WithOutlet(state, runs[k]!.AtTimeZero(outlet), new double[outlet.Width])
                : state;
        }

        return state;
    }

    private void Refine(double horizon)
    {
        int coarsest = solver.Tubes.Any(tube => tube.Watches.Length > 0) && !effort.IsRough ? 1 : 0;
        Array.Clear(outlets);
        Relax(horizon, coarsest);
        for (int level = coarsest + 1; ; level++)
        {
            Signal?[] coarse = [.. outlets];
            double work = Relax(horizon, level);
            double error = Change(coarse);
            frame[solver.Course!.Error.Slot] = error;
            frame[solver.Course.Level.Slot] = level;
            if (
                error <= Aim(effort.Tolerance)
                || level == FinestLevel
                || 4 * work > MostWork * Math.Max(1, 1e-4 / Aim(effort.Tolerance))
            )
            {
                return;
            }
        }
    }

    /// <summary>Solves every tube at one level of refinement, and returns the work that this took.</summary>
    private double Relax(double horizon, int level)
    {
        double work = 0;
        double previous = double.PositiveInfinity;
        for (int pass = 0; pass < MostPasses; pass++)
        {
            Signal?[] before = [.. outlets];
            foreach (var (k, tube) in solver.Tubes.Index())
            {
                March march = NewMarch(null);
                runs[k] = NewRun(tube, march.Run(0, Started(march.Initial), horizon).Path, level);
                runs[k]!.Progress = share =>
                    effort.Progress?.Invoke(1 - Math.Pow(0.7, level + (pass > 0 ? 1 : (k + share) / runs.Length)));
                outlets[k] = runs[k]!.Solve();
                work += runs[k]!.Work;
            }

            // Where each pass changes little less than the last, much more is still to come.
            double change = solver.HasLoop ? Change(before) : 0;
            if (change <= Aim(effort.Tolerance) / 4 * Math.Max(0.02, 1 - change / previous))
                return work;
            previous = change;
        }

        throw new DiagnosticException(
            "limit",
            solver.Unit.Span,
            $"The loop of {solver.Unit.Name} has not converged in {Prose.Count(MostPasses)} passes.",
            "Shorten the run. A tube with so much recycle behaves as a cstr."
        );
    }

    private double Change(Signal?[] before) =>
        before.Select((old, k) => old is null ? double.PositiveInfinity : runs[k]!.Distance(outlets[k]!, old)).Max();
}

/// <summary>A tube cannot be solved beyond some time.</summary>
internal sealed class TubeFailure(double time, Diagnostic diagnostic) : Exception(diagnostic.Message)
{
    public double Time { get; } = time;

    public Diagnostic Diagnostic { get; } = diagnostic;
}
