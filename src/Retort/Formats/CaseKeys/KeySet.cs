using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>The keys of one kind of section.</summary>
/// <param name="Owner">The section, as messages name it.</param>
/// <param name="Keys">Its keys.</param>
internal sealed record KeySet(string Owner, params Key[] Keys) : Shape
{
    /// <summary>The keys in their standard spelling.</summary>
    public string[] Known { get; } = Array.ConvertAll(Keys, key => key.Name);

    /// <summary>Whether it also has keys such as <c>-r_A</c>, which its reader takes out first.</summary>
    public bool TakesSpeciesRates { get; init; }

    /// <summary>The words that a key may hold.</summary>
    public string[] Words(string key) =>
        Array.Find(Keys, known => known.Name == key)?.Holds.Forms().OfType<WordShape>().FirstOrDefault()?.Words ?? [];

    /// <summary>
    /// The key that was meant. A misspelt key is reported and then read as the right one, so it causes no more errors.
    /// </summary>
    public string? Recognise(Snippet typed, ReadContext context)
    {
        string folded = Spelling.Fold(typed.Text);
        if ((Array.Find(Known, key => key == typed.Text) ?? Array.Find(Known, key => Spelling.Fold(key) == folded)) is { } known)
            return known;
        string? nearest = Spelling.Nearest(folded, Known);
        string remedy =
            typed.Text.Contains(':', StringComparison.Ordinal) ? "Put a blank after the colon."
            : nearest is not null ? $"Did you mean '{nearest}'?"
            : $"The keys there are {Prose.List(Known)}. Check the indentation too.";
        context.Diagnostics.Error("unknown-key", typed.Span, $"'{typed}' is not a key of {Owner}.", remedy);
        return nearest;
    }
}
