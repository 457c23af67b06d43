using System.Net;
using Retort.Studies;
using Retort.Symbolics;

namespace Retort.Reports;

/// <summary>For a terminal.</summary>
internal sealed class TextNotation : Notation
{
    protected override string Name(Glyph name) =>
        Greek.Letter(name.Stem) + (name.Subscript.Length == 0 ? "" : $"_{name.Subscript}");

    protected override string Number(double value) => value == Units.Constants.GasConstant ? "R" : base.Number(value);

    protected override string Times(string left, string right, bool isBeforeNumber) =>
        isBeforeNumber ? $"{left} × {right}" : $"{left} {right}";

    protected override (string Text, int Binding) Other(Expr expr) =>
        expr switch
        {
            Slope { IsPartial: var partial } slope => (
                $"{(partial ? '∂' : 'd')}{Name(slope.Of)}/{(partial ? '∂' : 'd')}{Name(slope.By)}",
                Product
            ),
            DefiniteIntegral { Operands: [var f, var from, var to] } integral => (
                $"∫[{Write(from)} to {Write(to)}] {Write(f, Product)} d{Name(integral.Over)}",
                Product
            ),
            Summation sum => ($"Σ_{Name(sum.Index)} {Write(sum.Operands[0], Product)}", Sum),
            _ => base.Other(expr),
        };
}

/// <summary>For LaTeX. It uses nothing but ASCII and amsmath, and a user's text cannot become a command.</summary>
internal sealed class LatexNotation : Notation
{
    protected override bool Stacks => true;

    /// <summary>Any text, to be set as text.</summary>
    public static string Escaped(string text) => string.Concat(text.Select(Escaped));

    protected override string Name(Glyph name) =>
        Symbol(name.Stem) + (name.Subscript.Length == 0 ? "" : $@"_{{\text{{{Escaped(name.Subscript.Replace('_', ','))}}}}}");

    protected override string Number(double value) =>
        value == Units.Constants.GasConstant ? "R"
        : base.Number(value).Split('e') is [var digits, var power] ? $@"{digits} \times 10^{{{power}}}"
        : base.Number(value);

    protected override string Bracket(string text) => $@"\left({text}\right)";

    protected override string Operator(string symbol) =>
        symbol switch
        {
            "<=" => @" \le ",
            "==" => " = ",
            _ => $" {symbol} ",
        };

    protected override string Times(string left, string right, bool isBeforeNumber) =>
        isBeforeNumber ? $@"{left} \cdot {right}" : $@"{left}\,{right}";

    protected override string Over(string above, string below) => $@"\frac{{{above}}}{{{below}}}";

    protected override string Raised(Expr basis, Expr power) => $"{{{Write(basis, Atom)}}}^{{{Write(power)}}}";

    protected override string Function(string name, params Expr[] arguments) =>
        name == "sqrt"
            ? $@"\sqrt{{{Write(arguments[0])}}}"
            : base.Function($@"\operatorname{{{name.Replace('_', '-')}}}", arguments);

    protected override (string Text, int Binding) Other(Expr expr) =>
        expr switch
        {
            Slope slope when (slope.IsPartial ? @"\partial " : "d") is var d => (
                Over(d + Name(slope.Of), d + Name(slope.By)),
                Power
            ),
            DefiniteIntegral { Operands: [var f, var from, var to] } integral => (
                $@"\int_{{{Write(from)}}}^{{{Write(to)}}} {Write(f, Product)}\,d{Name(integral.Over)}",
                Product
            ),
            Summation sum => ($@"\sum_{{{Name(sum.Index)}}} {Write(sum.Operands[0], Product)}", Sum),
            _ => base.Other(expr),
        };

    private static string Symbol(string stem) =>
        Greek.Letter(stem) != stem ? $@"\{stem} "
        : stem.StartsWith('Δ') ? @"\Delta " + Symbol(stem[1..])
        : stem is [var letter] && char.IsAsciiLetter(letter) ? stem
        : $@"\textit{{{Escaped(stem)}}}";

