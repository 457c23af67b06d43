using Retort.Cases;
using Retort.Chemistry;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Says in words whether the film, the pores or the surface holds a reaction back.</summary>
/// <remarks>
/// Of the rate that the fluid's conditions would give, a share is lost in the film and a share in the pores; the rest is the
/// effectiveness factor. For a first-order reaction, reversible or not, these are the shares of three resistances in series.
/// </remarks>
internal static class ControllingStep
{
    private const double Controlling = 0.8;

    /// <summary>The end of a sentence; null where the reaction does not run.</summary>
    public static string? At(Flowsheet sheet, Pellet pellet, Place place, int j, double[] frame)
    {
        bool hasFilm = (pellet.Film(pellet.KeyOf(j)) ?? pellet.HeatFilm) is not null;
        bool hasPores = pellet.Diffusivity(pellet.KeyOf(j)) is not null;
        Expr[] measures =
        [
            place[VariableKind.Effectiveness, j],
            place.Localise(pellet.FilmDrop(j)),
            hasFilm ? 1 - pellet.SurfaceShare(j, place.Contents ?? place) : 0,
            hasPores ? place[VariableKind.WeiszPrater, j] : 0,
        ];
        double[] values = new Kernel([.. measures.Select(value => value.IsKnown() ? sheet.Settle(value) : 0)]).Evaluate(frame);
        (double eta, double weiszPrater) = (values[0], values[3]);
        if (!double.IsFinite(eta))
            return null;
        if (eta > 1.05)
            return $"transport raises the rate {Prose.Number(eta, 3)} times, since the inside is more reactive than the fluid.";
        if (eta < 0)
            return "the reaction runs one way inside the particles, and would run the other way in the fluid.";
        if (eta > Controlling && weiszPrater > 1 && (pellet.HasHeatResistance || pellet.IsFedFromInside(j)))
        {
            return $"diffusion in the pores is slow (the Weisz–Prater number is {Prose.Number(weiszPrater, 3)}), "
                + "but what the reactions release inside makes up for it.";
        }

        // A rate of low order does not show how little of the reactant the film lets through, so the greater loss counts.
        double lost = Math.Max(0, 1 - eta);
        double inFilm = double.MaxNumber(0, double.MaxNumber(values[1], values[2]));
        double film = pellet.IsUniform ? lost : Math.Min(inFilm, lost);
        Step?[] steps =
        [
            hasFilm ? new("transfer through the film", "film's", film) : null,
            pellet.IsUniform ? null : new(hasPores ? "diffusion in the pores" : "conduction inside", "pores'", lost - film),
            new("the reaction at the surface", "surface's", 1 - lost),
        ];
        return Sentence([.. steps.OfType<Step>()]);
    }

    private static string Sentence(List<Step> steps)
    {
        Step leader = steps.MaxBy(step => step.Share)!;
        string role = leader.Share > Controlling ? "controls the rate" : "matters most, but does not control alone";
        IEnumerable<string> shares = steps.Select(
            (step, k) => $"{Prose.Count((long)Math.Round(100 * step.Share))} % {(k == 0 ? "is " : "")}the {step.Owner}"
        );
        return $"{leader.Name} {role}: of the resistance, {Prose.List(shares, "and")}.";
    }

    private sealed record Step(string Name, string Owner, double Share);
}
