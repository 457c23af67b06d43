using Retort.Cases;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Studies;
using Retort.Symbolics;

namespace Retort.Reports;

/// <summary>A case as a Python script that needs only SciPy: a function for each unit, solved in the order of the flow.</summary>
internal sealed class PythonWriter(Explanation explanation)
    : ProgramWriter(explanation, explanation.Program(isPolymath: false), new PythonNotation())
{
    // A stop this near the start only marks a guard against dividing by zero, and Python would overflow before it.
    private const double Negligible = 1e-100;

    private const string Imports = """
        from math import atan, cos, erf, sin, tan, tanh

        import numpy as np
        from numpy import exp, log, sqrt
        from scipy.integrate import quad, solve_ivp
        from scipy.optimize import root
        """;

    private const string Integrate = """


        def integrate(slopes, stops, start, scales, stop=None):
            # Goes from stop to stop, so that no jump is stepped over. Returns many points (x, *states).
            points = []
            for a, b in zip(stops, stops[1:]):
                inside = lambda x, y: slopes(min(max(x, a + 1e-13 * (b - a)), b - 1e-13 * (b - a)), y)
                run = solve_ivp(inside, (a, b), start, method="Radau", rtol=1e-10, atol=1e-14 * np.array(scales),
                                dense_output=True, events=stop)
                if not run.success:
                    raise RuntimeError(run.message)
                places = np.union1d(np.linspace(a, run.t[-1], 20001), run.t)
                points += zip(places, *run.sol(places))
                start = run.y[:, -1]
                if run.status == 1:
                    break
            return points
        """;

    private const string Solve = """


        def solve(residuals, guess):
            # Each unknown is scaled by its guess, so that small flows count as much as temperatures.
            scale = np.where(np.array(guess) == 0, 1, np.abs(guess))
            found = root(lambda u: residuals(u * scale), guess / scale, tol=1e-12, options={"factor": 0.1})
            if np.max(np.abs(found.fun)) > 1e-4 * np.max(np.abs(residuals(np.array(guess) * 1.01 + 1e-9))):
                raise RuntimeError(found.message)
            return found.x * scale
        """;

    private const string FirstWhere = """


        def first_where(points, gap, value, holds):
            # The value where a condition first holds, between the two points on either side.
            for a, b in zip([points[0]] + points, points):
                if holds(*b) or gap(*a) * gap(*b) < 0:
                    share = 1 if gap(*a) == gap(*b) else gap(*a) / (gap(*a) - gap(*b))
                    return value(*a) + share * (value(*b) - value(*a))
            return np.nan
        """;

    private readonly Dictionary<UnitModel, string> paths = [];
    private readonly HashSet<Glyph> defined = [];
    private readonly List<Expr> formulas = [];

    public string Write()
    {
        foreach (var block in Model.Plant.Blocks)
            Solved(System.Units.FindAll(unit => block.Solvers.Any(solver => solver.Unit == unit.Model)));
        Lines.AddRange(["", "# Results"]);
        foreach (var (line, result) in Model.Report.Lines.Zip(Explanation.Solutions[0].Results))
            Print(line, result);

        // What goes first is known only once the rest is written.
        List<string> body = [.. Lines];
        bool Uses(string function) =>
            body.Exists(line =>
                line.Contains($" {function}(", StringComparison.Ordinal)
                || line.Contains($"({function}(", StringComparison.Ordinal)
            );
        Lines.Clear();
        Introduce();
        Lines.Add(Imports);
        Lines.AddRange(
            new[] { ("integrate", Integrate), ("solve", Solve), ("first_where", FirstWhere) }
                .Where(helper => Uses(helper.Item1))
                .Select(helper => helper.Item2)
        );
        Lines.Add("");
        Given(formulas, System.Units.SelectMany(Unknowns).Concat(Sizing is { } sizing ? [sizing.Unknown] : []));
        Lines.AddRange(
            Namer
                .Needed(formulas)
                .Where(IsConstant)
                .Select(definition => Assignment(definition.Name, definition.Formula, definition.Meaning))
        );
        Lines.AddRange(body);
        return Text;
    }

    private static bool IsConstant(Definition definition) => definition.Topic == Topic.Given;

    private static IEnumerable<Glyph> Variables(WorkedUnit unit) =>
        unit.Equations.Select(equation => equation.Unknown).Prepend(unit.Independent).OfType<Glyph>();

    private static IEnumerable<Glyph> Unknowns(WorkedUnit unit) =>
        Variables(unit).Append(unit.CounterFlow?.Unknown).OfType<Glyph>();

    private string List(IEnumerable<Expr> items) => string.Join(", ", items.Select(Notation.Write));

    private string Tuple(IEnumerable<Glyph> names) => names.Count() == 1 ? $"({List(names)},)" : List(names);

    /// <summary>The intermediates that some formulas need, but for the constants, which stand once at the top.</summary>
    private void Define(IEnumerable<Expr> roots, string indent)
    {
        formulas.AddRange(roots);
        foreach (
            var definition in Namer
                .Needed(roots)
                .Where(definition => !IsConstant(definition) && (indent != "" || defined.Add(definition.Name)))
        )
        {
            Lines.Add(indent + Assignment(definition.Name, definition.Formula, definition.Meaning));
        }
    }

    private string Function(
        string wish,
        string parameters,
        IEnumerable<Glyph>? unpacked,
        IReadOnlyList<Expr> needs,
        Func<string> returns
    )
    {
        string name = Notation.NewName(wish);
        Lines.AddRange(["", "", $"def {name}({parameters}):"]);
        Lines.AddRange(unpacked is null ? [] : [$"    {Tuple(unpacked)} = point"]);
        Define(needs, "    ");
        Lines.AddRange([$"    return {returns()}", "", ""]);
        return name;
    }

    private string Returned(IEnumerable<WorkedEquation> equations) => $"[\n{string.Concat(equations.Select(Item))}    ]";

    private string Item(WorkedEquation equation) =>
        $"        {Notation.Write(equation.Right)},  "
        + $"# {Notation.Write(equation.Unknown)}: {ProgramNotation.Comment(equation.Purpose)}\n";

    private void Solved(List<WorkedUnit> block)
    {
        Dictionary<WorkedUnit, string> calls = block
            .Where(unit => unit.Independent is not null)
            .ToDictionary(unit => unit, Integration);
        if (block is [{ Independent: not null, CounterFlow: null } only])
        {
            Define([.. only.Equations.Select(equation => equation.Initial!), only.End!], "");
            Lines.AddRange([$"{paths[only.Model]} = {calls[only]}", $"{Tuple(Variables(only))} = {paths[only.Model]}[-1]"]);
            return;
        }

        List<WorkedEquation> equations =
        [
            .. block.SelectMany(unit => unit.Independent is null ? unit.Equations : []),
            .. Sizing is { } sizing ? [sizing] : Array.Empty<WorkedEquation>(),
        ];
        List<Glyph> unknowns = [.. equations.Select(equation => equation.Unknown), .. calls.Keys.SelectMany(Unknowns)];
        string guess = $"[{List(unknowns.Select(unknown => (Expr)Rounded(unknown.Number)))}]";
        if (calls.Count > 0)
        {
            Loop(equations, calls, unknowns, guess);
            return;
        }

        string name = Function(
            $"balances of {block[^1].Model.Name}",
            "point",
            unknowns,
            [.. equations.Select(equation => equation.Right)],
            () => Returned(equations)
        );
        Lines.Add($"{Tuple(unknowns)} = solve({name}, {guess})");
    }

    /// <summary>
    /// Where what leaves a tube comes back on it, its outlet is guessed and must be what the integration gives.
    /// </summary>
    private void Loop(List<WorkedEquation> equations, Dictionary<WorkedUnit, string> calls, List<Glyph> unknowns, string guess)
    {
        equations = [.. equations, .. calls.Keys.Select(unit => unit.CounterFlow).OfType<WorkedEquation>()];
        string name = Notation.NewName("loop");
        Lines.AddRange([
            $"def {name}(point):",
            $"    global {List(unknowns)}, {string.Join(", ", calls.Keys.Select(unit => paths[unit.Model]))}",
            $"    {Tuple(unknowns)} = point",
        ]);
        Define(
            [
                .. equations.Select(equation => equation.Right),
                .. calls.Keys.SelectMany(unit => unit.Equations.Select(equation => equation.Initial!).Append(unit.End!)),
            ],
            "    "
        );
        Lines.AddRange(calls.Select(call => $"    {paths[call.Key.Model]} = {call.Value}"));
        var misses = calls.Keys.Select(unit => $" + [*np.subtract({paths[unit.Model]}[-1], [{List(Variables(unit))}])]");
        Lines.AddRange([$"    return {Returned(equations)}{string.Concat(misses)}", "", "", $"{name}(solve({name}, {guess}))"]);
    }

    /// <summary>Defines the slopes of a unit, and returns the call that integrates them.</summary>
    private string Integration(WorkedUnit unit)
    {
        string x = Notation.Write(unit.Independent!);
        List<Glyph> states = [.. unit.Equations.Select(equation => equation.Unknown)];
        string slopes = Function(
            $"slopes in {unit.Model.Name}",
            $"{x}, point",
            states,
            [.. unit.Equations.Select(equation => equation.Right)],
            () => Returned(unit.Equations)
        );
        paths[unit.Model] = Notation.NewName($"way through {unit.Model.Name}");

        // A target that is a plain crossing stops the run, which is given room to go well past where Retort finds it.
        bool stops =
            Gap is not null
            && Model.Target!.Operation() is MarchToTarget
            && unit.Model == Model.Plant.Blocks[^1].Solvers[0].Unit
            && unit.Independent!.Number < Model.Target.Limit(System.Frame);
        string? target = stops
            ? Function("target", $"{x}, point", states, [Gap!], () =>
                $"{Notation.Write(Gap!)}  # {ProgramNotation.Comment(Model.Target!.Text.Text)}"
            )
            : null;
        Lines.AddRange(target is null ? [] : [$"{target}.terminal = True"]);

        var jumps = ((MarchingSolver)Model.Plant[unit.Model])
            .Ode.Breakpoints.Between(System.Frame, 0, unit.Independent!.Number)
            .Where(jump => jump > Negligible)
            .SkipLast(1);
        string ends = List([0, .. jumps.Select(jump => (Expr)jump), stops ? 2 * unit.End! : unit.End!]);
        string scales = List(unit.Equations.Select(equation => (Expr)Rounded(equation.Scale)));
        string start = List(unit.Equations.Select(equation => equation.Initial!));
        return $"integrate({slopes}, [{ends}], [{start}], [{scales}]{(target is null ? "" : $", {target}")})";
    }

    private void Print(ReportLine line, Result result)
    {
        List<Probe> probes = [.. line.Value.Leaves<Probe>()];
        if (InItsUnit(line, result) is not { } formula || !probes.TrueForAll(IsPlain))
        {
            Lines.Add(NotWorkedOut(result));
            return;
        }

        foreach (var probe in probes.Where(probe => defined.Add(Namer.GlyphOf(probe))))
            Search(probe);
        Expr written = Namer.Write(formula);
        Define([written], "");
        Lines.Add(
            $"print({PythonNotation.Quoted(result.Label)}, \"=\", "
                + $"{Notation.Write(written)}, {PythonNotation.Quoted(result.Shown.Text)})"
        );
    }

    private bool IsPlain(Probe probe) =>
        probe.Legs is [{ Where: null or Comparison } leg]
        && paths.ContainsKey(leg.Unit)
        && !ProbeFinder.Expressions(probe).Leaves<Probe>().Any();

    /// <summary>A peak, a crossing or an integral, from the points of a path.</summary>
    private void Search(Probe probe)
    {
        ProbeLeg leg = probe.Legs[0];
        string points = paths[leg.Unit];
        string Along(string wish, Expr formula)
        {
            Expr written = Namer.Write(formula);
            return Function(wish, List(Variables(System.Units.Find(unit => unit.Model == leg.Unit)!)), null, [written], () =>
                Notation.Write(written)
            );
        }

        string value = Along("value", leg.Value);
        string found = probe.Source.Kind switch
        {
            AggregateKind.Start => $"{value}(*{points}[0])",
            AggregateKind.Integral =>
                $"sum((b[0] - a[0]) * ({value}(*a) + {value}(*b)) / 2 for a, b in zip({points}, {points}[1:]))",
            AggregateKind.At => $"first_where({points}, {Along("gap", ((Comparison)leg.Where!).Gap)}, "
                + $"{value}, {Along("holds", leg.Where.AsExpr())})",
            AggregateKind.AtMaximum => $"{value}(*max({points}, key=lambda point: {Along("height", leg.Key)}(*point)))",
            var kind => $"np.nan{(kind == AggregateKind.Minimum ? "min" : "max")}([{value}(*point) for point in {points}])",
        };
        Lines.Add($"{Notation.Write(Namer.GlyphOf(probe))} = {found}  # {ProgramNotation.Comment(probe.Name)}");
    }
}
