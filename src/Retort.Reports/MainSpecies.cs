using Retort.Diagnostics;

namespace Retort.Reports;

/// <summary>The species that a reader is shown, where a case has too many to show them all.</summary>
internal sealed class MainSpecies
{
    private const int MostShownInFull = 20;
    private const int MostShown = 12;

    private readonly HashSet<string> shown;
    private readonly int count;

    /// <param name="tables">Tables with the same columns. A species counts by the greatest share that it has in any.</param>
    public MainSpecies(IReadOnlyList<Table> tables)
    {
        char measure = "yCFN".FirstOrDefault(letter => tables[0].Family(letter).Exists(column => column.Species is not null));
        var peaks = tables
            .SelectMany(table => table.Family(measure))
            .Where(column => column.Species is not null)
            .OrderByDescending(Columns.Peak)
            .DistinctBy(column => column.Species)
            .ToList();
        count = peaks.Count;
        var main = count > MostShownInFull ? peaks.Where(column => column.Peak() > 0).Take(MostShown) : peaks;
        shown = [.. main.Select(column => column.Species!)];
    }

    /// <summary>Says what is left out; null if nothing is.</summary>
    public string? Note =>
        shown.Count < count
            ? $"These are the main {Prose.Count(shown.Count)} of {Prose.Count(count)} species. --json and --xlsx have them all."
            : null;

    public bool Shows(Column column) => column.Species is null || shown.Contains(column.Species);
}
