using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Studies;
using Retort.Symbolics;

namespace Retort.Reports;

/// <summary>A case as a Polymath program: one system of differential equations, or one of nonlinear equations.</summary>
internal sealed class PolymathWriter(Explanation explanation)
    : ProgramWriter(explanation, explanation.Program(isPolymath: true), new PolymathNotation())
{
    public string Write()
    {
        WorkedUnit? marching = System.Units.Find(unit => unit.Independent is not null);
        List<WorkedEquation> equations =
        [
            .. System.Units.SelectMany(unit => unit.Equations),
            .. Sizing is { } sizing ? [sizing] : Array.Empty<WorkedEquation>(),
        ];
        List<Answer> answers = [.. Model.Report.Lines.Zip(Explanation.Solutions[0].Results, AnswerOf)];
        Expr[] formulas = [.. equations.Select(equation => equation.Right), .. answers.Select(answer => answer.Formula ?? 0)];

        Introduce();
        Lines.AddRange(["", "# Balances"]);
        foreach (var (_, purpose, unknown, right, _, _) in equations)
        {
            string left = marching is null
                ? $"f({Notation.Write(unknown)})"
                : $"d({Notation.Write(unknown)})/d({Notation.Write(marching.Independent!)})";
            Lines.Add($"{left} = {Notation.Write(right)}  # {ProgramNotation.Comment(purpose)}");
        }

        Lines.AddRange([
            "",
            "# Explicit equations",
            .. Namer.Needed(formulas).Select(definition => Assignment(definition.Name, definition.Formula, definition.Meaning)),
        ]);
        Given(formulas, equations.Select(equation => equation.Unknown).Concat(marching?.Independent is { } x ? [x] : []));
        Lines.AddRange(["", "# Results", .. answers.Select(Line), "", marching is null ? "# Guesses" : "# Start and end"]);
        Lines.AddRange(marching is null ? Guesses(equations) : Range(marching));
        return Text;
    }

    private Answer AnswerOf(ReportLine line, Result result) =>
        new(result, line.Value.Leaves<Probe>().Any() || InItsUnit(line, result) is not { } formula ? null : Namer.Write(formula));

    private string Line(Answer answer) =>
        answer.Formula is null
            ? NotWorkedOut(answer.Result)
            : Assignment(
                new Glyph(answer.Result.Label),
                answer.Formula,
                answer.Result.Shown.Text == "" ? "" : $"in {answer.Result.Shown.Text}"
            );

    private IEnumerable<string> Guesses(List<WorkedEquation> equations)
    {
        if (equations is not [{ Unknown: var only }])
        {
            return equations.Select(equation =>
                $"{Notation.Write(equation.Unknown)}(0) = {Notation.Literal(Rounded(equation.Unknown.Number))}"
            );
        }

        // One equation takes a bracket.
        double reach = 0.01 * Math.Abs(only.Number) + 1e-12;
        return
        [
            $"{Notation.Write(only)}(min) = {Notation.Literal(Rounded(only.Number - reach))}",
            $"{Notation.Write(only)}(max) = {Notation.Literal(Rounded(only.Number + reach))}",
        ];
    }

    // Polymath takes only numbers here, and cannot stop at a target or aim at the far end, so those are Retort's.
    private IEnumerable<string> Range(WorkedUnit unit)
    {
        OdeSystem system = ((MarchingUnit)unit.Model).System;
        string x = Notation.Write(unit.Independent!);
        foreach (var unknown in unit.Equations.Select(equation => equation.Unknown))
        {
            Expr initial = system.States.First(state => state.Symbol == Namer.Symbols[unknown]).Initial;
            yield return $"{Notation.Write(unknown)}(0) = {Notation.Literal(initial.Evaluate(System.Frame))}";
        }

        string remark = Model.Target is { } target ? $"  # where {ProgramNotation.Comment(target.Text.Text)}" : "";
        yield return $"{x}(0) = 0";
        yield return $"{x}(f) = {Notation.Literal(unit.Independent!.Number)}{remark}";
    }

    private sealed record Answer(Result Result, Expr? Formula);
}
