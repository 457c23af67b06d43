using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Formats;

/// <summary>What is asked of a mechanism in either format.</summary>
internal static class MechanismChecks
{
    public const int MostSpecies = 2000;
    public const int MostReactions = 10_000;

    private const int MostWarningsOfOneKind = 5;

    private static readonly double[] TrialTemperatures = [300, 500, 1000, 2000, 3000];

    /// <exception cref="DiagnosticException">There are too many.</exception>
    public static void Limit(int species, int reactions, SourceSpan span)
    {
        if (species > MostSpecies || reactions > MostReactions)
        {
            throw new DiagnosticException(
                "limit",
                span,
                $"A mechanism may have {Prose.Count(MostSpecies)} species and {Prose.Count(MostReactions)} reactions.",
                "Use a reduced one."
            );
        }
    }

    /// <summary>The reaction, if its numbers make sense.</summary>
    /// <exception cref="DiagnosticException">They do not.</exception>
    public static ReactionDefinition Reaction(ChemicalEquation equation, ElementaryRate rate)
    {
        string? problem = rate.Constant switch
        {
            Falloff falloff when falloff.Low.A * falloff.High.A < 0 => "The limits at low and high pressure differ in sign.",
            PressureTable table when table.Levels is [] or [{ Pressure: <= 0 }, ..] => "PLOG needs pressures above zero.",
            Chebyshev fit when !IsRange(fit.Temperatures) || !IsRange(fit.Pressures) =>
                "The ranges of a Chebyshev fit must each be two rising numbers above zero.",
            Chebyshev { Coefficients: var rows } when rows is [] or [[], ..] || rows.Any(row => row.Length != rows[0].Length) =>
                "The rows of a Chebyshev fit must have the same length.",
            _ => null,
        };
        return problem is null
            ? new ReactionDefinition(equation) { Elementary = rate }
            : throw MechanismEquation.Wrong(equation.Text.Span, problem, "Check this reaction against its source.");
    }

    /// <summary>The ranges, if they rise.</summary>
    /// <exception cref="DiagnosticException">They do not.</exception>
    public static List<ThermoRange> Rising(List<ThermoRange> ranges, Snippet species) =>
        ranges.Count > 0 && ranges.TrueForAll(range => range.Low <= range.High) && ranges[0].Low < ranges[^1].High
            ? ranges
            : throw MechanismEquation.Wrong(
                species.Span,
                $"The temperatures in the data of {species} do not rise.",
                "Correct them."
            );

    public static void Warn(Mechanism mechanism, DiagnosticBag diagnostics)
    {
        diagnostics.AddRange(Few(UnmarkedDuplicates(mechanism.Reactions)));
        diagnostics.AddRange(Few(mechanism.Reactions.Select(NegativeTable).OfType<Diagnostic>()));
    }

    /// <summary>A published file can repeat one slip hundreds of times, which would bury every other message.</summary>
    public static IEnumerable<Diagnostic> Few(IEnumerable<Diagnostic> warnings) =>
        warnings.GroupBy(warning => warning.Code).SelectMany(kind => Few([.. kind]));

    private static List<Diagnostic> Few(List<Diagnostic> kind) =>
        kind.Count <= MostWarningsOfOneKind
            ? kind
            :
            [
                .. kind.Take(MostWarningsOfOneKind - 1),
                Diagnostic.Warning(
                    kind[^1].Code,
                    kind[^1].Span,
                    $"{kind[^1].Problem} There are {Prose.Count(kind.Count - MostWarningsOfOneKind)} more like it.",
                    kind[^1].Remedy
                ),
            ];

    private static bool IsRange(double[] ends) => ends is [> 0 and var low, var high] && low < high;

    private static Diagnostic? NegativeTable(ReactionDefinition reaction) =>
        (reaction.Elementary!.Constant as PressureTable)?.Levels.FirstOrDefault(level =>
            Array.Exists(TrialTemperatures, t => level.Terms.Sum(term => term.At(t)) < 0)
        )
            is { } negative
            ? Diagnostic.Warning(
                "negative-rate",
                reaction.Equation.Text.Span,
                $"At {Prose.Number(negative.Pressure)} Pa this rate constant is negative at some temperatures, "
                    + "and counts as zero there.",
                "Check its terms against their source."
            )
            : null;

    private static IEnumerable<Diagnostic> UnmarkedDuplicates(IReadOnlyList<ReactionDefinition> reactions)
    {
        Dictionary<string, List<ReactionDefinition>> byDirection = [];
        foreach (var reaction in reactions)
        {
            var (left, right) = (Key(reaction.Equation.Left), Key(reaction.Equation.Right));
            ReactionDefinition? twin = null;
            foreach (
                string way in reaction.Equation.IsReversible
                    ? [$"{left}>{right}", $"{right}>{left}"]
                    : new[] { $"{left}>{right}" }
            )
            {
                List<ReactionDefinition> earlier = byDirection.TryGetValue(way, out var known) ? known : byDirection[way] = [];
                twin ??= earlier.Find(other => other != reaction && Repeats(other.Elementary!, reaction.Elementary!));
                earlier.Add(reaction);
            }

            if (twin?.Equation.Text.Span is { } first)
            {
                yield return Diagnostic.Warning(
                    "unmarked-duplicate",
                    reaction.Equation.Text.Span,
                    $"This reaction repeats that on line {Prose.Count(first.Source.LineOf(first.Start))}, "
                        + "and their rates are added.",
                    "If that is meant, mark both as duplicates."
                );
            }
        }
    }

    private static string Key(IReadOnlyList<Participant> side) =>
        string.Join(
            ' ',
            side.Select(term => $"{term.Species.Text} {Prose.Number(term.Coefficient)}").Order(StringComparer.Ordinal)
        );

    private static bool Repeats(ElementaryRate a, ElementaryRate b) =>
        !(a.IsMarkedDuplicate && b.IsMarkedDuplicate)
        && a.Constant.GetType() == b.Constant.GetType()
        && (a.Collider is { } first && b.Collider is { } second ? Overlap(first, second) : a.Collider == b.Collider);

    private static bool Overlap(ThirdBody a, ThirdBody b) =>
        a.DefaultEfficiency * b.DefaultEfficiency != 0
        || a.Efficiencies.Keys.Concat(b.Efficiencies.Keys).Any(species => a.Efficiency(species) * b.Efficiency(species) != 0);
}
