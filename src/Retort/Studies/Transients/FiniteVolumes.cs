using Retort.Numerics;

namespace Retort.Studies;

/// <summary>Solves a transient tube in equal cells, where influence also travels upstream or the flow stops.</summary>
internal sealed class FiniteVolumes(TubeRun run)
{
    private const int MostSteps = 200_000;

    private readonly CellBalances cells = new(run, 32 << run.Level);

    /// <summary>The states at the outlet, followed by the watches.</summary>
    public Signal Solve()
    {
        double[] initial = cells.Initial();
        var outlet = Signal.Constant(cells.Outputs(0, initial));
        cells.Confine(run.Horizon);
        Integrator integrator = NewIntegrator(initial);
        var allowed = new Leeway(cells.AllowedErrors());
        foreach (double stop in Stops())
        {
            cells.Confine(stop);
            integrator.Restart();
            outlet.Add(integrator.Time, cells.Outputs(integrator.Time, integrator.State));
            while (integrator.Time < stop)
                Advance(integrator, stop, outlet, allowed);
            Record(stop, integrator.State);
        }

        return outlet.Thinned(allowed);
    }

    private IEnumerable<double> Stops()
    {
        Signal outline = run.Surroundings.Thinned(
            new Leeway(Array.ConvertAll(run.Surroundings.Magnitudes(), size => 1e-3 * size))
        );
        return outline.Times.Where(time => time > 0).Concat(run.ProfileTimes).Append(run.Horizon).Distinct().Order();
    }

    // Explicit steps are ten times cheaper, so they are kept wherever the flow and the dispersion alone would need few enough.
    private Integrator NewIntegrator(double[] initial)
    {
        double steps = run.Horizon * cells.FastestExchange(initial);
        return new Integrator(
            cells,
            new Tolerance(Math.Max(10 * run.Tolerance, 1e-6), cells.Floors()),
            0,
            initial,
            1e-3 * run.Horizon / (1 + steps)
        )
        {
            Patience = steps < 30 * cells.Count ? (int)(5 * steps) + 200 : 0,
        };
    }

    private void Advance(Integrator integrator, double stop, Signal outlet, Leeway allowed)
    {
        run.Effort.Cancellation.ThrowIfCancellationRequested();
        run.Progress?.Invoke(integrator.Time / run.Horizon);
        if (integrator.AcceptedSteps > MostSteps || integrator.Step(stop) is not { } step)
            throw cells.Stalled(integrator.Time, integrator.State);

        run.Work += integrator.IsStiff ? 0.02 * step.Last.Length * Math.Pow(cells.Band!.Lower, 1.5) : 0;
        var state = new double[step.Last.Length];
        double TimeAt(double theta) => theta == 1 ? integrator.Time : step.Start + theta * step.Width;
        double[] Read(double theta)
        {
            step.Interpolate(theta, state);
            return cells.Outputs(TimeAt(theta), state);
        }

        PathSampler.Cover(outlet, Read, TimeAt, 1, allowed);
        cells.Check(integrator.Time, step.Last);
    }

    private void Record(double time, double[] state)
    {
        if (run.ProfileTimes.Contains(time))
            run.Profiles.AddRange(cells.Profile(time, state).Select(double[] (row) => [time, .. row]));
    }
}
