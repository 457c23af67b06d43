using Retort.Cases;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Studies;

/// <summary>
/// The closed forms of a first-order reaction on an isothermal particle: its film, its pores, or both in series.
/// </summary>
internal static class ParticleForms
{
    public static IEnumerable<Passage> Of(Pellet pellet, Kinetics kinetics, Worked worked, Model model, double[] frame)
    {
        int key = pellet.KeyOf(0);
        if (pellet.HasHeatResistance || pellet.Reactions.Length == 0 || kinetics.FirstOrder(0, key) is not { } constant)
            yield break;

        Glyph Number(string stem, string subscript, Expr formula) =>
            new(stem, subscript, model.Sheet.Reactors[0].End.Localise(formula).Evaluate(frame));
        Glyph k = Number("k", "", constant * pellet.PerVolume(0));
        Glyph radius = Number("r", "p", pellet.Radius);
        Expr? inner = 1;
        List<Passage> steps = [];
        if (pellet.Diffusivity(key) is { } diffusivity)
        {
            Expr modulus = radius * Sqrt(k / Number("D", "", diffusivity));
            var phi = new Glyph("phi", "", Worked.Value(modulus));
            Expr tanh = Apply(Op.Tanh, [phi]);
            inner = pellet.Curvature switch
            {
                0 => tanh / phi,
                2 => 3 / phi * (1 / tanh - 1 / phi),
                _ => null,
            };
            steps.Add(worked.Against(new Glyph("phi"), modulus, Dimension.None));
        }

        if (inner is null)
            yield break;

        var eta = new Glyph("eta", "", worked.Of(VariableKind.Effectiveness));
        Expr? film = pellet.Film(key) is { } coefficient
            ? k * radius / ((pellet.Curvature + 1) * Number("k", "c", coefficient))
            : null;
        steps.Add(worked.Against(eta, film is null ? inner : 1 / (1 / inner + film), Dimension.None));
        yield return new Sentence(
            "The rate is of first order, with k per volume of particle"
                + (film is null ? "." : ", so the resistances of the film and of the particle add up.")
        );
        foreach (var step in steps)
            yield return step;
    }
}
