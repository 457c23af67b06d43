namespace Retort.Reports;

/// <summary>What charts ask of tables.</summary>
internal static class Columns
{
    /// <summary>Its numbers in the unit for a reader.</summary>
    public static double[] AsShown(this Column column) => Array.ConvertAll(column.InSI, column.Shown.FromSI);

    public static double AsShown(this Result result) => result.Shown.FromSI(result.InSI);

    /// <summary>Its greatest magnitude, in SI.</summary>
    public static double Peak(this Column column) => column.InSI.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();

    public static bool Varies(this Column column) => Vary(column.InSI);

    /// <summary>Whether they differ within the six digits that are promised.</summary>
    public static bool Vary(double[] values)
    {
        double[] known = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        return known.Max() - known.Min() > 1e-6 * known.Max(Math.Abs);
    }

    public static Column? Find(this Table table, string? name) => table.Columns.FirstOrDefault(column => column.Name == name);

    public static List<Column> Named(this Table table, params string?[] names) => [.. names.Select(table.Find).OfType<Column>()];

    /// <summary>The columns of one variable for all species or reactions, such as C_A and C["CH2(S)"] for 'C'.</summary>
    public static List<Column> Family(this Table table, char letter) =>
        [.. table.Columns.Where(column => column.Name is [var first, '_' or '[', ..] && first == letter)];

    /// <summary>The rows of each label, in order.</summary>
    public static List<IGrouping<string, int>> Parts(this Table table) =>
        [.. Enumerable.Range(0, table.RowCount).GroupBy(row => table.RowLabels?[row] ?? "")];

    /// <summary>The first of length, volume and catalyst mass that grows along some rows.</summary>
    public static Column? Distance(this Table table, IReadOnlyList<int> rows) =>
        table
            .Named("z", "V", "W")
            .Find(x =>
                x.InSI[rows[^1]] > x.InSI[rows[0]]
                && rows.Zip(rows.Skip(1)).All(step => x.InSI[step.Second] >= x.InSI[step.First] - 1e-9 * x.InSI[rows[^1]])
            );
}
