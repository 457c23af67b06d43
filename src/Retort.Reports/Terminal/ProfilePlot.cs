using Retort.Diagnostics;

namespace Retort.Reports;

/// <summary>Small plots of a profile, drawn with Braille characters, which have two by four dots each.</summary>
internal static class ProfilePlot
{
    private const int Rows = 7;
    private const int LabelWidth = 10;

    private static readonly int[][] DotBits =
    [
        [0x01, 0x02, 0x04, 0x40],
        [0x08, 0x10, 0x20, 0x80],
    ];

    /// <summary>The first conversion, and the temperature and the pressure where they change.</summary>
    public static void Draw(Page page, Table profile)
    {
        static bool Varies(Column column) => column.InSI.Max() - column.InSI.Min() > 1e-7 * Math.Abs(column.InSI.Max());

        Column x = profile.Columns[0];
        Column? progress = profile.Columns.FirstOrDefault(column => column.Name[0] == 'X')
            ?? profile.Columns.FirstOrDefault(column => column.Name[0] == 'C');
        var curves = profile.Columns.Where(column => column == progress || column.Name is "T" or "P");
        foreach (
            var y in curves
                .Where(column => Varies(x) && Varies(column) && column.InSI.All(double.IsFinite))
                .OrderBy(column => column != progress)
        )
        {
            Draw(page, x, y);
        }
    }

    private static void Draw(Page page, Column x, Column y)
    {
        static string Titled(Column column) =>
            column.Shown.Text.Length == 0 ? column.Name : $"{column.Name} ({column.Shown.Text})";
        static string Label(Column column, double value) => Prose.Number(column.Shown.FromSI(value), 4);

        int columns = Math.Clamp(page.Width - LabelWidth - 4, 20, 64);
        int[][] cells = Trace(Scaled(x, 2 * columns - 1), Scaled(y, 4 * Rows - 1), columns);
        page.Heading($"{Titled(y)} against {Titled(x)}");
        for (int row = 0; row < Rows; row++)
        {
            string label =
                row == 0 ? Label(y, y.InSI.Max())
                : row == Rows - 1 ? Label(y, y.InSI.Min())
                : "";
            string dots = string.Concat(cells[row].Select(bits => bits == 0 ? ' ' : (char)(0x2800 + bits))).TrimEnd();
            page.Line(($"{label,LabelWidth} {(label.Length > 0 ? '┤' : '│')}", Ink.Faint), (dots, Ink.Answer));
        }
        string start = Label(x, x.InSI.Min());
        page.Line(($"{"",LabelWidth} └{new string('─', columns)}", Ink.Faint));
        page.Line(($"{"",LabelWidth}  {start}{Label(x, x.InSI.Max()).PadLeft(columns - start.Length)}", Ink.Faint));
    }

    private static double[] Scaled(Column column, int dots)
    {
        (double low, double high) = (column.InSI.Min(), column.InSI.Max());
        return Array.ConvertAll(column.InSI, value => dots * (value - low) / (high - low));
    }

    private static int[][] Trace(double[] x, double[] y, int columns)
    {
        int[][] cells = [.. Enumerable.Range(0, Rows).Select(_ => new int[columns])];
        for (int i = 1; i < x.Length; i++)
        {
            int steps = 1 + (int)Math.Max(Math.Abs(x[i] - x[i - 1]), Math.Abs(y[i] - y[i - 1]));
            for (int step = 0; step <= steps; step++)
            {
                int across = (int)Math.Round(double.Lerp(x[i - 1], x[i], (double)step / steps));
                int down = 4 * Rows - 1 - (int)Math.Round(double.Lerp(y[i - 1], y[i], (double)step / steps));
                cells[down / 4][across / 2] |= DotBits[across % 2][down % 4];
            }
        }
        return cells;
    }
}
