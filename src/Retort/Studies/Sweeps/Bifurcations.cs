using Retort.Numerics;

namespace Retort.Studies;

/// <summary>
/// Follows the steady states of tanks over the range of a sweep, and finds where their number or stability changes.
/// </summary>
internal sealed class Bifurcations(Model model, Axis axis, Effort effort)
{
    private const int Intervals = 16;
    private const int FineIntervals = 256;

    private readonly Parameter parameter = new(axis.Input.Symbol, axis.Low > 0 && axis.High > 20 * axis.Low);
    private readonly StateOrder order = new(model);
    private readonly List<(BifurcationKind Kind, double[] Frame)> found = [];

    /// <summary>The points of each piece of curve, in the order in which they join up.</summary>
    public List<List<double[]>> Curves { get; } = [];

    /// <summary>By rising value of the input.</summary>
    public IEnumerable<(BifurcationKind Kind, double[] Frame)> Points =>
        found.OrderBy(point => point.Frame[parameter.Symbol.Slot]);

    private Block Whole => model.Plant.Whole;

    /// <summary>Whether a sweep is one that has branches to follow: of one continuous input, with nothing but tanks.</summary>
    public static bool Apply(Model model) =>
        model is { Axes: [var axis], Target: null, Design: null }
        && axis.High > axis.Low
        && model.Inputs.Binder.Structural.Count == 0
        && model.Plant.Whole.IsAlgebraic
        && model.Plant.Whole.Solvers.Any(solver => solver is TankSolver { IsLinear: false });

    /// <param name="multiple">
    /// Values at which the sweep found several states, which may lie on a closed curve of their own.
    /// </param>
    public void Trace(IReadOnlyList<double> multiple)
    {
        double low = parameter.Coordinate(axis.Low);
        double high = parameter.Coordinate(axis.High);
        var even = Enumerable.Range(0, Intervals + 1).Select(i => low + (high - low) * i / Intervals);
        var extra = multiple
            .Select(parameter.Coordinate)
            .Concat(Islands(low, high))
            .Where(c => Math.Abs(Math.IEEERemainder((c - low) / (high - low) * Intervals, 1)) > 1e-3);
        List<Station> stations =
        [
            .. even.Concat(extra.Take(4 * Intervals)).Distinct().Order().Select(StationAt).OfType<Station>(),
        ];

        var tracer = new BranchTracer(Whole, parameter, effort);
        List<Branch> branches =
        [
            .. stations
                .Zip(stations.Skip(1))
                .SelectMany(pair => tracer.Trace(pair.First, pair.Second))
                .Where(b => b.Points.Count > 1),
        ];
        foreach (var branch in branches)
            Inspect(branch);
        FindCorners([.. branches.Where(branch => branch.IsCutShort)]);
        Join(branches.ConvertAll(branch => branch.Points.ConvertAll(branch.FrameAt)));
    }

    /// <summary>
    /// Where a finer look shows more states than just before, so that a closed curve between two stations is met.
    /// </summary>
    private IEnumerable<double> Islands(double low, double high)
    {
        int looks = Math.Max(Intervals, FineIntervals / Whole.Solvers.Count);
        double[] places = [.. Enumerable.Range(0, looks + 1).Select(i => low + (high - low) * i / looks)];
        int[] counts = Array.ConvertAll(places, place => StationAt(place)?.States.Count ?? 0);
        return places.Where((_, i) => i > 0 && counts[i] > counts[i - 1]);
    }

    private Station? StationAt(double coordinate) =>
        Attempt.Or(() =>
        {
            double[] frame = model.Inputs.Symbols.NewFrame();
            frame[parameter.Symbol.Slot] = Math.Clamp(parameter.Value(coordinate), axis.Low, axis.High);
            model.Prepare(frame);
            return new Station(coordinate, frame, model.Plant.Solve(frame, effort).ConvertAll(state => Whole.Read(state.Frame)));
        });

    private Stability StabilityAt(Branch branch, CurvePoint point) =>
        Stability.Of(model.Plant, model.System, branch.FrameAt(point), effort);

    private void Inspect(Branch branch)
    {
        List<CurvePoint> points = branch.Points;

        // At a fold one eigenvalue is zero, so each side of it is judged a little way off.
        CurvePoint Beside(int i, int toward) =>
            points[i].IsFold ? branch.Curve.Between(points[i], points[toward], 1e-3) ?? points[toward] : points[i];

        for (int i = 1; i < points.Count; i++)
        {
            FindChanges(branch, Beside(i - 1, i), Beside(i, i - 1), depth: 0);
            if (points[i].IsFold && i + 1 < points.Count)
                AddFold(branch.FrameAt(points[i]), branch.FrameAt(Beside(i, i - 1)), branch.FrameAt(Beside(i, i + 1)));
        }
    }

