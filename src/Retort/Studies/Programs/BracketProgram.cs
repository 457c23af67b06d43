using Retort.Cases;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Finds every root of one equation in its bracket, in rising order.</summary>
internal sealed class BracketProgram
{
    private const int MostRoots = 1000;
    private const int HighestDerivative = 5;

    private readonly ProgramRun run;
    private readonly ProgramEquation equation;
    private readonly Interval bracket;
    private readonly Func<double, double> f;
    private bool isComplete = true;

    public BracketProgram(ProgramRun run)
    {
        this.run = run;
        equation = run.Model.Equations[0];
        bracket = new Interval(
            run.Model.Setting(StatementKind.Minimum, equation.Symbol)!.Value,
            run.Model.Setting(StatementKind.Maximum, equation.Symbol)!.Value
        );
        f = Compiled(equation.Right);
    }

    private Snippet Name => equation.Statement.Name;

    public List<Solution> Solve()
    {
        var enclosures = new ZeroEnclosures(equation.Right, equation.Symbol, run.Model.NewFrame());
        var (found, open) = enclosures.Search(bracket, run.Cancellation);
        if (open.FindAll(box => !enclosures.IsMonotonic(box)) is { Count: > 0 } doubtful)
            WarnOfOpen(doubtful);

        List<Interval> stretches = ZeroEnclosures.Joined(found.Concat(open.SelectMany(SignChange)));
        List<Interval> roots = [.. stretches.Where(stretch => !IsFlat(stretch) && Vanishes(stretch))];
        if (roots.Count > MostRoots)
        {
            string problem = $"The bracket holds more than {Prose.Count(MostRoots)} roots.";
            throw new DiagnosticException("limit", Name.Span, problem, "Narrow it.");
        }

        Certainty certainty = isComplete ? Certainty.Proven : Certainty.Searched;
        return roots.Count > 0
            ? roots.ConvertAll(stretch => new Solution { Results = run.ResultsAt([Locate(stretch)]), Certainty = certainty })
            : throw new DiagnosticException(NoRoot());
    }

    private Func<double, double> Compiled(Expr function)
    {
        Kernel.Bound kernel = new Kernel([equation.Symbol], [function]).Bind(run.Model.NewFrame());
        return x =>
        {
            kernel.Arguments[0] = x;
            return kernel.Evaluate(0);
        };
    }

    private static double? Crossing(Func<double, double> function, Interval range)
    {
        double low = function(range.Low);
        double high = function(range.High);
        return (low < 0 && high > 0) || (low > 0 && high < 0)
            ? ScalarSearch.Root(function, range.Low, range.High, low, high, 0)
            : null;
    }

    private IEnumerable<Interval> SignChange(Interval box) =>
        Crossing(f, box) is { } x ? [new Interval(Math.BitDecrement(x), x)]
        : f(box.Low) == 0 ? [box.Low]
        : f(box.High) == 0 ? [box.High]
        : [];

    /// <summary>Warns if the equation holds all along a stretch, which is then no root.</summary>
    private bool IsFlat(Interval stretch)
    {
        if (stretch.Width <= 1e-3 * bracket.Width || stretch.Width <= 0.05 * stretch.Magnitude)
            return false;
        Warn(
            "flat",
            $"f({Name}) cannot be told from zero {Along(stretch)}, so no single root is given there.",
            "Check the equation."
        );
        isComplete = false;
        return true;
    }

    /// <summary>Whether the function falls to zero at a stretch. At a pole it rises, and at a jump it stays as it is.</summary>
    private bool Vanishes(Interval stretch)
    {
        double reach = Math.Max(1e-8 * stretch.Magnitude + 1e-250, Math.Min(1e3 * stretch.Width, 0.1 * bracket.Width));
        bool? Falls(double edge, double outward)
        {
            // Another root or the end of the domain may lie at one distance, but hardly at all three.
            double[] beyond = [.. new[] { 1, 0.3, 0.03 }.Select(share => f(edge + share * outward)).Where(double.IsFinite)];
            return beyond.Length == 0 ? null : Math.Abs(f(edge)) < 0.02 * beyond.Max(Math.Abs);
        }

        bool? left = Falls(stretch.Low, -reach);
        bool? right = Falls(stretch.High, reach);
        return (left == true || right == true) && ((left != false && right != false) || ExactZero(stretch) is not null);
    }

