using Retort.Cases;
using Retort.Diagnostics;
using static Retort.Formats.MechanismEquation;

namespace Retort.Formats;

/// <summary>
/// Reads Chemkin's equations, in which blanks mean nothing and a name may hold digits, brackets and plus signs.
/// </summary>
internal sealed class ChemkinEquations(List<Snippet> species, MechanismFiles files)
{
    private const int MostPlusSigns = 40;

    // It has a blank, which no declared name can have.
    private const string Photon = "a photon";

    private readonly ILookup<string, string> spellings = species.ToLookup(
        name => name.Text,
        name => name.Text,
        StringComparer.OrdinalIgnoreCase
    );

    /// <exception cref="DiagnosticException">The text is no equation of the declared species.</exception>
    public MechanismEquation Read(Snippet text)
    {
        MechanismEquation written = Parse(text, ReadSide);
        ChemicalEquation equation = written.Equation;
        if (equation.Left.Any(IsPhoton) || equation.Right.All(IsPhoton))
            throw Unsupported(text.Span, "a reaction that light drives (HV)");
        if (!equation.Right.Any(IsPhoton))
            return written;
        if (equation.IsReversible)
            files.Warn("photon", text.Span, "The photon leaves, so this reaction is taken to run one way.", "Write =>.");
        return written with
        {
            Equation = equation with { Right = [.. equation.Right.Where(term => !IsPhoton(term))], IsReversible = false },
        };
    }

    /// <summary>A species as it was declared; null if there is none. Capitals count only where they tell two apart.</summary>
    public string? Find(string name, SourceSpan span)
    {
        if (spellings[name].Contains(name))
            return name;
        if (spellings[name].ToList() is not [var declared])
            return null;
        files.Warn("letter-case", span, $"{name} is taken for {declared}.", "Spell the two alike.");
        return declared;
    }

    private static bool IsPhoton(Participant term) => term.Species.Text == Photon;

    private (List<Participant>, string?) ReadSide(Snippet side)
    {
        string text = string.Concat(side.Text.Where(c => !char.IsWhiteSpace(c)));
        if (text.Count(c => c == '+') > MostPlusSigns)
        {
            throw new DiagnosticException(
                "limit",
                side.Span,
                $"A side of an equation may have {Prose.Count(MostPlusSigns)} terms."
            );
        }

        string? collider = null;
        int open = text.LastIndexOf("(+", StringComparison.Ordinal);
        for (int close = open < 0 ? -1 : text.IndexOf(')', open); close >= 0; close = text.IndexOf(')', close + 1))
        {
            if ((collider = Partner(text[(open + 2)..close], side.Span)) is not null)
            {
                text = text.Remove(open, close + 1 - open);
                break;
            }
        }

        return (Terms(text, 0, side.Span, []) ?? throw Unreadable(text, side), collider);
    }

    private string? Partner(string name, SourceSpan span) =>
        name is "M" or "m"
            ? AnySpecies
            : Find(name, span) ?? (name.Equals("HV", StringComparison.OrdinalIgnoreCase) ? Photon : null);

    /// <summary>The terms from some place on. A plus may end a term or belong to an ion, so each reading is tried.</summary>
    private List<Participant>? Terms(string text, int start, SourceSpan span, HashSet<int> deadEnds)
    {
        for (int end = start + 1; end <= text.Length && !deadEnds.Contains(start); end++)
        {
            if ((end < text.Length && text[end] != '+') || Term(text[start..end], span) is not { } term)
                continue;
            if ((end == text.Length ? [] : Terms(text, end + 1, span, deadEnds)) is { } rest)
                return [term, .. rest];
        }

        deadEnds.Add(start);
        return null;
    }

    // The longest name wins: 2-C4H8 and 1C4H8 may be species.
    private Participant? Term(string text, SourceSpan span)
    {
        for (int digits = 0; digits < text.Length; digits++)
        {
            if (
                Partner(text[digits..], span) is { } name
                && (digits == 0 ? 1 : FortranNumbers.Parse(text.AsSpan(0, digits))) is > 0 and var count
            )
            {
                return new Participant(new Snippet(name, span), count);
            }

            if (text[digits] is not ('.' or (>= '0' and <= '9')))
                break;
        }

        return null;
    }

    private DiagnosticException Unreadable(string text, Snippet side)
    {
        string stranger = Array.Find(text.Split('+'), term => Term(term, side.Span) is null) ?? text;
        return new DiagnosticException(
            "unknown-species",
            side.Span,
            stranger.Length == 0 ? "A species is lacking in this equation." : $"'{stranger}' is not in the SPECIES section.",
            Spelling.Suggest(stranger, species.Select(name => name.Text), "Add it there, or correct the equation.")
        );
    }
}