    private static string Escaped(char c) =>
        c switch
        {
            '#' or '$' or '%' or '&' or '_' or '{' or '}' => $@"\{c}",
            '\\' => @"\textbackslash{}",
            '^' => @"\textasciicircum{}",
            '~' => @"\textasciitilde{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",
            '"' => @"\textquotedbl{}",
            '[' or ']' or '*' => $"{{{c}}}",
            '–' or '−' => "--",
            '°' => @"\textdegree{}",
            'µ' => @"\textmu{}",
            '→' or '⟶' => @"\ensuremath{\rightarrow}",
            '⇌' or '⇄' or '⇋' or '↔' => @"\ensuremath{\rightleftharpoons}",
            >= ' ' and <= '~' or >= 'À' and <= 'ÿ' => c.ToString(),
            _ when Greek.NameOf(c) is { } name => $@"\ensuremath{{\{name}}}",
            _ => char.IsControl(c) || char.IsWhiteSpace(c) ? " " : "?",
        };
}

/// <summary>For a web page.</summary>
internal sealed class MathMLNotation : Notation
{
    protected override bool Stacks => true;

    protected override string Name(Glyph name)
    {
        string stem = $"<mi>{WebUtility.HtmlEncode(Greek.Letter(name.Stem))}</mi>";
        return name.Subscript.Length == 0
            ? stem
            : $"<msub>{stem}<mtext>{WebUtility.HtmlEncode(name.Subscript.Replace('_', ','))}</mtext></msub>";
    }

    protected override string Number(double value) =>
        value == Units.Constants.GasConstant ? "<mi>R</mi>"
        : base.Number(value).Split('e') is [var digits, var power]
            ? $"<mn>{digits}</mn><mo>×</mo><msup><mn>10</mn><mn>{power.Replace('-', '−')}</mn></msup>"
        : $"<mn>{base.Number(value)}</mn>";

    protected override string Bracket(string text) => $"<mrow><mo>(</mo>{text}<mo>)</mo></mrow>";

    protected override string Operator(string symbol) =>
        $"<mo>{symbol switch { "-" => "−", "<" => "&lt;", "<=" => "≤", "==" => "=", _ => symbol }}</mo>";

    protected override string Minus(string text) => $"<mrow><mo>−</mo>{text}</mrow>";

    protected override string Times(string left, string right, bool isBeforeNumber) =>
        left + (isBeforeNumber ? "<mo>·</mo>" : "<mspace width=\"0.2em\"></mspace>") + right;

    protected override string Over(string above, string below) => $"<mfrac><mrow>{above}</mrow><mrow>{below}</mrow></mfrac>";

    protected override string Raised(Expr basis, Expr power) =>
        $"<msup><mrow>{Write(basis, Atom)}</mrow><mrow>{Write(power)}</mrow></msup>";

    protected override string Function(string name, params Expr[] arguments) =>
        name == "sqrt"
            ? $"<msqrt>{Write(arguments[0])}</msqrt>"
            : $"<mi>{name.Replace('_', ' ')}</mi>"
                + Bracket(string.Join("<mo>,</mo>", arguments.Select(argument => Write(argument))));

    protected override (string Text, int Binding) Other(Expr expr) =>
        expr switch
        {
            Slope slope when (slope.IsPartial ? "<mi>∂</mi>" : "<mi>d</mi>") is var d => (
                Over(d + Name(slope.Of), d + Name(slope.By)),
                Power
            ),
            DefiniteIntegral { Operands: [var f, var from, var to] } integral => (
                $"<msubsup><mo>∫</mo><mrow>{Write(from)}</mrow><mrow>{Write(to)}</mrow></msubsup>"
                    + Times(Write(f, Product), "<mi>d</mi>" + Name(integral.Over), isBeforeNumber: false),
                Product
            ),
            Summation sum => ($"<munder><mo>∑</mo>{Name(sum.Index)}</munder>{Write(sum.Operands[0], Product)}", Sum),
            _ => base.Other(expr),
        };
}

/// <summary>The Greek letters that are typed by their names.</summary>
internal static class Greek
{
    private static readonly Dictionary<string, string> Letters = (
        "alpha α beta β gamma γ delta δ epsilon ε eta η theta θ kappa κ lambda λ "
        + "mu μ nu ν pi π rho ρ sigma σ tau τ phi φ psi ψ omega ω Delta Δ Theta Θ"
    )
        .Split(' ')
        .Chunk(2)
        .ToDictionary(pair => pair[0], pair => pair[1]);

    /// <summary>The letter of that name, or else the name as it is.</summary>
    public static string Letter(string name) => Letters.GetValueOrDefault(name, name);

    public static string? NameOf(char letter) => Letters.FirstOrDefault(entry => entry.Value[0] == letter).Key;
}
