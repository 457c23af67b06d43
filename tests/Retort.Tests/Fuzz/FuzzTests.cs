using Retort.Cases;
using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Tests;

/// <summary>Any input ends in an answer or a message: no exception, no number that is none, and no hang.</summary>
public class FuzzTests
{
    private static readonly Case Tank = Case.Parse(SampleTank.Text);

    [Fact]
    public void Units()
    {
        string[] seeds = ["L/(mol*min)", "J/mol K", "L mol-1 s-1", "m³/kg cat·h", "mol/(s*g*atm^1.5)", "deg C", "lb-mol^(1/3)"];

        Mutator.Try(seeds, 10_000, text => Parses(() => Assert.True(double.IsNormal(UnitParser.Parse(Typed(text)).Factor))));
    }

    [Fact]
    public void Expressions()
    {
        string[] seeds =
        [
            "k1 * C_A^2 / (1 + (0.5 L/mol) * C_B)^2 in mol^2/L^2/s",
            "if(X_A >= 0.4 and not T > 300 K, exp(-1.5e-3), 2×10⁻³)",
            "arrhenius(k1, 50 kJ/mol, 300 K) * tau",
            "max(C[\"A\"], 1 M)^0.5 / sqrt(start(C_A))",
            "yield(B, A) + selectivity(B, A, 2) in %",
            "T - start(T) in degC",
            "reactor.volume / feed.volumetric_flow in min",
        ];

        Mutator.Try(seeds, 2000, text => Ends(Tank.With("report.x", text)));
    }

    [Fact]
    public void Equations()
    {
        string[] seeds = ["2 A + 1/2 O2 <=> C", "H+ + OH- -> H2O", "A + 2 * ⇌ 2 A*", "½ 1-butene → 0.5 CH2(S)"];

        void Read(string text) =>
            Assert.All(EquationParser.Parse(Typed(text), name => name == "*").Participants, term =>
                Assert.True(double.IsNormal(term.Coefficient))
            );

        Mutator.Try(seeds, 10_000, text => Parses(() => Read(text)));
    }

    [Fact]
    public void Programs()
    {
        string[] seeds =
        [
            "d(a)/d(t) = -k*a^2\ndb/dt = k*a - b\nk = if (t < 1) then (0.5) else (exp(-2))\na(0) = 2\nb(0) = 0\nt(0) = 0\nt(f) = 3\n",
            "f(x) = x^2 - c\nc = sqrt(4) # two\nx(min) = 0\nx(max) = 5\n",
            "Roots |POLVER05_1 |1\nf(x) = x + y - 3\nf(y) = ln(x) * y - 0.5 = 0\nx(0) = 2\ny(0) = 1\n",
            "y' = 2y - abs(t)\ny(0) = 1\nt|0:1\n",
        ];

        Mutator.Try(seeds, 1500, text => Ends(Case.Parse(text, "fuzz.pol")));
    }

    [Fact]
    public void Chemkin_files()
    {
        string[] seeds =
        [
            Mechanisms.Chemkin("A = B 1.0E3 0.5 2000\nDUP\nA => B 1 0 0\nFORD /A 1.5/\nDUP"),
            Mechanisms.Chemkin("2X (+M) <=> D (+M) 1e12 0 0\nLOW / 1e18 -1 0 /\nTROE / 0.5 100 1000 /\nA/2/ B/0.5/"),
            Mechanisms.Chemkin(
                "A + M = B + M 1e9 0 10\nREV / 1e8 0 20 /\nD = X + X 1 0 0\nPLOG / 1 1e3 0 0 /\nPLOG / 10 1e4 0 0 /"
            ),
        ];
        using var folder = new ScratchFolder();

        Mutator.Try(seeds, 1000, text => EndsWithFile(folder, "mech", text, () => Mechanisms.Charge(folder)));
    }

    [Fact]
    public void Cantera_files()
    {
        string[] seeds =
        [
            Mechanisms.Cantera("{equation: A <=> B, rate-constant: {A: 1e3 1/s, b: 0.5, Ea: 2 kJ/mol}}"),
            Mechanisms.Cantera("{equation: 2 X + M => D + M, rate-constant: [1e9, 0, 0], efficiencies: {A: 2}}"),
        ];
        using var folder = new ScratchFolder();

        Mutator.Try(seeds, 1000, text => EndsWithFile(folder, "mech", text, () => Mechanisms.Charge(folder)));
    }

    [Fact]
    public void Data_tables()
    {
        string[] seeds =
        [
            "t (min),C (M)\n0,0.1\n1,1.2\n2,1.9\n3,3.1\n",
            "Run 1\nt;C\nmin;M\n0;0,1\n1;1,2\n2;\"1,9\"\n3;NA\n",
            "t C[M]\n0:00:30 0.5\n0:01:00 1e0\n0:02:00 2×10^0\n",
        ];
        const string Fit =
            "parameters: {k: 1 M/min}\nfit: {data: d.csv, conditions: {x: t in min}, measured: {k * x: C}, estimate: [k]}";
        using var folder = new ScratchFolder();
        string path = folder.Write("fit.yaml", Fit);

        Mutator.Try(seeds, 500, text => EndsWithFile(folder, "d.csv", text, () => Case.Load(path)));
    }

    [Fact]
    public void Cases()
    {
        string[] names =
        [
            "packed-bed",
            "cstr-sizing",
            "jacketed-batch",
            "rate-table",
            "semibatch",
            "start-up",
            "recycle-and-purge",
        ];
        string[] seeds = [.. names.Select(name => File.ReadAllText(Repository.PathOf($"examples/{name}.yaml")))];

        Mutator.Try(seeds, 1000, text => Ends(Case.Parse(text, "fuzz.yaml")));
    }

    private static Snippet Typed(string text) => Snippet.Detached(text, "fuzz");

    private static bool Parses(Action read)
    {
        try
        {
            read();
            return true;
        }
        catch (DiagnosticException refusal)
        {
            AssertReadable(refusal.Diagnostic);
            return false;
        }
    }

    private static bool EndsWithFile(ScratchFolder folder, string name, string text, Func<Case> load)
    {
        File.WriteAllBytes(folder.PathOf(name), System.Text.Encoding.UTF8.GetBytes(text));
        return Ends(load());
    }

    private static bool Ends(Case problem)
    {
        // This only turns a hang into a failure that names its input.
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        Outcome outcome = problem.Solve(cancellation: patience.Token);

        Assert.Equal(outcome.Status == Status.Solved, outcome.Errors.Count == 0);
        Assert.All(outcome.Errors.Concat(outcome.Warnings), AssertReadable);
        Assert.All(outcome.Solutions.SelectMany(solution => solution.Results), result =>
            Assert.True(result.Value is { } value ? double.IsFinite(value) : result.Reason is not null)
        );
        return outcome.Status == Status.Solved;
    }

    private static void AssertReadable(Diagnostic message) =>
        Assert.Contains(message.Problem, message.ToString(), StringComparison.Ordinal);
}
