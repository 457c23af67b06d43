using System.Net;
using System.Text;
using Retort.Studies;

namespace Retort.Reports;

/// <summary>A derivation for a terminal, for LaTeX or for a web page.</summary>
internal static class DerivationWriter
{
    private const string Preamble = """
        \documentclass{article}
        \usepackage[T1]{fontenc}
        \usepackage{amsmath}
        \setlength{\parindent}{0pt}
        \begin{document}

        """;

    public static void AsText(Derivation derivation, Page page)
    {
        var notation = new TextNotation();
        page.Heading(derivation.Title);
        foreach (var part in derivation.Parts)
        {
            page.Heading(part.Heading);
            foreach (var passage in part.Passages)
                AsText(passage, notation, page);
        }
    }

    /// <summary>A whole document, which needs only amsmath.</summary>
    public static string AsLatex(Derivation derivation)
    {
        var notation = new LatexNotation();
        var text = new StringBuilder(Preamble);
        text.Append("\\section*{").Append(LatexNotation.Escaped(derivation.Title)).Append("}\n");
        foreach (var part in derivation.Parts)
        {
            text.Append("\n\\subsection*{").Append(part.Heading).Append("}\n");
            text.AppendJoin("", part.Passages.Select(passage => AsLatex(passage, notation)));
        }

        return text.Append("\n\\end{document}\n").ToString();
    }

    /// <summary>A part of a page, with its equations in MathML.</summary>
    public static string AsHtml(Derivation derivation)
    {
        var notation = new MathMLNotation();
        return string.Concat(
            derivation.Parts.Select(part =>
                $"<h3>{part.Heading}</h3>\n{string.Concat(part.Passages.Select(passage => AsHtml(passage, notation)))}"
            )
        );
    }

    /// <summary>The right side, and where it is evaluated, the same with its numbers.</summary>
    private static string[] RightSides(Equality equality, Notation notation)
    {
        string plain = notation.Write(equality.Right);
        notation.PutsNumbersIn = true;
        string[] sides = equality.Evaluated is null ? [plain] : [plain, notation.Write(equality.Right)];
        notation.PutsNumbersIn = false;
        return sides;
    }

    private static void AsText(Passage passage, TextNotation notation, Page page)
    {
        switch (passage)
        {
            case Sentence sentence:
                page.Sentence(sentence.Text);
                break;
            case Grid grid:
                page.Table(
                    [.. grid.Rows.Select(row => Array.ConvertAll(row, cell => cell.Text ?? notation.Write(cell.Formula!)))],
                    hasHeader: true
                );
                break;
            case Equality equality:
                string left = notation.Write(equality.Left);
                string[] sides =
                [
                    .. RightSides(equality, notation),
                    .. equality.Evaluated is { } value ? [value] : Array.Empty<string>(),
                ];
                foreach (var (k, side) in sides.Index())
                {
                    string remark = k + 1 < sides.Length || equality.Remark == "" ? "" : $"    ({equality.Remark})";
                    page.Line(
                        ($"      {(k == 0 ? left : new string(' ', left.Length))} = {side}", Ink.Answer),
                        (remark, Ink.Faint)
                    );
                }

                break;
        }
    }

    private static string AsLatex(Passage passage, LatexNotation notation)
    {
        static string Words(string text) => $@"\text{{{LatexNotation.Escaped(text)}}}";
        string Cell(Cell cell) => cell.Text is { } text ? LatexNotation.Escaped(text) : $"${notation.Write(cell.Formula!)}$";
        string Chain(Equality equality)
        {
            string[] sides =
            [
                .. RightSides(equality, notation),
                .. equality.Evaluated is { } value ? [Words(value)] : Array.Empty<string>(),
            ];
            string remark = equality.Remark == "" ? "" : @" \qquad " + Words($"({equality.Remark})");
            return $"{notation.Write(equality.Left)} &= {string.Join(" \\\\\n  &= ", sides)}{remark}";
        }

        return passage switch
        {
            Equality equality => $"\\begin{{align*}}\n  {Chain(equality)}\n\\end{{align*}}\n",
            Grid { Rows: var rows } => "\\begin{center}\\renewcommand{\\arraystretch}{1.4}\n"
                + $"\\begin{{tabular}}{{{new string('l', rows[0].Length)}}}\n"
                + string.Concat(
                    rows.Select((row, n) => $"  {string.Join(" & ", row.Select(Cell))} \\\\{(n == 0 ? @" \hline" : "")}\n")
                )
                + "\\end{tabular}\n\\end{center}\n",
            _ => $"{LatexNotation.Escaped(((Sentence)passage).Text)}\\par\n",
        };
    }

    private static string AsHtml(Passage passage, MathMLNotation notation)
    {
        static string Words(string text) => $"<mtext>{WebUtility.HtmlEncode(text)}</mtext>";
        string Cell(Cell cell) =>
            cell.Text is { } text
                ? WebUtility.HtmlEncode(text)
                : $"<math displaystyle=\"true\">{notation.Write(cell.Formula!)}</math>";
        string Row(Cell[] row, int n) =>
            $"<tr>{string.Concat(row.Select(cell => n == 0 ? $"<th>{Cell(cell)}</th>" : $"<td>{Cell(cell)}</td>"))}</tr>\n";
        string Chain(Equality equality)
        {
            string[] sides =
            [
                .. RightSides(equality, notation),
                .. equality.Evaluated is { } value ? [Words(value)] : Array.Empty<string>(),
            ];
            string remark = equality.Remark == "" ? "" : "<mspace width=\"1.5em\"></mspace>" + Words($"({equality.Remark})");
            return string.Concat(
                sides.Select(
                    (side, k) =>
                        $"<math display=\"block\"><mrow>{(k == 0 ? notation.Write(equality.Left) : "")}"
                        + $"<mo form=\"infix\">=</mo>{side}{(k + 1 == sides.Length ? remark : "")}</mrow></math>\n"
                )
            );
        }

        return passage switch
        {
            Equality equality => Chain(equality),
            Grid grid => $"<table>\n{string.Concat(grid.Rows.Select(Row))}</table>\n",
            _ => $"<p>{WebUtility.HtmlEncode(((Sentence)passage).Text)}</p>\n",
        };
    }
}
