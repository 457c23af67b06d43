using System.Globalization;
using Retort.Cases;
using Retort.Diagnostics;
using Retort.Units;
using static Retort.Formats.CanteraMap;
using static Retort.Formats.MechanismEquation;

namespace Retort.Formats;

/// <summary>Reads the reactions of a Cantera file.</summary>
/// <param name="isDeclared">Whether the phase has a species.</param>
/// <param name="files">Receives warnings.</param>
internal sealed class CanteraReactions(Func<string, bool> isDeclared, MechanismFiles files)
{
    private static readonly string[] SurfaceKeys =
    [
        "sticking-coefficient",
        "coverage-dependencies",
        "exchange-current-density-formulation",
    ];

    public bool SkipsUndeclaredSpecies { get; init; }

    public bool SkipsUndeclaredColliders { get; init; }

    /// <summary>Null if the phase leaves it out.</summary>
    /// <exception cref="DiagnosticException">It is wrong.</exception>
    public ReactionDefinition? Read(CanteraMap entry)
    {
        MechanismEquation written = Parse(TextOf(entry.Required("equation")), ReadSide);
        ChemicalEquation equation = written.Equation;
        List<Participant> custom =
        [
            .. entry.Open("orders")?.Entries.Select(e => new Participant(e.Key, NumberOf(e.Value))) ?? [],
        ];
        IEnumerable<Snippet> named = equation.Participants.Concat(custom).Select(term => term.Species);
        if (written.Collider is not (null or AnySpecies))
            named = named.Append(new Snippet(written.Collider, written.Span));
        if (named.FirstOrDefault(name => !isDeclared(name.Text)) is { } stranger)
        {
            return SkipsUndeclaredSpecies
                ? null
                : throw new DiagnosticException(
                    "unknown-species",
                    stranger.Span,
                    $"The phase has no species {stranger}.",
                    "List it there, or correct its name."
                );
        }

        if (custom.Count > 0 && equation.IsReversible)
            throw Wrong(written.Span, "Only an irreversible reaction may have orders of its own.", "Write =>, or remove them.");
        List<Participant> orders = WithOrders(equation.Left, custom);
        RateCoefficient constant = Constant(entry, written, Order(orders));
        return MechanismChecks.Reaction(
            equation,
            new ElementaryRate(constant, orders, equation.Right)
            {
                Collider = constant is Cases.Arrhenius or Cases.Falloff ? Collider(entry, written) : null,
                IsMarkedDuplicate = entry.Flag("duplicate"),
            }
        );
    }

    // Blanks part the terms here, so a name may hold any other character.
    private static (List<Participant>, string?) ReadSide(Snippet side)
    {
        List<Participant> terms = [];
        List<Snippet> words = side.Words();
        string? bracketed = null;
        int open = words.FindIndex(word => word.Text.StartsWith("(+", StringComparison.Ordinal));
        if (open >= 0 && words.FindIndex(open, word => word.Text.EndsWith(')')) is >= 0 and var close)
        {
            bracketed = string.Concat(words[open..(close + 1)])[2..^1];
            words.RemoveRange(open, close + 1 - open);
        }

        for (int start = 0, end; start <= words.Count; start = end + 1)
        {
            end = words.FindIndex(start, word => word.Text == "+") is >= 0 and var plus ? plus : words.Count;
            terms.Add(
                words[start..end] switch
                {
                    [var name] => new Participant(name, 1),
                    [var count, var name]
                        when double.TryParse(count.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double n)
                            && n is > 0 and < 1e6 => new(name, n),
                    _ => throw Wrong(
                        side.Span,
                        $"'{side}' is not a side of an equation.",
                        "Write it as in 2 H + O2, with blanks."
                    ),
                }
            );
        }

        return (terms, bracketed);
    }

