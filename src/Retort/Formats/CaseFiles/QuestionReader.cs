using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Reads what is asked: <c>report</c>, <c>sweep</c> and <c>design</c>.</summary>
internal static class QuestionReader
{
    public const int MostSweepPoints = 1_000_000_000;
    public const int MostDesignInputs = 50;

    public static List<Named<Snippet>> Report(Section root)
    {
        // In a plain list, each expression is its own label.
        if (root["report"]?.Value is ListNode)
            return [.. root.Texts("report").DistinctBy(text => text.Text).Select(text => new Named<Snippet>(text, text))];
        List<Named<Snippet>> lines = [];
        foreach (var entry in Section.NamedEntries(root["report"], root.Context, "conversion: X_A"))
        {
            if (ValueReader.Text(entry, root.Context) is { } text)
                lines.Add(new Named<Snippet>(entry.Key, text));
        }
        return lines;
    }

    public static List<Snippet> Sensitivity(Section root)
    {
        if (root["sweep"] is not null || root["uncertainty"] is not null)
            root.Forbid("it is found at one set of inputs", "sensitivity");
        if (root["reactor"] is null && root["network"] is null)
            root.Forbid("there is no reactor", "sensitivity");
        return [.. root.Texts("sensitivity").DistinctBy(label => label.Text)];
    }

    public static List<SweepAxis> Sweep(Section root)
    {
        var entries = Section.NamedEntries(root["sweep"], root.Context, "feed.temperature: {from: 300 K, to: 400 K, points: 11}");
        List<SweepAxis> axes = [.. entries.Select(entry => Axis(entry, root.Context)).OfType<SweepAxis>()];
        if (axes.Aggregate(1.0, (points, axis) => points * (axis.Points ?? axis.Values.Count)) > MostSweepPoints)
        {
            root.Context.Break(
                "limit",
                root["sweep"]!.Key.Span,
                $"This sweep has more than {Prose.Count(MostSweepPoints)} points.",
                "Use fewer, or split it into several runs."
            );
        }
        return axes;
    }

    public static DesignDefinition? Design(Section root)
    {
        if (root.Open("design", QuestionKeys.Design) is not { } design)
            return null;
        var entries = Section.NamedEntries(design["vary"], root.Context, "reactor.volume: [1 L, 100 L]");
        string? goal = design.OneOf("minimize", "maximize", "minimise", "maximise");
        List<Snippet> constraints = design.Texts("such-that");
        if (entries.Count is 0 or > MostDesignInputs || (goal is null && constraints.Count == 0))
        {
            root.Context.Break(
                "missing-key",
                design.Span,
                $"A design needs from 1 to {Prose.Count(MostDesignInputs)} inputs to vary, and something to aim for.",
                "Give 'vary', and 'such-that', 'minimize' or 'maximize'."
            );
        }
        return new DesignDefinition(
            design.Span,
            [.. entries.Select(entry => Range(entry, root.Context)).OfType<DesignRange>()],
            constraints
        )
        {
            Objective = goal is null ? null : design.Text(goal),
            Maximises = goal is "maximize" or "maximise",
        };
    }

    private static SweepAxis? Axis(Entry entry, ReadContext context)
    {
        if (entry.Value is MapNode)
        {
            var range = new Section(context, entry, InputPath.Root, QuestionKeys.Range);
            bool isLogarithmic = range.Word("spacing") == "log";
            if (
                range.Text("from") is { } from
                && range.Text("to") is { } to
                && range.Count("points", 1, MostSweepPoints) is { } points
            )
            {
                return new SweepAxis(entry.Key, [from, to]) { Points = points, IsLogarithmic = isLogarithmic };
            }
        }
        else if (ValueReader.Texts(entry, context) is { Count: > 0 } values)
        {
            return new SweepAxis(entry.Key, values);
        }
        context.Break(
            "wrong-shape",
            entry.Key.Span,
            $"The values of {entry.Key} are incomplete.",
            "Give a list, or 'from', 'to' and 'points'."
        );
        return null;
    }

    public static DesignRange? Range(Entry entry, ReadContext context)
    {
        if (entry.Value is ListNode && ValueReader.Texts(entry, context) is [var low, var high])
            return new DesignRange(entry.Key, low, high);
        context.Break(
            "wrong-shape",
            entry.Key.Span,
            $"{entry.Key} needs its lowest and its highest value.",
            "Write them as in [1 L, 100 L]."
        );
        return null;
    }
}
