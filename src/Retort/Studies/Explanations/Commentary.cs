using Retort.Cases;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>The words that go with the equations of a derivation.</summary>
internal static class Commentary
{
    /// <summary>What a group of equations says.</summary>
    public static string Of(Topic topic, string purpose, UnitModel unit, Model model)
    {
        Reactor? reactor = model.Sheet.Reactors.Find(other => other.Stages.Exists(stage => stage.Unit == unit))
            ?? (model.Case.IsNetwork ? null : model.Sheet.Reactors[0]);
        string train =
            reactor is { Stages.Count: > 1 } && unit is TankUnit && topic == Topic.MoleBalance
                ? $" Each of the {Prose.Count(reactor.Stages.Count)} tanks is the same, and is fed by the one before."
                : "";
        string? principle =
            purpose.StartsWith("the mole balance", StringComparison.Ordinal) ? OfMoles(unit, reactor?.Definition)
            : topic == Topic.Energy ? OfEnergy(unit)
            : topic == Topic.Pressure ? OfPressure(reactor?.Definition, model)
            : null;
        return $"{Prose.Capitalised(purpose)}{(principle is null ? "" : $": {principle}")}.{train}";
    }

    public static IEnumerable<Passage> OfPellet(Pellet pellet)
    {
        (Glyph x, Glyph c, Glyph flux) = (new("x"), new("C", "i"), new("J", "i"));
        Expr formed = new Glyph("nu", "i") * new Glyph("r");
        yield return new Sentence(
            "eta is the mean rate in a particle over the rate in the fluid. "
                + "It comes from the balances inside, at a distance x from the centre, "
                + "with the rate r per volume of particle:"
        );
        if (pellet.Diffusivity(0) is not null)
        {
            yield return new Equality(flux, -new Glyph("D", "i") * new Slope(c, x), "Fick's law");
            yield return new Equality(new Slope(flux, x) + pellet.Curvature * flux / x, formed, "summed over the reactions");
        }

        if (pellet.Film(0) is not null)
        {
            yield return new Equality(
                flux,
                new Glyph("k", "c") * (c - new Glyph("C", "i_fluid")),
                "at the surface, through the film"
            );
        }

        if (pellet.HasHeatResistance)
        {
            yield return new Sentence(
                "Heat is conducted and passes the film in the same way, with the heat of reaction as its source."
            );
        }
    }

    private static string? OfMoles(UnitModel unit, ReactorDefinition? reactor) =>
        (unit, reactor) switch
        {
            (MarchingUnit { Dispersion: not null }, _)
            or (not CourseUnit, { Start: not null, IsTube: true } and ({ Peclet: not null } or { Dispersion: not null })) =>
                "these are the balances of plug flow. With dispersion, each left side is instead the slope "
                    + "of the whole flux, U − (D/u) dU/dz, which equals the feed's at the inlet; at the outlet dU/dz = 0",
            (_, { Kind: ReactorKind.Segregated }) =>
                "each parcel is a batch, followed over the share s of the distribution, and the outlet is their mean",
            (_, { Kind: ReactorKind.MaximumMixedness }) =>
                "feed joins all that has the same time left to stay, followed from the longest such time to none",
            (_, { Kind: ReactorKind.Batch }) => "nothing flows in or out, so what accumulates is what is formed",
            (_, { Kind: ReactorKind.Semibatch }) => "what accumulates is what is fed and what is formed",
            (CourseUnit, _) => "what accumulates is what flows in, less what flows out, plus what is formed",
            (TankUnit, _) => "at steady state, what flows in, less what flows out, plus what is formed, is zero",
            (_, { Start: not null }) => "in each slice, what is formed either accumulates or adds to the flow",
            (MarchingUnit, _) => "across each slice, the flow changes by what is formed in it",
            _ => null,
        };

    private static string OfEnergy(UnitModel unit) =>
        unit switch
        {
            TankUnit => "the heat of the reactions and the heat through the wall together warm the feed",
            MarchingUnit => "the temperature changes by the heat received and released, over the heat capacity",
            _ => "the heat that comes in is the heat that leaves",
        };

    private static string? OfPressure(ReactorDefinition? reactor, Model model) =>
        reactor?.PressureDrop is not { } drop
            ? null
            : (
                drop.Alpha is not null ? "the alpha law"
                : drop.FrictionFactor is not null ? "friction at the wall"
                : "Ergun's equation"
            )
                + (
                    model.Case.Fluid.IsGas
                        ? ", for y2, the square of P over its inlet value"
                        : ", for y, which is P over its inlet value"
                );
}
