using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Workbench;

/// <summary>A number in the text that a slider can move.</summary>
/// <param name="Name">The path of its input, and which of that input's numbers it is if there are several.</param>
/// <param name="Span">The number, without its unit.</param>
/// <param name="Number">As the text states it.</param>
/// <param name="Unit">The unit beside it.</param>
internal sealed record Knob(string Name, SourceSpan Span, double Number, Unit Unit)
{
    /// <summary>Its place among the inputs of the case, if it is a whole one and so a symbol of the model.</summary>
    public int? Input { get; init; }

    public static string Digits(double number) => Prose.Number(number, 15);

    public string Show(double number) => $"{Digits(number)} {Unit.Text}".TrimEnd();
}