    private static RateCoefficient Constant(CanteraMap entry, MechanismEquation written, double order)
    {
        if (entry.Entries.FirstOrDefault(e => SurfaceKeys.Contains(e.Key.Text)) is { } surface)
            throw Unsupported(surface.Key.Span, $"'{surface.Key}', which belongs to a reaction on a surface");
        Snippet type = entry.Text("type") ?? new Snippet(written.IsFalloff ? "falloff" : "elementary", written.Span);
        (RateCoefficient constant, bool fits) = type.Text switch
        {
            "elementary" or "Arrhenius" or "three-body" or "three-body-Arrhenius" => (
                Arrhenius(entry, "rate-constant", order + (written.Collider is null ? 0 : 1)),
                !written.IsFalloff
            ),
            "falloff" or "Lindemann" or "Troe" or "SRI" or "Tsang" => (Falloff(entry, order), written.IsFalloff),
            "chemically-activated" => (Falloff(entry, order - 1) with { IsActivated = true }, written.IsFalloff),
            "pressure-dependent-Arrhenius" => (Table(entry, order), written.Collider is null),
            "Chebyshev" => (
                (RateCoefficient)Chebyshev(entry, order),
                written is { Collider: null } or { Collider: AnySpecies, IsFalloff: true }
            ),
            _ => throw Unsupported(
                type.Span,
                $"reactions of the type '{type}'",
                "It reads elementary, three-body, falloff, chemically-activated, "
                    + "pressure-dependent-Arrhenius and Chebyshev rates."
            ),
        };
        return fits
            ? constant
            : throw Wrong(
                written.Span,
                $"The third body of this equation does not fit the type '{type}'.",
                "A falloff has (+M), a three-body reaction has + M, and a table of pressures has neither."
            );
    }

    private static Arrhenius Arrhenius(CanteraMap entry, string key, double order) =>
        entry.Required(key) is ListNode { Items: [var a, var b, var e] }
            ? new(entry.Units.RateConstant(a, order), NumberOf(b), entry.Units.ActivationTemperature(e))
            : Arrhenius(entry.Open(key)!, order);

    private static Arrhenius Arrhenius(CanteraMap rate, double order) =>
        new(
            rate.Units.RateConstant(rate.Required("A"), order),
            rate.Number("b"),
            rate.Units.ActivationTemperature(rate.Required("Ea"))
        );

    private static Falloff Falloff(CanteraMap entry, double orderAtHighPressure)
    {
        static double Kelvin(CanteraMap map, string key, double? otherwise = null) =>
            map.Quantity(key, Dimension.Temperature, otherwise);

        Broadening? broadening =
            entry.Open("Troe") is { } troe
                ? new Troe(troe.Number("A"), Kelvin(troe, "T3"), Kelvin(troe, "T1"), Kelvin(troe, "T2", 0))
            : entry.Open("SRI") is { } sri
                ? new Sri(sri.Number("A"), Kelvin(sri, "B"), Kelvin(sri, "C"), sri.Number("D", 1), sri.Number("E", 0))
            : entry.Open("Tsang") is { } tsang ? new Tsang(tsang.Number("A"), tsang.Number("B", 0))
            : null;
        return new Falloff(
            Arrhenius(entry, "low-P-rate-constant", orderAtHighPressure + 1),
            Arrhenius(entry, "high-P-rate-constant", orderAtHighPressure),
            broadening
        );
    }

    private static PressureTable Table(CanteraMap entry, double order) =>
        PressureTable.Of(
            entry
                .Maps("rate-constants")
                .Select(level => new PressureLevel(level.Quantity("P", Dimension.Pressure), [Arrhenius(level, order)]))
        );

    private static Chebyshev Chebyshev(CanteraMap entry, double order) =>
        new(
            entry.Quantities("temperature-range", Dimension.Temperature),
            entry.Quantities("pressure-range", Dimension.Pressure),
            [.. ItemsOf(entry.Required("data")).Select(NumbersOf)],
            entry.Units.OfRateConstant(order)
        );

    private ThirdBody? Collider(CanteraMap entry, MechanismEquation written)
    {
        Dictionary<string, double> efficiencies = [];
        foreach (var (name, value) in entry.Open("efficiencies")?.Entries ?? [])
        {
            if (isDeclared(name.Text))
            {
                efficiencies[name.Text] = NumberOf(value);
            }
            else if (!SkipsUndeclaredColliders)
            {
                files.Warn(
                    "unknown-collider",
                    name.Span,
                    $"The phase has no {name}, so its efficiency is left out.",
                    "Check its name."
                );
            }
        }

        if (written.Collider == AnySpecies)
            return new ThirdBody(entry.Number("default-efficiency", 1), efficiencies);

        // A collider that is named on both sides is a reactant like any other, and Cantera may list its efficiency of 1.
        if (efficiencies.Count > 1 || efficiencies.Values.Any(efficiency => efficiency != 1))
            throw Wrong(written.Span, "This reaction has efficiencies, but no M.", "Write M for the third body, or remove them.");
        return written.Collider is null ? null : ThirdBody.Only(written.Collider);
    }
}
