using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>The keys of one kind of section.</summary>
/// <param name="Owner">The section, as messages name it.</param>
/// <param name="Known">Its keys, in their standard spelling.</param>
internal sealed record KeySet(string Owner, params string[] Known)
{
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
