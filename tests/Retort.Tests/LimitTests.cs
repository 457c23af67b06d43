namespace Retort.Tests;

/// <summary>Each limit of docs/limits.md is refused by name, and the work of a large case grows only with its size.</summary>
public class LimitTests
{
    private const string Feed = "feed: {volumetric-flow: 1 L/min, concentrations: {S0: 1 M}}\n";
    private const string Charge = "initial: {concentrations: {S0: 1 M}}\ntime: 10 min\n";
    private const string Tank = "reactor: {type: cstr, volume: 5 L}\n";
    private const string Report = "report: {x: C_S1}\n";

    private static readonly string Small = Chain(2) + Feed + Tank;

    private static readonly Dictionary<string, Func<string>> TooLarge = new()
    {
        ["aliases of a long text"] = () =>
            Small + $"parameters:\n  p: &p {Many(4000, _ => "1+")}1\n" + Many(1000, n => $"  p{n}: *p\n"),
        ["expression"] = () => Small + $"parameters: {{p: {Many(5000, _ => "1+")}1}}",
        ["brackets"] = () => Small + $"parameters: {{p: {new string('(', 65)}1{new string(')', 65)}}}",
        ["unit"] = () => Small + $"report: {{x: C_S1 in {new string('m', 201)}}}",
        ["equation"] = () => Small.Replace("-> S1", $"-> {Many(2000, _ => "S1 + ")}S1", StringComparison.Ordinal),
        ["species"] = () => Chain(1000) + Feed + Tank,
        ["reactions"] = () =>
            "fluid: liquid\nreactions:\n" + Many(5001, _ => "  - {equation: S0 -> S1, k: 1 1/s}\n") + Feed + Tank,
        ["tanks"] = () => Chain(2) + Feed + "reactor: {type: cstr, volume: 1 L, series: 10001}",
        ["tanks of several trains"] = () =>
            Chain(2) + Feed + "network: {A: {type: cstr, volume: 1 L, series: 2}, B: {type: cstr, volume: 1 L, series: 9999}}",
        ["tanks of many species"] = () => Chain(50) + Feed + "reactor: {type: cstr, volume: 1 L, series: 5000}",
        ["units"] = () => Chain(2) + Feed + "network:\n" + Many(10_001, n => $"  R{n}: {{type: pfr, volume: 1 L}}\n"),
        ["changes"] = () =>
            Small + Charge + "changes:\n" + Many(201, n => $"  - {{at: {n} s, set: {{feed.volumetric-flow: 0}}}}\n"),
        ["points that are kept"] = () => Small + "sweep: {reactor.volume: {from: 1 L, to: 2 L, points: 1000001}}",
        ["points"] = () =>
            Small + "parameters: {p0: 1, p1: 1}\nsweep:\n" + Many(2, n => $"  p{n}: {{from: 1, to: 2, points: 1e9}}\n"),
    };

    private static readonly Dictionary<string, Func<int, string>> Growing = new()
    {
        ["species in a batch"] = n => Chain(n) + Charge + "reactor: {type: batch}\n" + Report,
        ["species in a tank"] = n => Chain(n) + Feed + Tank + Report,
        ["tanks"] = n => Chain(2) + Feed + $"reactor: {{type: cstr, volume: 1 L, series: {n}}}\n" + Report,
        ["units"] = n => Chain(2) + Feed + Report + "network:\n" + Many(n, k => $"  R{k}: {{type: pfr, volume: 0.01 L}}\n"),
        ["report lines"] = n => Small + "report:\n" + Many(10 * n, k => $"  x{k}: {k} * C_S1\n"),
        ["parameters"] = n => Small + Report + "parameters:\n  p0: 1\n" + Many(10 * n, k => $"  p{k + 1}: p{k} + 1\n"),
        ["points of a table"] = n =>
            Small
            + $"parameters:\n  p: {{of: X_S0, at: [{Many(100 * n, k => $"{k}.0,")}1e9], values: [{Many(100 * n, _ => "1.0,")}1]}}",
    };

    public static TheoryData<string> Limits => [.. TooLarge.Keys];

    public static TheoryData<string> Sizes => [.. Growing.Keys];

    [Theory]
    [MemberData(nameof(Limits))]
    public void A_case_just_past_a_limit_is_refused(string what) =>
        Assert.Equal("limit", Solve.Errors(TooLarge[what](), Status.InvalidInput)[0].Code);

    [Fact]
    public void Too_many_samples_are_refused() =>
        Assert.Equal(
            "out-of-range",
            Case.Parse(Small + "uncertainty: {samples: 2e9, inputs: {reactor.volume: 'uniform(1 L, 2 L)'}}").Mistake().Code
        );

    // Memory stands in for time, which would depend on the machine. Quadratic growth would be a factor of 100.
    [Theory]
    [MemberData(nameof(Sizes))]
    public void Ten_times_the_size_allocates_under_thirty_times_the_memory(string what)
    {
        long Allocated(int size)
        {
            string text = Growing[what](size);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Solve.One(text);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(2);

        Assert.InRange((double)Allocated(200) / Allocated(20), 2, 30);
    }

    [Fact]
    public void A_target_with_no_value_is_not_shown_as_NaN()
    {
        string text = Chain(1) + Feed.Replace("1 M", "0 M", StringComparison.Ordinal) + "reactor: {type: pfr}\nuntil: X_S0 = 0.5";

        Assert.DoesNotContain("NaN", Assert.Single(Case.Parse(text).Solve().Errors).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_transient_tube_that_gets_absurdly_hot_says_so()
    {
        Case tube = Case.Parse(Chain(1) + Feed + Charge + "reactor: {type: pfr, volume: 5 L, heat: adiabatic}")
            .With("fluid", "{phase: liquid, heat-capacity: 1e-12 kJ/(L*K)}")
            .With("reactions.1.heat-of-reaction", "-70 kJ/mol")
            .With("feed.temperature", "300 K");

        Assert.Equal("too-hot", Assert.Single(Solve.Errors(tube, Status.NoSolution)).Code);
    }

    [Fact]
    public void A_fit_whose_squares_overflow_has_no_answer()
    {
        using var folder = new ScratchFolder();
        folder.Write("d.csv", "x,y\n1,1\n2,2\n3,3\n");
        const string Fit =
            "parameters: {k: 1}\nfit: {data: d.csv, conditions: {x: x}, measured: {sin(k) * x + 1e200: y}, estimate: [k]}";

        Assert.Equal("undefined", Solve.Errors(Case.Load(folder.Write("fit.yaml", Fit)), Status.NoSolution)[0].Code);
    }

    private static string Chain(int reactions) =>
        "fluid: liquid\nreactions:\n" + Many(reactions, n => $"  - {{equation: S{n} -> S{n + 1}, k: 1 1/min}}\n");

    private static string Many(int count, Func<int, string> item) => string.Concat(Enumerable.Range(0, count).Select(item));
}