    /// <summary>
    /// One of the two states that meet is a saddle. The tank ignites if the other is the colder or less converted.
    /// </summary>
    private void AddFold(double[] fold, double[] one, double[] other)
    {
        bool isSaddle = Stability.Of(model.Plant, model.System, one, effort).GrowingModes % 2 == 1;
        var (running, beyond) = isSaddle ? (other, one) : (one, other);
        Add(order.Compare(running, beyond) < 0 ? BifurcationKind.Ignition : BifurcationKind.Extinction, fold);
    }

    /// <summary>
    /// Bisects to where the number of growing modes changes: a Hopf point if a pair crosses, else a meeting with washout.
    /// </summary>
    private void FindChanges(Branch branch, CurvePoint a, CurvePoint b, int depth)
    {
        int before = StabilityAt(branch, a).GrowingModes;
        if (depth > 4 || StabilityAt(branch, b).GrowingModes == before)
            return;
        double share = ScalarSearch.Edge(
            s => branch.Curve.Between(a, b, s) is not { } point || StabilityAt(branch, point).GrowingModes != before,
            0,
            1,
            1e-11
        );
        if ((branch.Curve.Between(a, b, share) ?? branch.Curve.Between(a, b, share - 1e-9)) is not { } change)
            return;
        var crossing = StabilityAt(branch, change).Eigenvalues.MinBy(value => Math.Abs(value.Real));
        bool isSmooth =
            Math.Abs(crossing.Real)
            < 1e-5 * (StabilityAt(branch, a).Eigenvalues.Max(value => value.Magnitude) + crossing.Magnitude);
        if (
            isSmooth
            && (
                Stability.Oscillates(crossing)
                || change.X.SkipLast(1).Where((x, i) => x < 1e-7 * branch.Equations.Coordinates[i].Scale).Any()
            )
        )
        {
            Add(Stability.Oscillates(crossing) ? BifurcationKind.Hopf : BifurcationKind.Washout, branch.FrameAt(change));
        }

        if (share < 0.999 && branch.Curve.Between(a, b, share + 1e-4) is { } after)
            FindChanges(branch, after, b, depth + 1);
    }

    /// <summary>
    /// Where a reactant runs out, two branches can meet at a corner. Both then end there, coming from one side.
    /// </summary>
    private void FindCorners(List<Branch> cutShort)
    {
        foreach (var (i, one) in cutShort.Index())
        {
            foreach (var other in cutShort.Skip(i + 1))
            {
                bool meet = Coordinate.Distance(one.Equations.Coordinates, one.Points[^1].X, other.Points[^1].X) < 1e-5;
                if (meet && one.Points[^1].Tangent[^1] * other.Points[^1].Tangent[^1] > 0)
                    AddFold(one.FrameAt(one.Points[^1]), one.FrameAt(one.Points[0]), other.FrameAt(other.Points[0]));
            }
        }
    }

    private void Add(BifurcationKind kind, double[] frame)
    {
        if (!found.Exists(known => known.Kind == kind && AreSame(known.Frame, frame)))
            found.Add((kind, frame));
    }

    private bool AreSame(double[] a, double[] b) =>
        Math.Abs(a[parameter.Symbol.Slot] - b[parameter.Symbol.Slot]) <= 1e-6 * Math.Abs(a[parameter.Symbol.Slot])
        && Coordinate.Distance(Whole.Coordinates(a), Whole.Read(a), Whole.Read(b)) < 1e-4;

    /// <summary>Strings the pieces between stations together, end to end.</summary>
    private void Join(List<List<double[]>> pieces)
    {
        while (pieces.Count > 0)
        {
            List<double[]> curve = pieces[0];
            pieces.RemoveAt(0);
            for (int end = 0; end < 2; end++, curve.Reverse())
            {
                while (pieces.Find(piece => AreSame(piece[0], curve[^1]) || AreSame(piece[^1], curve[^1])) is { } next)
                {
                    pieces.Remove(next);
                    curve.AddRange((AreSame(next[0], curve[^1]) ? next : Enumerable.Reverse(next)).Skip(1));
                }
            }
            Curves.Add(curve);
        }
    }
}
