using System.Globalization;
using System.Text;
using Retort.Diagnostics;
using Retort.Studies;
using Retort.Symbolics;

namespace Retort.Reports;

/// <summary>
/// A notation that is run. A user's text becomes a name of ASCII letters and digits, or stays inside a comment.
/// </summary>
/// <param name="reserved">The names that the language, or the program round the equations, has a use for.</param>
internal abstract class ProgramNotation(string reserved) : Notation
{
    private readonly Dictionary<Glyph, string> names = [];
    private readonly HashSet<string> taken = ["R", .. reserved.Split(' ')];

    /// <summary>One line of printable ASCII.</summary>
    public static string Comment(string text) =>
        string.Concat(
            text.Select(c =>
                c is >= ' ' and <= '~' ? c
                : c is '–' or '−' ? '-'
                : char.IsLetter(c) ? '?'
                : ' '
            )
        );

    public string NewName(string wish)
    {
        string plain = string.Concat(
                wish.Replace("Δ", "d", StringComparison.Ordinal).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_')
            )
            .Trim('_');
        string name = plain.Length > 0 && char.IsAsciiLetter(plain[0]) ? plain : "x" + plain;
        for (string stem = name, n = ""; IsWord(name) || !taken.Add(name); name = $"{stem}_{n}")
            n = Prose.Count(n == "" ? 1 : long.Parse(n, CultureInfo.InvariantCulture) + 1);
        return name;
    }

    public string Literal(double value) => Write(value);

    protected virtual bool IsWord(string name) => false;

    protected override string Name(Glyph name) =>
        names.TryGetValue(name, out string? known) ? known : names[name] = NewName(name.ToString());

    // Fifteen digits drop the noise of converting units, and nothing that matters.
    protected override string Number(double value) => value == Units.Constants.GasConstant ? "R" : Prose.Number(value, 15);
}

internal sealed class PythonNotation()
    : ProgramNotation(
        "False None True and as assert async await break class continue def del elif else except finally "
            + "for from global if import in is lambda nonlocal not or pass raise "
            + "return try while with yield np quad root solve_ivp exp log sqrt sin cos tan atan tanh erf "
            + "abs float min max print zip next integrate solve first_where point points sum a b"
    )
{
    protected override string Number(double value) =>
        double.IsFinite(value) ? base.Number(value) : $"float({Quoted(Prose.Number(value))})";

    /// <summary>A string literal of ASCII alone.</summary>
    public static string Quoted(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (Rune rune in text.EnumerateRunes())
        {
            quoted.Append(
                rune.Value is >= ' ' and <= '~' and not ('"' or '\\')
                    ? rune.ToString()
                    : "\\U" + rune.Value.ToString("x8", CultureInfo.InvariantCulture)
            );
        }

        return quoted.Append('"').ToString();
    }

    protected override string Raised(Expr basis, Expr power) => $"{Write(basis, Atom)}**{Write(power, Atom)}";

    protected override (string Text, int Binding) Other(Expr expr)
    {
        string List(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(Literal))}]";
        return expr switch
        {
            DefiniteIntegral { Operands: [var f, var from, var to] } integral => (
                $"quad(lambda {Name(integral.Over)}: {Write(f)}, {Write(from)}, {Write(to)})[0]",
                Atom
            ),
            { Op: Op.If, Operands: [var test, var then, var otherwise] } => (
                $"{Write(then, Sum)} if {Write(test, test.Op == Op.If ? Sum : Choice)} else {Write(otherwise)}",
                Choice
            ),
            { Op: Op.Lookup, Table: { } table } => (
                $"np.interp({Write(expr.Operands[0])}, {List(table.Points)}, {List(table.Values)})",
                Atom
            ),
            { Op: Op.LookupSlope, Table: { } table } => (
                $"{List(Enumerable.Range(-1, table.Points.Count + 1).Select(table.Slope))}"
                    + $"[np.searchsorted({List(table.Points)}, {Write(expr.Operands[0])}, \"right\")]",
                Atom
            ),
            { Op: Op.Ln } => (Function("log", expr.Operands), Atom),
            _ => base.Other(expr),
        };
    }
}

/// <summary>Polymath has no minimum and no tables, and takes a choice only as a whole equation.</summary>
internal sealed class PolymathNotation() : ProgramNotation("d f")
{
    private static readonly HashSet<string> Words = new(
        (
            "if then else and or not exp ln log log10 sqrt abs "
            + "sin cos tan arctan tanh erf sign int frac round fact min max rand"
        ).Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    protected override bool IsWord(string name) => Words.Contains(name);

    // Whether −x² is −(x²) there is not known, so it is not relied on.
    protected override string Minus(string text) => text.Contains('^', StringComparison.Ordinal) ? $"-({text})" : $"-{text}";

    protected override (string Text, int Binding) Other(Expr expr)
    {
        string Choose(Expr test, Expr then, Expr otherwise) =>
            $"if ({Write(test.Op is Op.Less or Op.LessOrEqual or Op.Equal ? test : Expr.Less(0, test))}) "
            + $"then ({Write(then)}) else ({Write(otherwise)})";
        Expr[] x = expr.Operands;
        return expr.Op switch
        {
            Op.If => (Choose(x[0], x[1], x[2]), Choice),
            Op.Min => (Choose(Expr.Less(x[0], x[1]), x[0], x[1]), Choice),
            Op.Max => (Choose(Expr.Less(x[1], x[0]), x[0], x[1]), Choice),
            Op.Lookup or Op.LookupSlope => (Write(Pieces(expr.Table!, x[0], expr.Op == Op.LookupSlope)), Sum),
            Op.Atan => (Function("arctan", x), Atom),
            _ => base.Other(expr),
        };
    }

    /// <summary>A table as a sum of what each of its points adds from there on; a comparison is 1 or 0.</summary>
    private static Expr Pieces(LookupTable table, Expr x, bool isSlope)
    {
        Expr From(int i)
        {
            double bend = table.Slope(i) - table.Slope(i - 1);
            double step = i > 0 && table.Points[i] == table.Points[i - 1] ? table.Values[i] - table.Values[i - 1] : 0;
            return Expr.LessOrEqual(table.Points[i], x) * (isSlope ? bend : step + bend * (x - table.Points[i]));
        }

        return Enumerable
            .Range(0, table.Points.Count)
            .Aggregate(isSlope ? Expr.Zero : table.Values[0], (sum, i) => sum + From(i));
    }
}
