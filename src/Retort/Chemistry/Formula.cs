using System.Globalization;
using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Chemistry;

/// <summary>A chemical formula such as <c>Ca(OH)2</c> or <c>CH1.8O0.5N0.2</c>, as a count of each element.</summary>
internal sealed record Formula(IReadOnlyDictionary<string, double> Atoms)
{
    private const int DeepestNesting = 8;

    // IUPAC's abridged standard atomic weights, in g/mol, with deuterium and the electron.
    private const string AtomicWeights =
        "E 0.00054858 "
        + "H 1.008 D 2.0141 He 4.0026 Li 6.94 Be 9.0122 B 10.81 C 12.011 N 14.007 O 15.999 F 18.998 Ne 20.180 Na 22.990 "
        + "Mg 24.305 Al 26.982 Si 28.085 P 30.974 S 32.06 Cl 35.45 Ar 39.95 K 39.098 Ca 40.078 Sc 44.956 Ti 47.867 "
        + "V 50.942 Cr 51.996 Mn 54.938 Fe 55.845 Co 58.933 Ni 58.693 Cu 63.546 Zn 65.38 Ga 69.723 Ge 72.630 As 74.922 "
        + "Se 78.971 Br 79.904 Kr 83.798 Rb 85.468 Sr 87.62 Y 88.906 Zr 91.224 Nb 92.906 Mo 95.95 Ru 101.07 Rh 102.91 "
        + "Pd 106.42 Ag 107.87 Cd 112.41 In 114.82 Sn 118.71 Sb 121.76 Te 127.60 I 126.90 Xe 131.29 Cs 132.91 Ba 137.33 "
        + "La 138.91 Ce 140.12 Pr 140.91 Nd 144.24 Sm 150.36 Eu 151.96 Gd 157.25 Tb 158.93 Dy 162.50 Ho 164.93 Er 167.26 "
        + "Tm 168.93 Yb 173.05 Lu 174.97 Hf 178.49 Ta 180.95 W 183.84 Re 186.21 Os 190.23 Ir 192.22 Pt 195.08 Au 196.97 "
        + "Hg 200.59 Tl 204.38 Pb 207.2 Bi 208.98 Th 232.04 Pa 231.04 U 238.03";

    private static readonly Dictionary<string, double> Weights = AtomicWeights
        .Split(' ')
        .Chunk(2)
        .ToDictionary(pair => pair[0], pair => double.Parse(pair[1], CultureInfo.InvariantCulture));

    /// <summary>The atomic weights that a mechanism file defines for itself.</summary>
    public IReadOnlyDictionary<string, double>? OwnWeights { get; init; }

    /// <summary>In kg/mol; null if it has an element of unknown weight.</summary>
    public double? MolarMass =>
        Atoms.Sum(atom => atom.Value * WeightOf(atom.Key)) is var grams && double.IsFinite(grams) ? grams / 1000 : null;

    /// <exception cref="DiagnosticException">The text is not a formula.</exception>
    public static Formula Parse(Snippet text)
    {
        string plain = string.Concat(text.Text.Select(c => c is >= '₀' and <= '₉' ? (char)('0' + c - '₀') : c));
        var cursor = new TextCursor(text with { Text = plain });
        var atoms = Group(cursor, 0);

        // A charge is allowed at the end, and is not balanced.
        cursor.TakeWhile(c => c is '+' or '-');
        return cursor.AtEnd && atoms.Count > 0 ? new Formula(atoms) : throw Unreadable(cursor);
    }

    private double WeightOf(string element) =>
        OwnWeights?.TryGetValue(element, out double own) == true ? own : Weights.GetValueOrDefault(element, double.NaN);

    private static Dictionary<string, double> Group(TextCursor cursor, int depth)
    {
        Dictionary<string, double> atoms = [];
        while (char.IsAsciiLetterUpper(cursor.Current) || (cursor.Current is '(' or '[' && depth < DeepestNesting))
        {
            var part = cursor.Take("(") || cursor.Take("[") ? Bracketed(cursor, depth) : Element(cursor);
            double count = cursor.TakeDecimal() ?? 1;
            foreach (var (element, number) in part)
                atoms[element] = atoms.GetValueOrDefault(element) + count * number;
        }
        return atoms;
    }

    private static Dictionary<string, double> Bracketed(TextCursor cursor, int depth)
    {
        var atoms = Group(cursor, depth + 1);
        return cursor.Take(")") || cursor.Take("]") ? atoms : throw Unreadable(cursor);
    }

    private static Dictionary<string, double> Element(TextCursor cursor)
    {
        int start = cursor.Position++;
        cursor.TakeWhile(char.IsAsciiLetterLower);
        string symbol = cursor.TextFrom(start);
        return Weights.ContainsKey(symbol) && symbol != "E"
            ? new() { [symbol] = 1 }
            : throw new DiagnosticException(
                "bad-formula",
                cursor.SpanFrom(start),
                $"'{symbol}' is not an element that Retort knows.",
                "Check its capitals, or give molar-mass in place of formula."
            );
    }

    private static DiagnosticException Unreadable(TextCursor cursor) =>
        new("bad-formula", cursor.Source.Span, $"'{cursor.Source}' is not a formula.", "Write it as in C2H5OH or Ca(OH)2.");
}
