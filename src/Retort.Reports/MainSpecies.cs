using Retort.Diagnostics;

namespace Retort.Reports;

/// <summary>The species that a reader is shown, where a case has too many to show them all.</summary>
internal sealed class MainSpecies(HashSet<string> shown, int count)
{
    private const int MostShownInFull = 20;
    private const int MostShown = 12;

    public string Note =>
        $"These are the main {Prose.Count(shown.Count)} of {Prose.Count(count)} species. --json and --xlsx have them all.";

    /// <summary>Null if they are few enough.</summary>
    /// <param name="tables">Tables with the same columns. A species counts by the greatest share that it has in any.</param>
    public static MainSpecies? Of(IReadOnlyList<Table> tables)
    {
        int count = tables[0].Columns.Select(column => column.Species).OfType<string>().Distinct().Count();
        return count > MostShownInFull ? new MainSpecies(Largest(tables), count) : null;
    }

    public bool Shows(Column column) => column.Species is null || shown.Contains(column.Species);

    private static HashSet<string> Largest(IReadOnlyList<Table> tables)
    {
        char measure = "yCFN".First(letter => tables[0].Family(letter).Exists(column => column.Species is not null));
        return
        [
            .. tables
                .SelectMany(table => table.Family(measure))
                .Where(column => column.Species is not null && column.Peak() > 0)
                .OrderByDescending(Columns.Peak)
                .Select(column => column.Species!)
                .Distinct()
                .Take(MostShown),
        ];
    }
}
