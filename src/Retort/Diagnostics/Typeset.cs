namespace Retort.Diagnostics;

/// <summary>The signs that come along when text is pasted from a PDF or a word processor.</summary>
internal static class Typeset
{
    public const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
    private const string PlainScripts = "0123456789-+";

    /// <summary>One form for each sign. A cross and a raised dot stay apart from *, since numbers may hold them.</summary>
    public static char Plain(char c) =>
        c switch
        {
            < '\u0080' => c,
            '−' or '–' or '‑' or '‐' or '‒' or '—' or '﹣' or '˗' => '-',
            '⋅' or '∙' or '•' => '·',
            '✕' or '⨯' => '×',
            '∗' => '*',
            'ˆ' => '^',
            '∕' or '⁄' or '÷' => '/',
            '⩽' or '≦' => '≤',
            '⩾' or '≧' => '≥',
            '◦' or '∘' or 'ᵒ' => '°',
            '“' or '”' or '„' => '"',
            '‘' or '’' => '\'',

            // The wide punctuation of East Asian keyboards.
            >= '！' and <= '～' when !char.IsLetterOrDigit(c) => (char)(c - '！' + '!'),
            _ => c,
        };

    /// <summary>The same for a word, with ligatures taken apart and raised or lowered digits put on the line.</summary>
    public static string Plain(string word) => System.Text.Ascii.IsValid(word) ? word : string.Concat(word.Select(OnTheLine));

    public static bool IsSubscript(char c) => c is >= '₀' and <= '₉';

    /// <summary>Whether a text stands between one pair of curly quotes.</summary>
    public static bool IsQuoted(string text) =>
        text is ['“' or '„' or '‘', _, .., '”' or '“' or '’'] && !text.AsSpan(1, text.Length - 2).ContainsAny("“”„‘");

    private static string OnTheLine(char c) =>
        c switch
        {
            'ﬀ' => "ff",
            'ﬁ' => "fi",
            'ﬂ' => "fl",
            'ﬃ' => "ffi",
            'ﬄ' => "ffl",
            _ when IsSubscript(c) => ((char)(c - '₀' + '0')).ToString(),
            _ when Superscripts.IndexOf(c, StringComparison.Ordinal) is >= 0 and int i => PlainScripts[i].ToString(),
            _ => Plain(c).ToString(),
        };
}
