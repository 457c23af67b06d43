using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Looks for all steady states of a loop, or of a tank too large for a proof. It needs no guess from the user.</summary>
/// <remarks>
/// Newton's method starts from the unreacted state, from ignited ones, and from mixtures of these with the known states
/// deflated. The same is done with the chemistry slowed down and sped up, and every state is followed round its folds
/// between those strengths, which leads from one state to the unstable ones that lie between.
/// </remarks>
internal sealed class StateSearch(Block block, Symbol strength, double[] frame, Effort effort)
{
    private const double SameState = 1e-4;
    private const double LogStrengthRange = 7;
    private const double LogOfExtinction = 25;
    private const int PassesToSettle = 6;

    // Ever faster chemistry, with which a first pass round the loop lights whatever can be lit.
    private static readonly double[] Boosts = [1e2, 1e6, 1e12];

    private readonly Effort rough = effort.Roughly;
    private readonly Coordinate[] coordinates = block.Coordinates(frame);

    /// <summary>
    /// Whether the chemistry is a mechanism's. Its solves are costly, so only an unlit and a lit state are looked for, and
    /// what lies between them.
    /// </summary>
    public bool IsDetailed { get; init; }

    /// <summary>The states, with all their digits.</summary>
    public List<double[]> Find(IEnumerable<double[]> known)
    {
        List<double[]> states = [.. known];
        if (IsDetailed)
            LitAndUnlit(states);
        if (!IsDetailed || states.Count == 0)
            states = Search(states);

        List<double[]> polished = [];
        foreach (var state in states)
            Add(polished, new Newton(Equations(1, effort)).Solve(state));
        return polished;
    }

    private List<double[]> Search(List<double[]> states)
    {
        bool isLinear = !IsDetailed && block.Solvers.All(solver => solver.IsLinear);
        Add(states, Unreacted(1));
        if (!isLinear || states.Count == 0)
            Explore(states, 1, deflates: !effort.IsBrief || states.Count != 1);
        return states.Count == 0 || !(isLinear || effort.IsBrief) ? Traced(states) : states;
    }

    private void LitAndUnlit(List<double[]> states)
    {
        if (block.Solvers.Count > 1)
        {
            var newton = new Newton(Equations(1, rough));
            Add(states, newton.Solve(Passes(1, PassesToSettle, seed: 0), 40));
            Add(states, newton.Solve(Lit(), 40));
        }

        // As the chemistry slows, the lit state comes to a fold, from which the unstable one leads back.
        if (states.Count < 2 || effort.IsBrief)
            return;
        var slow = new Station(-LogOfExtinction, FrameAt(Math.Exp(-LogOfExtinction)), []);
        var actual = new Station(0, FrameAt(1), states);
        actual.Traced.Add((0, -1));
        new BranchTracer(block, new Parameter(strength, IsLogarithmic: true), rough).Trace(slow, actual);
    }

    /// <summary>Goes round the loop hot and with fast chemistry, and then lets it settle.</summary>
    private double[] Lit()
    {
        double[] work = FrameAt(Boosts[1]);
        double[] cold = Passes(1, 0, seed: 1e-6);
        block.Write(
            work,
            [.. cold.Zip(coordinates, (x, c) => c.Kind == CoordinateKind.Level ? Math.Max(x, Relaxation.Spark) : x)]
        );
        for (int pass = 0; pass < 2 * PassesToSettle; pass++)
        {
            work[strength.Slot] = pass < PassesToSettle / 2 ? Boosts[1] : 1;
            foreach (var solver in block.Solvers)
                Step(solver, work, ignite: true);
        }

        return block.Read(work);
    }

    private BlockEquations Equations(double at, Effort how) => new(block, FrameAt(at), how);

    private double[] FrameAt(double at)
    {
        double[] copy = [.. frame];
        copy[strength.Slot] = at;
        return copy;
    }

    private bool Add(List<double[]> states, double[]? state)
    {
        bool isNew = state is not null && states.TrueForAll(known => Coordinate.Distance(coordinates, known, state) > SameState);
        if (isNew)
            states.Add(state!);
        return isNew;
    }

