using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Solves one design: samples the whole range, refines the most promising points, and keeps the best.</summary>
/// <remarks>Every steady state of a sample is a candidate. A refinement stays on its branch, and on the stable part of it.</remarks>
internal sealed class DesignSearch(Model model, IOperation operation, Measurement measurement, double[] frame, Effort given)
{
    /// <summary>How far a constraint may be missed, as a share of its scale.</summary>
    private const double Slack = 2e-7;

    private static readonly int[] Primes = [.. Enumerable.Range(2, 240).Where(n => Enumerable.Range(2, n - 2).All(d => n % d != 0))];

    private readonly DesignProblem problem = model.Design!;
    private readonly Effort effort = given with { Tolerance = Math.Min(given.Tolerance, 1e-10), IsBrief = true };
    private double[] scales = [];
    private Diagnostic? failure;

    private int Size => problem.Inputs.Count;

    private IEnumerable<int> Constraints => Enumerable.Range(0, problem.Constraints.Count);

    /// <summary>The objective, then the two sides of each constraint.</summary>
    public static Expr[] Outputs(DesignProblem problem) => [problem.Objective ?? 0, .. problem.Constraints.SelectMany(c => new[] { c.Left, c.Right })];

    /// <exception cref="DiagnosticException">No inputs in the range meet the constraints.</exception>
    public (PlantState State, List<string> Notes) Run(Action<double> progress)
    {
        double[] start = [.. problem.Inputs.Select(input => input.Position(frame[input.Input.Symbol.Slot]))];
        List<Point> samples = [.. Work.Map([start, .. SamplePositions()], Sample, done => progress(done / 2), effort.Cancellation).SelectMany(points => points)];
        if (samples.Count == 0)
            throw new DiagnosticException("design-infeasible", problem.Definition.Span, $"The case has no solution anywhere in the range of the design. {failure?.Problem}", failure?.Remedy);
        scales = [.. Constraints.Select(k => Scale(samples, k))];

        List<Point> starts = [.. samples.GroupBy(point => point.IsUnstable).SelectMany(group => Promising([.. group]))];
        Point[] refined = Work.Map(starts, Refine, done => progress(0.5 + done / 2), effort.Cancellation);
        List<Point> feasible = [.. refined.Where(point => Violation(point) <= Slack)];
        if (feasible.Count == 0)
            throw Infeasible(refined.MinBy(Violation)!);

        var ranked = feasible.OrderBy(point => point.IsUnstable);
        Point best = (problem.Objective is null ? ranked.ThenBy(point => Apart(point.Position, start)) : ranked.ThenBy(point => point.Raw[0])).First();
        Warn(best, feasible);
        return (best.State, [.. Notes(best)]);
    }

    /// <summary>An even grid for one input; for more, a Halton sequence and the two far corners.</summary>
    private IEnumerable<double[]> SamplePositions()
    {
        int count = Math.Min(24 * (Size + 1), 400);
        if (Size == 1)
            return Enumerable.Range(0, count + 1).Select(i => new[] { (double)i / count });
        static double Halton(int index, int prime) => index == 0 ? 0 : (index % prime + Halton(index / prime, prime)) / prime;

        return Enumerable.Range(0, count).Select(i => Array.ConvertAll(Primes[..Size], prime => Halton(i, prime))).Append([.. Enumerable.Repeat(1.0, Size)]);
    }

    private List<Point> Sample(double[] position)
    {
        List<PlantState> states = Attempt.Or(() => operation.Solve(Placed(frame, position), effort), error => failure ??= error) ?? [];
        return [.. states.Select(state => Measure(position, state)).OfType<Point>()];
    }

    private double[] Placed(double[] template, double[] position)
    {
        double[] placed = [.. template];
        foreach (var (input, share) in problem.Inputs.Zip(position))
            placed[input.Input.Symbol.Slot] = input.Value(share);
        model.Prepare(placed);
        return placed;
    }

    private Point? Measure(double[] position, PlantState state)
    {
        double[] raw = measurement.Values(state, effort);
        return Array.TrueForAll(raw, double.IsFinite) && Validation.OutsideTable(model.Plant, state, effort) is null
            ? new Point(this, position, state, raw, Stability.Of(model.Plant, model.System, state.Frame, effort).IsStable == false)
            : null;
    }

    private double Gap(Point point, int k) =>
        (point.Raw[2 * k + 1] - point.Raw[2 * k + 2]) * (problem.Constraints[k].Relation is Relation.Greater or Relation.GreaterOrEqual ? -1 : 1);

    /// <summary>How much of a gap matters: the size of its limit, or its usual size over the range if that is less.</summary>
    private double Scale(List<Point> samples, int k)
    {
        double usual = samples.Select(point => Math.Abs(Gap(point, k))).Order().ElementAt(samples.Count / 2);
        double limit = samples.Min(point => Math.Abs(point.Raw[2 * k + 2]));
        return new[] { Math.Max(usual, 0.01 * limit), limit }.Where(size => size > 0).DefaultIfEmpty(1).Min();
    }

    private double Violation(Point point) => Constraints.Sum(k => Sqp<Point>.Violation(point.Values, problem.Equalities, k));

    /// <summary>The best few points that lie apart, judged in turn by the constraints and by the objective as well.</summary>
    private IEnumerable<Point> Promising(List<Point> points)
    {
        var rank = points.OrderBy(point => point.Raw[0]).Index().ToDictionary(p => p.Item, p => problem.Objective is null ? 0 : (double)p.Index / points.Count);
        int most = Math.Min(4 + 2 * Size, 12);
        List<Point> chosen = [];
        foreach (double weight in new[] { 1e3, 1 })
        {
            int quota = weight > 1 ? most / 2 : most;
            foreach (var point in points.OrderBy(point => weight * Violation(point) + rank[point]))
            {
                bool IsNear(Point other) => Apart(other.Position, point.Position) < 0.12 && Apart(other.Values[1..], point.Values[1..]) < 1 && other.Position != point.Position;
                if (chosen.Count < quota && !chosen.Contains(point) && !chosen.Exists(IsNear))
                    chosen.Add(point);
            }
        }
        return chosen;
    }

