using Retort.Cases;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>The outlets of a splitter or a separator, with shares that sum to exactly 1.</summary>
internal sealed class Divider(Inputs inputs, DividerDefinition divider)
{
    public List<SplitLink> Outlets()
    {
        foreach (var (species, _) in divider.Outlets.SelectMany(outlet => outlet.SpeciesShares ?? []))
            inputs.Binder.Recover(() => inputs.Binder.Vocabulary.SpeciesIndex(species.Text, species.Span));
        Expr[] bulk = divider.Separates
            ? VolumeShares()
            : Complete([.. divider.Outlets.Select(o => Fraction(o.Share))], "fractions");
        Expr[][] bySpecies = [.. inputs.Case.Species.Select(species => divider.Separates ? SharesOf(species.Name.Text) : bulk)];
        return
        [
            .. divider.Outlets.Select(
                (outlet, k) => new SplitLink($"{divider.Name}.{outlet.Name}", outlet.Name.Span, i => bySpecies[i][k], bulk[k])
            ),
        ];
    }

    private Expr? Fraction(Value? value) => inputs.Timed(value, Dimension.None, Bound.Fraction);

    private Expr[] SharesOf(string species)
    {
        Expr? Share(OutletDefinition outlet) =>
            outlet.SpeciesShares is { } shares
                ? Fraction(shares.FirstOrDefault(s => s.Name.Text == species)?.Item) ?? 0
                : Fraction(outlet.Share);

        return Complete([.. divider.Outlets.Select(Share)], $"fractions of {species}");
    }

    private Expr[] VolumeShares()
    {
        List<string> outlets = [.. divider.Outlets.Select(outlet => outlet.Name.Text)];
        foreach (var (name, _) in divider.VolumeFractions.Where(fraction => !outlets.Contains(fraction.Name.Text)))
        {
            inputs.Diagnostics.Error(
                "unknown-stream",
                name.Span,
                $"{divider.Name} has no outlet '{name}'.",
                $"Its outlets are {Prose.List(outlets)}."
            );
        }

        if (divider.VolumeFractions.Count == 0)
        {
            Expr absent = Inputs.Absent(
                $"{divider.Name}.volume-fractions",
                divider.Name.Span,
                inputs.Case.Fluid.IsGas
                    ? "Give each species' molar-mass, or say how the mass of the gas divides."
                    : $"Say how the liquid's volume divides, as in volume-fractions: {{{outlets[0]}: 0.6, {outlets[1]}: 0.4}}."
            );
            return [.. outlets.Select(_ => absent)];
        }
        return Complete(
            [.. outlets.Select(outlet => Fraction(divider.VolumeFractions.FirstOrDefault(f => f.Name.Text == outlet)?.Item))],
            "volume fractions"
        );
    }

    /// <summary>Gives the rest to the outlet that has no share, or else evens out the rounding of the shares.</summary>
    private Expr[] Complete(Expr?[] shares, string what)
    {
        Expr sum = Sum(shares.OfType<Expr>());
        int open = shares.Count(share => share is null);
        Expr isProper = open == 1 ? LessOrEqual(sum, 1 + Inputs.Rounding) : LessOrEqual(Abs(sum - 1), Inputs.Rounding + 1e-12);
        inputs.Require(isProper, frame =>
            Diagnostic.Error(
                "bad-fractions",
                divider.Name.Span,
                $"The {what} in {divider.Name} sum to {Prose.Number(sum.Evaluate(frame))}, not to 1.",
                open == 1
                    ? "Lower them, so that something is left for the rest."
                    : "Correct them, or let one outlet take the 'rest'."
            )
        );
        Expr whole = open == 1 ? Max(sum, 1) : sum;
        return Array.ConvertAll(shares, share => share is not null ? share / whole
            : open == 1 ? 1 - sum / whole
            : 0);
    }
}
