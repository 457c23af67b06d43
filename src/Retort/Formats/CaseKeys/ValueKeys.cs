namespace Retort.Formats;

/// <summary>The keys of the long forms of a numeric input.</summary>
internal static class ValueKeys
{
    public static readonly KeySet Table = new(
        "a table",
        new("of", Shape.Expression, "The variable that the table is a function of, such as X_A."),
        new("at", Shape.Several(Shape.Expression), "The values of that variable, rising."),
        new("values", Shape.Several(Shape.Expression), "The value at each of them. It is linear in between."),
        new("unit", new TextShape(TextKind.Unit), "The unit of the values.")
    );

    public static readonly KeySet Polynomial = new(
        "a polynomial",
        new("polynomial", Shape.Several(Shape.Expression), "The coefficients of a polynomial in T/K, lowest power first."),
        new("unit", new TextShape(TextKind.Unit), "The unit of the values.")
    );
}
