using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Cases;

/// <summary>Binds the values that are given as lists of numbers: tables and polynomials.</summary>
internal static class Tabulation
{
    public static Term Table(TableValue table, Binder binder)
    {
        var (of, pointUnit) = QuantityReader.SplitAtIn(table.Of);
        Term argument = binder.Expressions.Bind(binder.Parse(of));
        if (table.At.Count != table.Values.Count || table.At.Count < 2)
        {
            throw new DiagnosticException(
                "bad-table",
                table.Span,
                $"This table has {Prose.Plural(table.At.Count, "point")} and {Prose.Plural(table.Values.Count, "value")}.",
                "Give at least two points, and one value for each. Use a point, not a comma, for decimals."
            );
        }
        Term[] points = Entries(table.At, pointUnit, binder);
        Term[] values = Entries(table.Values, table.Unit is null ? null : UnitParser.Parse(table.Unit), binder);
        Dimension dimension = (Array.Find(values, value => !value.IsBareZero) ?? values[0]).Dimension;

        double[] at = Numbers(points, table.At, argument.Dimension, $"A point of {of}", binder);
        double[] heights = Numbers(values, table.Values, dimension, "A value of this table", binder);
        if (at[0] > at[^1])
            (at, heights) = ([.. at.Reverse()], [.. heights.Reverse()]);
        if (at[0] == at[^1] || at.Zip(at.Skip(1)).Any(pair => pair.Second < pair.First))
        {
            throw new DiagnosticException(
                "bad-table",
                table.At[0].Span,
                "The points of this table are out of order.",
                "Sort them."
            );
        }

        return new Term(Expr.Apply(Op.Lookup, [argument.Expr], new LookupTable(at, heights, of, argument.Dimension)), dimension);
    }

    public static Term Polynomial(PolynomialValue polynomial, Binder binder)
    {
        Unit unit = polynomial.Unit is null ? Unit.One : UnitParser.Parse(polynomial.Unit);
        binder.Notice(unit, polynomial.Span);
        var temperature = new Variable(VariableKind.Temperature);
        Expr sum = 0;
        foreach (var text in polynomial.Coefficients.Reverse())
        {
            sum =
                binder.Expect(binder.Expressions.Bind(binder.Parse(text)), Dimension.None, "A coefficient", text.Span)
                + temperature * sum;
        }

        return new Term(unit.Factor * sum + unit.Offset, unit.Dimension);
    }

    /// <summary>Bare numbers take the common unit; an entry with a unit of its own keeps it.</summary>
    private static Term[] Entries(IReadOnlyList<Snippet> texts, Unit? common, Binder binder)
    {
        if (common is not null)
            binder.Notice(common, texts[0].Span);
        return [.. texts.Select(Entry)];

        Term Entry(Snippet text)
        {
            Syntax syntax = binder.Parse(text);
            Term term = binder.Expressions.Bind(syntax);
            bool isBare = term.Dimension.IsNone && (syntax is not QuantitySyntax quantity || quantity.Unit == Unit.One);
            return isBare && common is not null ? new Term(common.Factor * term.Expr + common.Offset, common.Dimension) : term;
        }
    }

    private static double[] Numbers(
        Term[] terms,
        IReadOnlyList<Snippet> texts,
        Dimension dimension,
        string what,
        Binder binder
    ) =>
        [.. terms.Select((term, i) => binder.Constant(binder.Expect(term, dimension, what, texts[i].Span), texts[i].Span, what))];
}