    private double[]? Unreacted(double at)
    {
        var newton = new Newton(Equations(at, rough));
        return newton.Solve(Passes(at, 1, seed: 0), 40)
            ?? newton.Solve(Passes(at, 0, seed: 0), 40)
            ?? newton.Solve(Passes(at, 40, seed: 0), 40);
    }

    private void Explore(List<double[]> states, double at, bool deflates)
    {
        var newton = new Newton(Equations(at, rough));
        double[][] ignited = [.. Boosts.Select(boost => Passes(at * boost, 4, seed: 0.01))];
        foreach (
            var start in ignited.Where((start, i) => i == 0 || Coordinate.Distance(coordinates, start, ignited[i - 1]) > 0.01)
        )
        {
            Add(states, newton.Solve(start, 30));
        }

        if (!deflates && states.Count < 2)
            return;

        double[] cold = Passes(at, 0, seed: 0.01);
        var between = states.Count > 1 ? states.Zip(states.Skip(1)).ToList() : [];
        foreach (var (a, b) in between.Append((cold, ignited[0])).Append((cold, ignited[^1])))
        {
            foreach (double share in new[] { 0.5, 0.15, 0.85 })
                Add(states, newton.SolveAvoiding([.. a.Select((value, i) => value + share * (b[i] - value))], states, 15));
        }
    }

    /// <summary>
    /// Goes round the loop a few times, from the state in which nothing has reacted and a seed of everything is present.
    /// </summary>
    private double[] Passes(double at, int count, double seed)
    {
        double[] work = FrameAt(at);
        foreach (var solver in block.Solvers)
        {
            var seeds = solver.Coordinates(work).Select(c => c.Kind == CoordinateKind.Amount ? seed * c.Scale : 0);
            solver.Write(work, [.. solver.Guess(work).Zip(seeds, (guess, extra) => guess + extra)]);
        }
        for (int pass = 0; pass < count; pass++)
        {
            foreach (var solver in block.Solvers)
                Step(solver, work, ignite: seed > 0);
        }
        return block.Read(work);
    }

    // A tank in a loop may have several states for its inlet. To ignite it, take the one furthest from that inlet.
    private void Step(UnitSolver solver, double[] work, bool ignite)
    {
        double[] before = solver.Read(work);
        UnitState? state = null;
        if ((ignite || IsDetailed) && solver is TankSolver && block.Solvers.Count > 1)
        {
            Coordinate[] own = [.. solver.Coordinates(work)];
            double[] inlet = solver.Guess(work);
            state = Attempt.Or(() =>
                solver
                    .Solve(work, rough with { IsBrief = true })
                    .States.MaxBy(s => (ignite ? 1 : -1) * Coordinate.Distance(own, inlet, s.Values))
            );
            solver.Write(work, before);
        }
        solver.Write(work, (state ?? solver.Follow(work, rough))?.Values ?? before);
    }

    private List<double[]> Traced(List<double[]> states)
    {
        // Where not even one state is known, the way starts from chemistry so slow that it cannot matter.
        double[] logStrengths =
            states.Count == 0 ? [-70, -LogStrengthRange, 0, LogStrengthRange] : [-LogStrengthRange, 0, LogStrengthRange];
        List<Station> stations =
        [
            .. logStrengths.Select(s => new Station(s, FrameAt(Math.Exp(s)), s == 0 ? states : StatesAt(Math.Exp(s)))),
        ];
        var tracer = new BranchTracer(block, new Parameter(strength, IsLogarithmic: true), rough);
        for (int round = 0; round < 3; round++)
        {
            foreach (var (low, high) in stations.Zip(stations.Skip(1)))
                tracer.Trace(low, high);
        }
        return stations[^2].States;
    }

    private List<double[]> StatesAt(double at)
    {
        List<double[]> states = [];
        Add(states, Unreacted(at));
        if (at > 1)
            Explore(states, at, deflates: false);
        return states;
    }
}
