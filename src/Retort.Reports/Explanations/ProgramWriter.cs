using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Studies;
using Retort.Symbolics;

namespace Retort.Reports;

/// <summary>What the programs in both languages are made of: the inputs, the named intermediates and the results.</summary>
internal abstract class ProgramWriter(Explanation explanation, WorkedSystem system, ProgramNotation notation)
{
    protected List<string> Lines { get; } = [];

    protected Explanation Explanation => explanation;

    protected WorkedSystem System => system;

    protected Model Model => system.Model;

    protected Namer Namer => system.Namer;

    protected ProgramNotation Notation => notation;

    /// <summary>The lines, with no more than two empty ones together.</summary>
    protected string Text =>
        string.Concat(Lines.Where((line, n) => n < 2 || $"{line}{Lines[n - 1]}{Lines[n - 2]}" != "").Select(line => line + "\n"));

    /// <summary>The one comparison of <c>until</c> as something to be made zero; null if it is more than that.</summary>
    protected Expr? Gap =>
        field ??=
            Model.Target?.Condition.Comparisons is [{ Original: null } only] && !only.Gap.Leaves<Probe>().Any()
                ? Namer.Write(only.Gap)
                : null;

    /// <summary>
    /// The size as one more unknown, where the case is one block of algebraic equations and has a plain target.
    /// </summary>
    protected WorkedEquation? Sizing =>
        Gap is not null && Model.Plant.Blocks.Count == 1 && System.Units.TrueForAll(unit => unit.Independent is null)
            ? new WorkedEquation(
                Topic.Given,
                $"until {Model.Target!.Text}",
                Namer.GlyphOf(Model.Target.Size.Symbol),
                Gap,
                null,
                1
            )
            : null;

    /// <summary>A line of the report in the unit that it is shown in; null if only Retort's own studies give it.</summary>
    protected Expr? InItsUnit(ReportLine line, Result result) =>
        line.Value.GetType() == typeof(Symbol) && (Sizing is null || line.Value != Model.Target!.Size.Symbol)
            ? null
            : (line.Value - result.Shown.Offset) / result.Shown.Factor;

    protected void Introduce()
    {
        Lines.Add($"# {ProgramNotation.Comment(explanation.Title)}");
        Lines.Add("# Written by Retort from the equations that it solves. All values are in SI units, except the results.");
        if (Model.Case.Fluid.IsGas && Model.Sheet.Reactors.Exists(reactor => reactor.End.T is Missing))
            Lines.Add("# The case gives no temperature. It cancels, and counts as 1.");
        if (explanation.Premise is { } premise)
            Lines.Add($"# {premise}");
        if (explanation.Solutions.Count > 1)
        {
            Lines.Add(
                $"# There are {Prose.Count(explanation.Solutions.Count)} solutions. "
                    + "The guesses lead to the first; for the others, see 'retort run'."
            );
        }
    }

    /// <summary>The inputs, and whatever else is a number here because Retort has found it.</summary>
    protected void Given(IEnumerable<Expr> formulas, IEnumerable<Glyph> solvedFor)
    {
        Lines.AddRange(["", "# Given"]);
        if (
            ExprGraph
                .InOrder(formulas.Concat(Namer.Needed(formulas).Select(definition => definition.Formula)))
                .Exists(node => node.IsConstant && node.Value == Units.Constants.GasConstant)
        )
        {
            Lines.Add($"R = {Prose.Number(Units.Constants.GasConstant, 15)}  # the gas constant");
        }

        foreach (
            var name in Namer
                .Leaves([.. formulas])
                .Except(solvedFor)
                .OrderBy(name => Namer.Symbols[name].Slot)
                .Where(name => Namer.Symbols[name] is not Probe)
        )
        {
            Symbol symbol = Namer.Symbols[name];
            string origin =
                symbol is Input ? $"{symbol.Name} = {Model.Units.Show(name.Number, symbol.Dimension, 6)}" : "as Retort finds it";
            Lines.Add(Assignment(name, name.Number, origin));
        }
    }

    protected string Assignment(Expr name, Expr formula, string remark = "") =>
        $"{Notation.Write(name)} = {Notation.Write(formula)}{(remark == "" ? "" : $"  # {ProgramNotation.Comment(remark)}")}";

    protected static string NotWorkedOut(Result result) =>
        $"# {ProgramNotation.Comment($"{result.Label} is not worked out here; Retort gives {result}")}.";

    /// <summary>A guess with few enough digits that the program has real work to do.</summary>
    protected static double Rounded(double value) =>
        double.Parse(Prose.Number(value, 4), global::System.Globalization.CultureInfo.InvariantCulture);
}
