using Retort.Cases;
using Retort.Diagnostics;
using Retort.Formats;

namespace Retort.Tests;

/// <summary>Tables for tests: written on the spot, or other people's, which are kept outside the repository.</summary>
internal static class LabData
{
    /// <summary>A file under RETORT_PUBLIC_DATA. The test is skipped if there is none.</summary>
    public static string Public(string relative)
    {
        string path = Path.Combine(Environment.GetEnvironmentVariable("RETORT_PUBLIC_DATA") ?? "", relative);
        Assert.SkipUnless(File.Exists(path), $"RETORT_PUBLIC_DATA does not name a folder that holds {relative}.");
        return path;
    }

    public static DataTable? TryRead(byte[] content, DiagnosticBag messages, string? sheet = null)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf("data.csv"), content);
        return DataTableReader.Read(folder.PathOf("data.csv"), sheet, messages);
    }

    public static DataTable Read(string text, DiagnosticBag messages)
    {
        DataTable? table = TryRead(System.Text.Encoding.UTF8.GetBytes(text), messages);
        Assert.True(table is not null, string.Join('\n', messages.InOrder()));
        return table;
    }

    /// <summary>Comma-separated rows under a header, to ten digits.</summary>
    public static string Csv(string header, IEnumerable<double[]> rows) =>
        string.Join('\n', rows.Select(row => string.Join(',', row.Select(number => Prose.Number(number, 10)))).Prepend(header));

    public static string Csv(string header, IEnumerable<double> times, Func<double, double> signal) =>
        Csv(header, times.Select(t => new[] { t, signal(t) }));

    public static IEnumerable<double> Times(double from, double to, double step) =>
        Enumerable.Range(0, (int)Math.Round((to - from) / step) + 1).Select(i => from + i * step);

    public static DataColumn Column(this DataTable table, string name) => table.Find(Snippet.Detached(name, "test"));

    public static double Gaussian(this Random source) => MathNet.Numerics.Distributions.Normal.Sample(source, 0, 1);
}
