using System.Globalization;
using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>Reads <c>uncertainty</c>.</summary>
internal static class UncertaintyReader
{
    public const int MostSamples = 1_000_000_000;
    public const int MostInputs = 100;
    public const int MostSweepPoints = 10_000;

    private const int DefaultSamples = 10_000;
    private const string Forms = "Write normal(mean, deviation), uniform(lowest, highest) or lognormal(median, sigma of ln).";

    public static UncertaintyDefinition? Read(Section root, IReadOnlyList<SweepAxis> sweep)
    {
        if (root.Open("uncertainty", QuestionKeys.Uncertainty) is not { } section)
            return null;
        int samples = section.Count("samples", 2, MostSamples) ?? DefaultSamples;
        double points = sweep.Aggregate(1.0, (product, axis) => product * (axis.Points ?? axis.Values.Count));
        if (points > MostSweepPoints || points * samples > MostSamples)
        {
            root.Context.Break(
                "limit",
                section.Span,
                $"With uncertainty, a sweep may have {Prose.Count(MostSweepPoints)} points "
                    + $"and {Prose.Count(MostSamples)} samples in all.",
                "Use fewer of either."
            );
        }

        List<Entry> entries = Section.NamedEntries(section["inputs"], root.Context, "E: normal(50 kJ/mol, 2 kJ/mol)");
        if (entries.Count > MostInputs)
            root.Context.Break("limit", section.Span, $"At most {Prose.Count(MostInputs)} inputs may be uncertain.", null);
        if (entries.Count == 0 && root["fit"] is null && !root.Context.IsBroken)
        {
            root.Context.Break(
                "missing-key",
                section.Span,
                "Nothing is uncertain here: there are no inputs, and there is no fit.",
                "Add 'inputs:', with entries such as 'E: normal(50 kJ/mol, 2 kJ/mol)'."
            );
        }

        return new UncertaintyDefinition(section.Span, [.. entries.Select(e => Input(e, root.Context)).OfType<UncertainInput>()])
        {
            Samples = samples,
            Seed = section.Count("seed", 0, int.MaxValue) ?? 1,
            AsksSobol = section.Word("sobol") is not ("false" or "no"),
            Percents = section["percentiles"] is null ? [2.5, 5, 25, 50, 75, 95, 97.5] : Percents(section),
            TakesHighestState = section.Word("steady-state") is { } state ? state == "highest" : null,
        };
    }

    private static List<double> Percents(Section section)
    {
        SortedSet<double> percents = [];
        foreach (var text in section.Texts("percentiles"))
        {
            bool isNumber = double.TryParse(
                text.Text.TrimEnd('%'),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out double p
            );
            if (isNumber && p is > 0 and < 100)
            {
                percents.Add(p);
            }
            else
            {
                section.Error(
                    "out-of-range",
                    text.Span,
                    "A percentile must lie between 0 and 100.",
                    "Write them as in [5, 50, 95]."
                );
            }
        }

        return [.. percents];
    }

    private static UncertainInput? Input(Entry entry, ReadContext context)
    {
        Snippet? text = (entry.Value as ScalarNode)?.Text;
        int open = text?.Text.IndexOf('(', StringComparison.Ordinal) ?? -1;
        if (text is null || open <= 0 || Arguments(text, open) is not [{ Text.Length: > 0 } first, { Text.Length: > 0 } second])
        {
            context.Break("wrong-shape", entry.Key.Span, $"{entry.Key} needs a distribution with two arguments.", Forms);
            return null;
        }

        Snippet name = text.Slice(0, open);
        MarginalKind? kind = Spelling.Fold(name.Text) switch
        {
            "normal" => MarginalKind.Normal,
            "uniform" => MarginalKind.Uniform,
            "lognormal" or "log-normal" => MarginalKind.Lognormal,
            _ => null,
        };
        if (kind is null)
            context.Break("unknown-word", name.Span, $"'{name}' is not a distribution that Retort has.", Forms);
        return kind is null ? null : new UncertainInput(entry.Key, kind.Value, first, second);
    }

    /// <summary>What stands between the commas of a call; nothing unless its bracket closes at the end of the text.</summary>
    private static List<Snippet> Arguments(Snippet call, int open)
    {
        List<Snippet> arguments = [];
        for (int i = open + 1, start = i, depth = 1; i < call.Text.Length; i++)
        {
            char c = call.Text[i];
            depth +=
                c == '(' ? 1
                : c == ')' ? -1
                : 0;
            if (depth == 0)
                return i == call.Text.Length - 1 ? [.. arguments, call.Slice(start, i)] : [];
            if (c == ',' && depth == 1)
            {
                arguments.Add(call.Slice(start, i));
                start = i + 1;
            }
        }

        return [];
    }
}
