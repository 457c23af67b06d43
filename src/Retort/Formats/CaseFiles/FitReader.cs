using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Reads <c>fit</c>.</summary>
internal static class FitReader
{
    public const int MostParameters = 100;
    public const int MostRivals = 30;

    public static bool IsRegression(Section root) => root["fit"] is not null && (root["reactor"] ?? root["network"]) is null;

    public static FitDefinition? Read(Section root)
    {
        if (root.Open("fit", QuestionKeys.Fit) is not { } fit)
            return null;

        List<Named<DataTable>> data =
        [
            .. fit.Texts("data")
                .Select(file => fit.Table(file) is { } table ? new Named<DataTable>(file, table) : null)
                .OfType<Named<DataTable>>(),
        ];
        List<ResponseDefinition> measured =
        [
            .. Section
                .NamedEntries(fit["measured"], fit.Context, "C_A: CA")
                .Select(entry => Response(entry, fit))
                .OfType<ResponseDefinition>(),
        ];
        List<EstimateDefinition> estimate = Estimates(fit);
        if (!fit.Context.IsBroken && (data.Count == 0 || measured.Count == 0 || estimate.Count is 0 or > MostParameters))
        {
            fit.Context.Break(
                "missing-key",
                fit.Span,
                $"A fit needs its data, what was measured, and from 1 to {Prose.Count(MostParameters)} inputs to estimate.",
                "Write 'data: runs.csv', 'measured: {C_A: CA}' and 'estimate: [k]'."
            );
        }

        var conditions = Section
            .NamedEntries(fit["conditions"], fit.Context, "t: time")
            .Select(entry => ValueReader.Text(entry, fit.Context) is { } column ? new Named<Snippet>(entry.Key, column) : null);
        var ranges = Section
            .NamedEntries(fit["next-experiment"], fit.Context, "t: [1 min, 2 h]")
            .Select(entry => QuestionReader.Range(entry, fit.Context));
        return new FitDefinition(fit.Span, data, [.. conditions.OfType<Named<Snippet>>()], measured, estimate)
        {
            SigmaIsAbsolute = fit.Word("sigma-is") == "absolute",
            NextExperiment = [.. ranges.OfType<DesignRange>()],
        };
    }

    /// <summary>
    /// The inputs that only the data give, each with a value from there, so that they need not be written twice.
    /// </summary>
    public static IEnumerable<Named<Snippet>> Unstated(CaseDefinition draft)
    {
        foreach (var condition in draft.Fit?.Conditions.Where(condition => draft.Inputs.Find(condition.Name.Text) is null) ?? [])
        {
            string name = condition.Name.Text;
            bool isTime = !draft.IsRegression && name == "t" && draft.Time is null && draft.Until is null;
            string? path =
                draft.IsRegression ? $"parameters.{name}"
                : isTime ? "time"
                : name.Contains('.', StringComparison.Ordinal) ? name
                : null;
            if (path is not null)
            {
                yield return new Named<Snippet>(
                    condition.Name with
                    {
                        Text = path,
                    },
                    draft.Fit!.Sample(condition, isTime) ?? condition.Item with { Text = "0" }
                );
            }
        }
    }

    /// <summary>The case without what it asks once the fit is done.</summary>
    public static Node Alone(Node document, DiagnosticBag diagnostics)
    {
        foreach (string key in new[] { "report", "sensitivity", "sweep", "uncertainty", "design" })
            document = DocumentPatch.TrySet(document, Snippet.Detached(key, "fit"), null, diagnostics);
        return document;
    }

    /// <summary>For each entry of <c>compare</c>, the case as that rival has it, with nothing asked but the fit.</summary>
    public static List<Named<Node>> Rivals(MapNode document, ReadContext context)
    {
        Entry? compare = (document.Find("fit")?.Value as MapNode)?.Find("compare");
        List<Entry> entries = Section.NamedEntries(
            compare,
            context,
            "second order: {set: {reactions.1.rate: k2 * C_A^2}, estimate: [k2]}"
        );
        if (entries.Count <= MostRivals)
        {
            return entries.ConvertAll(entry => new Named<Node>(
                entry.Key,
                Rival(document, new Section(context, entry, InputPath.Root, QuestionKeys.Rival))
            ));
        }

        context.Break("limit", compare!.Key.Span, $"At most {Prose.Count(MostRivals)} rivals may be compared.", null);
        return [];
    }

    private static Node Rival(Node document, Section rival)
    {
        void Set(string path, Node? value, Snippet? at = null) =>
            document = DocumentPatch.TrySet(document, (at ?? rival.Name) with { Text = path }, value, rival.Context.Diagnostics);

        document = Alone(document, rival.Context.Diagnostics);
        Set("fit.compare", null);
        Set("fit.next-experiment", null);
        foreach (var (key, value) in Section.NamedEntries(rival["set"], rival.Context, "set: {reactions.1.rate: k2 * C_A^2}"))
        {
            foreach (string old in RateKeysBeside(document, key.Text))
                Set(old, null, key);

            // A name that the case does not have is a parameter of the rival's own.
            bool isName =
                !key.Text.Contains('.', StringComparison.Ordinal) && !TopKeys.Case.Known.Contains(Spelling.Fold(key.Text));
            Set(isName ? $"parameters.{key}" : key.Text, value, key);
        }

        foreach (string key in QuestionKeys.Rival.Known.Where(key => key != "set" && rival[key] is not null))
            Set($"fit.{key}", rival[key]!.Value);
        return document;
    }

    /// <summary>A rival's rate law replaces that of the case, in whichever way either is given.</summary>
    private static IEnumerable<string> RateKeysBeside(Node document, string path)
    {
        static bool IsLaw(string key) =>
            key is "rate" or "k" or "steps" || key.TrimStart('-').StartsWith("r_", StringComparison.Ordinal);
        if (path.Split('.') is not ["reactions", var number, var law] || !IsLaw(law) || !int.TryParse(number, out int j))
            return [];

        var reaction = (((MapNode)document).Find("reactions")?.Value as ListNode)?.Items.ElementAtOrDefault(j - 1) as MapNode;
        var keys = reaction?.Entries.Select(entry => entry.Key.Text) ?? [];
        return keys.Where(key => IsLaw(key) || (law != "k" && key is "K" or "Kp" or "k-reverse"))
            .Select(key => $"reactions.{number}.{key}");
    }

    private static ResponseDefinition? Response(Entry entry, Section fit)
    {
        if (entry.Value is not MapNode)
            return ValueReader.Text(entry, fit.Context) is { } plain ? new ResponseDefinition(entry.Key, plain, null) : null;

        var response = new Section(fit.Context, entry, InputPath.Root, QuestionKeys.Measurement);
        if (response.Text("column") is { } column)
            return new ResponseDefinition(entry.Key, column, response.Text("sigma"));

        fit.Context.Break(
            "missing-key",
            entry.Key.Span,
            $"{entry.Key} needs its column.",
            "Write it as in {column: CA, sigma: 0.01 M}."
        );
        return null;
    }

    private static List<EstimateDefinition> Estimates(Section fit)
    {
        if (fit["estimate"]?.Value is not MapNode)
            return fit.Texts("estimate").ConvertAll(name => new EstimateDefinition(name, []));

        EstimateDefinition Bounded(Entry entry) =>
            new(
                entry.Key,
                entry.Value is not ScalarNode { IsEmpty: true } && QuestionReader.Range(entry, fit.Context) is { } range
                    ? [range.Low, range.High]
                    : []
            );
        return Section.NamedEntries(fit["estimate"], fit.Context, "k: [0.01 1/min, 1 1/min]").ConvertAll(Bounded);
    }
}
