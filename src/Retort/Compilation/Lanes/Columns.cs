namespace Retort.Compilation;

/// <summary>Tables of cases, held column by column.</summary>
internal static class Columns
{
    public static double[][] Unwritten(int columns, int rows) =>
        Array.ConvertAll(new double[columns][], _ => GC.AllocateUninitializedArray<double>(rows));

    public static double[] Filled(double value, int rows)
    {
        double[] column = GC.AllocateUninitializedArray<double>(rows);
        Array.Fill(column, value);
        return column;
    }

    public static double[][] Rows(double[][] table, List<int> rows)
    {
        double[][] part = Unwritten(table.Length, rows.Count);
        for (int k = 0; k < table.Length; k++)
        {
            for (int i = 0; i < rows.Count; i++)
                part[k][i] = table[k][rows[i]];
        }

        return part;
    }
}
