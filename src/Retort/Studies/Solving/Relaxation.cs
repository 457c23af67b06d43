using Retort.Chemistry;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>Lets a stirred tank settle, unlit and lit. With a mechanism, Newton's method converges only from that close.</summary>
/// <remarks>Time is counted in residence times, and nothing but the fluid holds heat, which changes no steady state.</remarks>
internal sealed class Relaxation
{
    /// <summary>Hot enough to light any fuel, and well within the range of its data.</summary>
    public const double Spark = 1600;



    // In seconds. Given this long, a lit tank comes near equilibrium, from where it cools to its hottest state.
    private const double Ample = 0.3;
    private const double Seed = 1e-8;

    // Radicals light a mixture while they are far below its scale, so even a rough run must follow them there.
    private const double RadicalShare = 1e-4;

    // A tank that oscillates never settles, so Newton's method is tried after each of these many residence times.
    private static readonly double[] Spells = [3, 7, 20];

    private readonly TankSolver solver;
    private readonly Symbol strength;
    private readonly CompiledOde ode;

    public Relaxation(TankSolver solver, ReactingSystem system)
    {
        this.solver = solver;
        strength = system.Strength;
        TankUnit tank = solver.Tank;
        State StateOf(Sought sought, Purposed balance) =>
            new(
                (Unknown)sought.Symbol,
                sought.Guess,
                sought.Kind == CoordinateKind.Amount ? balance.Expr : balance.Expr / tank.Energy!.Capacity,
                sought.Kind == CoordinateKind.Amount ? RadicalShare * sought.Scale : sought.Scale,
                sought.Resolution
            )
            {
                Purpose = balance.Purpose,
                IsAmount = sought.Kind == CoordinateKind.Amount,
            };

        ode = new CompiledOde(new OdeSystem(new Unknown("t", Dimension.None, 0), [.. tank.Unknowns.Zip(tank.Residuals, StateOf)], []));
    }

    /// <summary>The distinct steady states near to where the tank settles.</summary>
    public List<double[]> States(double[] frame, Effort effort)
    {
        Coordinate[] coordinates = solver.Alone.Coordinates(frame);
        double[] unlit = solver.Guess(frame);
        double[] lit =
        [
            .. unlit.Zip(coordinates, (x, c) => c.Kind == CoordinateKind.Amount ? x + Seed * c.Scale : Math.Max(x, Spark)),
        ];
        List<double[]> states = [];
        solver.Write(frame, unlit);
        double boost = Ample / solver.Inertia(frame)[0];
        foreach (var start in new[] { unlit, boost is > 1 and < 1e100 ? Settle(lit, frame, boost, 3, effort) : lit })
        {
            if (Reached(start, frame, effort) is { } root && states.TrueForAll(other => Coordinate.Distance(coordinates, other, root) > 1e-4))
                states.Add(root);
        }

        return states;
    }

    private double[]? Reached(double[] state, double[] frame, Effort effort)
    {
        foreach (double spell in Spells)
        {
            solver.Write(frame, state = Settle(state, frame, 1, spell, effort));
            if (solver.Follow(frame, effort) is { } root)
                return root.Values;
        }

        return null;
    }

    private double[] Settle(double[] start, double[] frame, double speed, double duration, Effort effort)
    {
        double[] own = [.. frame];
        own[strength.Slot] *= speed;
        var march = new March(ode, own, effort with { Tolerance = 1e-4, IsRough = true, Progress = null });
        return Array.ConvertAll(march.Run(0, start, duration).Last[1..], value => Math.Max(value, 0));
    }
}