    /// <summary>A double at which the function is exactly zero: zero itself, an end, or any in a stretch of only a few.</summary>
    private double? ExactZero(Interval stretch)
    {
        const int MostTried = 64;
        List<double> tried = [0, bracket.Low, bracket.High];
        bool isNarrow = stretch.Width < 1e-14 * stretch.Magnitude;
        for (double x = stretch.Low; isNarrow && tried.Count < MostTried; x = Math.BitIncrement(x))
            tried.Add(x);
        return tried.Where(x => stretch.Contains(x) && f(x) == 0).Select(x => (double?)x).FirstOrDefault();
    }

    private double Locate(Interval stretch)
    {
        if (ExactZero(stretch) is { } exact)
            return exact;
        if (stretch.Width > 1e-12 * stretch.Magnitude && MultipleRoot(stretch) is { } multiple)
            return multiple;

        double[] places = [stretch.Middle, stretch.Low, stretch.High];
        double root = Crossing(f, stretch) ?? places.Where(x => double.IsFinite(f(x))).MinBy(x => Math.Abs(f(x)));
        if (stretch.Width > 10 * ProgramRun.Promised * Math.Abs(root))
        {
            Warn(
                "digits",
                $"Rounding hides the sign of f({Name}) {Along(stretch)}, so this root may have fewer than six correct digits.",
                "Rewrite the equation without a small difference of large numbers."
            );
        }

        return root;
    }

    /// <summary>Rounding blurs a root of multiplicity m, but it is a simple root of derivative m − 1.</summary>
    private double? MultipleRoot(Interval stretch)
    {
        const int MostNodes = 20_000;
        double? root = null;
        Expr derivative = equation.Right;
        for (int order = 1; order <= HighestDerivative && ExprGraph.InOrder([derivative]).Count < MostNodes; order++)
        {
            derivative = derivative.Derivative(equation.Symbol);
            Func<double, double> function = Compiled(derivative);
            if (Crossing(function, stretch) is { } crossing)
                root = crossing;
            else if (!(Math.Abs(function(stretch.Middle)) < Math.Abs(function(stretch.Low)) / 2))
                break;
        }

        return root;
    }

    private void WarnOfOpen(List<Interval> open)
    {
        isComplete = false;
        Warn(
            "incomplete",
            $"The search could not be completed {Along(open.Aggregate((a, b) => a.Hull(b)))}: a root there may be missed.",
            "Narrow the bracket."
        );
    }

    private Diagnostic NoRoot()
    {
        double[] places = [bracket.Low, bracket.Middle, bracket.High];
        if (places.All(x => !double.IsFinite(f(x))) && run.FaultAt([bracket.Middle]) is { } fault)
            return fault.AsError(run.Where([bracket.Middle]));

        string At(double x) => double.IsFinite(f(x)) ? Prose.Number(f(x)) : "undefined";
        string ends = $"It is {At(bracket.Low)} at the lower end and {At(bracket.High)} at the upper";
        string pole = f(bracket.Low) * f(bracket.High) < 0 ? ", but changes sign only at a pole, a jump or a gap" : "";
        return Diagnostic.Error(
            "no-root",
            Name.Span,
            $"f({Name}) has no {(isComplete ? "" : "distinct ")}root {Along(bracket)}. {ends}{pole}.",
            $"Change {Name}(min) and {Name}(max), or check the equation."
        );
    }

    private string Along(Interval range) => $"from {Name} = {Prose.Number(range.Low)} to {Prose.Number(range.High)}";

    private void Warn(string code, string problem, string remedy) => run.Diagnostics.Warning(code, Name.Span, problem, remedy);
}
