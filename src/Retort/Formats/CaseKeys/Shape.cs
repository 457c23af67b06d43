namespace Retort.Formats;

/// <summary>What a key may hold. The reader, the JSON Schema and the editor's completion all go by it.</summary>
internal abstract record Shape
{
    /// <summary>Text whose meaning is the user's own, such as a title or a column.</summary>
    public static readonly TextShape Text = new(TextKind.Free);

    public static readonly TextShape Expression = new(TextKind.Expression);

    /// <summary>One of Retort's own words, in their standard spelling.</summary>
    public static WordShape Word(params string[] words) => new(words);

    public static ChoiceShape Either(params Shape[] choices) => new(choices);

    /// <summary>A list, or one item that counts as a list of one.</summary>
    public static ChoiceShape Several(Shape item) => Either(item, new ListShape(item));

    /// <summary>A map whose keys the user chooses.</summary>
    public static NamedShape Named(TextKind names, Shape item) => new(names, item);

    /// <summary>A numeric input: a quantity, an expression, a table or a polynomial.</summary>
    /// <param name="unit">One of the units that it takes; empty for a pure number, and null if that depends on the case.</param>
    public static ChoiceShape Value(string? unit = null) =>
        Either(new TextShape(TextKind.Expression, unit), ValueKeys.Table, ValueKeys.Polynomial);

    /// <summary>The shapes that it may take, none of which is a choice.</summary>
    public virtual IEnumerable<Shape> Forms() => [this];
}

/// <summary>What a text names, and so what can be offered for it.</summary>
internal enum TextKind
{
    Free,
    Expression,
    Unit,
    Species,
    Input,
    Stream,
    File,
}

internal sealed record TextShape(TextKind Kind, string? Unit = null) : Shape;

internal sealed record WordShape(string[] Words) : Shape;

internal sealed record ListShape(Shape Item) : Shape;

internal sealed record NamedShape(TextKind Names, Shape Item) : Shape;

internal sealed record ChoiceShape(Shape[] Choices) : Shape
{
    public override IEnumerable<Shape> Forms() => Choices.SelectMany(choice => choice.Forms());
}

/// <summary>Any part of a case.</summary>
internal sealed record AnyShape : Shape;

/// <summary>One of Retort's own keys.</summary>
/// <param name="Name">Its standard spelling.</param>
/// <param name="Holds">The shape of its value.</param>
/// <param name="Help">What an editor says about it.</param>
internal sealed record Key(string Name, Shape Holds, string Help);