    private Point Refine(Point start)
    {
        var search = new Sqp<Point>(start, problem.Equalities);
        Point end = search.Run();
        end.IsBlocked = search.IsBlocked;
        return end;
    }

    private static double Apart(double[] a, double[] b) => a.Zip(b, (x, y) => Math.Abs(x - y)).DefaultIfEmpty().Max();

    private string Where(Point point) => Prose.List(problem.Inputs.Select((input, i) => input.Input.Show(input.Value(point.Position[i]))));

    private string Reached(Point point, int k)
    {
        Comparison.Wording words = problem.Constraints[k].Words;
        Units.Unit unit = model.Units.UnitFor(words.Dimension);
        return $"{words.Subject} = {(words.IsDifference ? unit.AsDifference : unit).Show(point.Raw[2 * k + 1])}";
    }

    private DiagnosticException Infeasible(Point closest)
    {
        int[] broken = [.. Constraints.Where(k => Sqp<Point>.Violation(closest.Values, problem.Equalities, k) > Slack / problem.Constraints.Count)];
        Snippet[] texts = Array.ConvertAll(broken, k => problem.Constraints[k].Words.Whole);
        string together = problem.Constraints.Count > broken.Length ? " together with the others" : "";
        return new("design-infeasible", texts[0].Span,
            $"The constraint {Prose.List(texts.Select(text => text.Text))} cannot be met{together} within the range of the design. "
            + $"The closest reached is {Prose.List(broken.Select(k => Reached(closest, k)))}, with {Where(closest)}.",
            "Widen the range, or relax the constraint.");
    }

    private IEnumerable<string> Notes(Point best)
    {
        List<string> active =
        [
            .. Constraints.Skip(problem.Equalities).Where(k => Math.Abs(best.Values[k + 1]) < 10 * Slack).Select(k => $"the constraint {problem.Constraints[k].Words.Whole}"),
            .. problem.Inputs.Zip(best.Position).Where(p => p.Second is < 1e-7 or > 1 - 1e-7).Select(p => $"the {(p.Second < 0.5 ? "lower" : "upper")} bound of {p.First.Input.Name}"),
        ];
        yield return active.Count > 0 ? $"Active: {Prose.List(active)}." : "No bound or inequality is active.";
        if (problem.Objective is not null)
            yield return "This is the best of several local searches, started from samples of the whole range.";
    }

    private void Warn(Point best, List<Point> feasible)
    {
        void Add(string code, string text, string remedy) => best.State.Warnings.Add(Diagnostic.Warning(code, problem.Definition.Span, text, remedy));

        if (best.IsUnstable)
            Add("unstable-design", "The design is met only at an unstable steady state.", "It can be held only by feedback control.");
        if (best.IsBlocked && problem.Objective is not null)
            Add("design-at-edge", "The search stopped at an edge beyond which this steady state is unstable or does not exist.", "The optimum may lie elsewhere along that edge, and a reactor run there has no margin. Add a constraint that keeps away from it.");
        if (problem.Objective is null && feasible.Find(other => Apart(other.Position, best.Position) > 1e-3) is { } other)
            Add("design-not-unique", $"Other inputs meet the constraints too, such as {Where(other)}.", "The one nearest to the case's own values is given. Narrow the range, or add an objective.");

        var others = Attempt.Or(() => model.Plant.Solve(best.State.Frame, given)) ?? [];
        best.State.Certainty = others.Select(state => state.Certainty).DefaultIfEmpty(Certainty.Searched).Max();
        if (others.Count > 1)
        {
            var coordinates = model.Plant.Whole.Coordinates(best.State.Frame);
            int used = new StateOrder(model).Sort(others).Index().MinBy(s => Coordinate.Distance(coordinates, model.Plant.Whole.Read(s.Item.Frame), model.Plant.Whole.Read(best.State.Frame))).Index;
            string kind = Stability.Of(model.Plant, model.System, best.State.Frame, effort).Kind is { } known ? $", a {known}" : "";
            Add("other-steady-states", $"These inputs give {Prose.Count(others.Count)} steady states. The design uses number {Prose.Count(used + 1)}, by rising temperature and conversion{kind}.",
                "A start-up may reach another; run the case without design to see them all.");
        }
    }

    private sealed class Point(DesignSearch search, double[] position, PlantState state, double[] raw, bool isUnstable) : ISqpPoint<Point>
    {
        public double[] Position { get; } = position;

        public PlantState State { get; } = state;

        public double[] Raw { get; } = raw;

        public bool IsUnstable { get; } = isUnstable;

        public bool IsBlocked { get; set; }

        // asinh leaves small gaps as they are, and tames those that grow exponentially.
        public double[] Values => field ??= [Raw[0], .. search.Constraints.Select(k => Math.Asinh(search.Gap(this, k) / search.scales[k]))];

        public Point? MoveTo(double[] target)
        {
            PlantState? moved = Attempt.Or(() => search.Follow(State.Frame, target));
            return moved is not null && search.Measure(target, moved) is { } point && (IsUnstable || !point.IsUnstable) ? point : null;
        }
    }

    private PlantState? Follow(double[] solved, double[] position) => operation.Follow(Placed(solved, position), effort);
}
