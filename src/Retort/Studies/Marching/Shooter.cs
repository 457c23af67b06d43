using Retort.Numerics;

namespace Retort.Studies;

/// <summary>
/// Aims the outlet temperature of a counter-current coolant so that it has its inlet temperature at the far end.
/// </summary>
/// <remarks>
/// One number is unknown, so a scan finds every solution that it can resolve. Where the coolant's flow is small, an
/// error in that number grows as exp(UA / ṁcp) and no double is exact enough to reach the far end. The part of the shot
/// that is still sound is then kept, and the aim is corrected from there by less than the tolerance.
/// </remarks>
internal sealed class Shooter : IWatcher
{
    private const int ScanPoints = 24;
    private const int MostCorrections = 400;

    private readonly March march;
    private readonly int coolant;
    private readonly double end;
    private readonly double target;
    private readonly (double Low, double High) likely;

    // In kelvin: how far the coolant's inlet temperature may be missed, and how far two shots may part while still sound.
    private readonly double allowed;

    public Shooter(CounterFlowSolver solver, double[] frame, Effort effort)
    {
        march = new March(
            solver.Ode,
            frame,
            effort.IsRough ? effort : effort with { Tolerance = Math.Min(effort.Tolerance, 1e-11) }
        );
        allowed = effort.IsRough ? 1e-3 : 2e-6;
        coolant = solver.Coolant;
        end = solver.End(frame);
        double[] given = solver.Temperatures(frame);
        target = given[0];

        // The coolant carries heat back to the inlet, so the tube can get hotter than an adiabatic one.
        double rise = double.IsFinite(given[2]) ? given[2] : 500;
        likely = (
            Math.Max(1, Math.Min(target, given[1]) + Math.Min(0, rise) - 1),
            Math.Max(target, given[1]) + 3 * Math.Max(0, rise) + 1
        );
    }

    /// <summary>The last shot that ended at a limit or stalled.</summary>
    public MarchResult? Failure { get; private set; }

    // A shot that has gone far astray tells which way it erred, and need not be finished.
    public Position? Stop(Trajectory path) =>
        path.Steps[^1].Last[coolant] is var t && (t < likely.Low / 2 || t > 2 * likely.High + 1000) ? path.End : null;

    public double[] Progress(Trajectory path) => [];

    /// <summary>Roughly, each outlet temperature at which the miss changes sign.</summary>
    public IEnumerable<double> Scan()
    {
        SortedList<double, double> misses = [];
        void Sample(double low, double high)
        {
            foreach (double t in Enumerable.Range(0, ScanPoints + 1).Select(i => low + (high - low) * i / ScanPoints))
                misses[t] = MissFrom(t);
        }

        // With a large coolant flow all solutions crowd round its inlet temperature, and t − miss says how closely.
        Sample(likely.Low, likely.High);
        double[] implied = [.. misses.Select(shot => Math.Clamp(shot.Key - shot.Value, likely.Low, likely.High))];
        Sample(implied.Min(), implied.Max());
        for (double t = misses.Keys[^1]; misses[t] < 0 && t < TankSolver.HighestTemperature; misses[t] = MissFrom(t))
            t *= 1.2;
        AddDips(misses);
        return misses
            .Zip(misses.Skip(1))
            .Where(pair => pair.First.Value < 0 != pair.Second.Value < 0)
            .Select(pair =>
                ScalarSearch.Root(MissFrom, pair.First.Key, pair.Second.Key, pair.First.Value, pair.Second.Value, 1e-6)
            );
    }

    /// <summary>The solution whose coolant leaves nearest to a temperature.</summary>
    public UnitState? Hit(double near)
    {
        List<DenseStep> steps = [];
        (double from, double[] state) = (0, With(march.Initial, near));
        for (int correction = 0; correction < MostCorrections; correction++)
        {
            if (Aim(from, state, reach: correction == 0 ? near / 2 : 1e3 * allowed) is not { } aimed)
                return null;
            MarchResult shot = march.Run(from, With(state, aimed), end, this);
            bool hits = shot.Ending == Ending.End && Math.Abs(shot.Last[coolant + 1] - target) < allowed;
            int sound = hits
                ? shot.Path.Steps.Count
                : SoundSteps(shot, march.Run(from, With(state, aimed + 5e-5 * allowed), end, this));
            steps.AddRange(shot.Path.Steps.Take(sound));
            if (hits)
            {
                return new UnitState(
                    [.. shot.Last, steps[0].First[coolant]],
                    new Trajectory(steps, new Position(steps.Count - 1, 1))
                );
            }

            if (sound < 2 || sound == shot.Path.Steps.Count)
            {
                Failure = shot.Ending is Ending.End or Ending.Event ? Failure : shot;
                return null;
            }
            (from, state) = (shot.Path.Steps[sound].Start, shot.Path.Steps[sound].First);
        }
        return null;
    }

    /// <summary>
    /// Widens a bracket round the coolant's temperature in a state until the miss changes sign, then closes it.
    /// </summary>
    private double? Aim(double from, double[] state, double reach)
    {
        double MissAt(double t) => MissOf(march.Run(from, With(state, t), end, this));

        double centre = state[coolant];
        double atCentre = MissAt(centre);
        for (double width = Math.Clamp(Math.Abs(atCentre), 1e-9, 1e-4 * reach); width <= reach && atCentre != 0; width *= 6)
        {
            foreach (double t in new[] { centre - Math.CopySign(width, atCentre), centre + Math.CopySign(width, atCentre) })
            {
                if (MissAt(t) is var there && there < 0 != atCentre < 0)
                {
                    return ScalarSearch.Root(
                        x => MissAt(x) is var miss && Math.Abs(miss) < 1e-3 * allowed ? 0 : miss,
                        centre,
                        t,
                        atCentre,
                        there,
                        1e-12
                    );
                }
            }
        }
        return Math.Abs(atCentre) < allowed ? centre : null;
    }

    /// <summary>Two solutions may lie between neighbouring samples, where the miss comes nearest to zero.</summary>
    private void AddDips(SortedList<double, double> misses)
    {
        var shots = misses.ToArray();
        for (int i = 1; i + 1 < shots.Length; i++)
        {
            double sign = Math.Sign(shots[i].Value);
            if (
                sign * shots[i].Value < Math.Min(sign * shots[i - 1].Value, sign * shots[i + 1].Value)
                && Math.Abs(shots[i].Value) < likely.High
            )
            {
                double dip = ScalarSearch.Maximum(t => -sign * MissFrom(t), shots[i - 1].Key, shots[i + 1].Key);
                misses[dip] = MissFrom(dip);
            }
        }
    }

    private double MissFrom(double leaving) => MissOf(march.Run(0, With(march.Initial, leaving), end, this));

    // The sooner a shot goes astray, the further off it was.
    private double MissOf(MarchResult shot)
    {
        double[] last = shot.Last;
        return (last[coolant + 1] - target) * (shot.Ending == Ending.Event ? 1 + 100 * (1 - last[0] / end) : 1);
    }

    private int SoundSteps(MarchResult shot, MarchResult neighbour)
    {
        var other = new double[shot.Path.Size + 1];
        return shot
            .Path.Steps.TakeWhile(step =>
            {
                neighbour.Path.Read(neighbour.Path.PositionOf(step.Start + step.Width), other);
                return Math.Abs(other[coolant + 1] - step.Last[coolant]) < allowed / 2;
            })
            .Count();
    }

    private double[] With(double[] state, double temperature)
    {
        double[] changed = [.. state];
        changed[coolant] = temperature;
        return changed;
    }
}
