using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Studies;

/// <summary>The closed forms of A → R → S, both of first order, starting without R.</summary>
internal sealed class SeriesForms(Model model, Kinetics kinetics, Worked worked, Glyph tau)
{
    public IEnumerable<Passage> All()
    {
        if (model.System.Reactions is not [var one, var other])
            return [];

        int Only(Reaction reaction, int sign) =>
            reaction.Nu.Count(nu => sign * nu > 0) == 1 ? Array.IndexOf(reaction.Nu, sign) : -1;
        var (first, second) = Only(other, 1) >= 0 && Only(other, 1) == Only(one, -1) ? (other, one) : (one, other);
        (int a, int r) = (Only(first, -1), Only(first, 1));
        bool keepsVolume =
            !model.Case.Fluid.IsGas
            || second.Nu.Sum() == 0
            || model.Sheet.Reactors[0].Definition is { IsBatch: true, HoldsPressure: false };
        return
            a >= 0
            && r >= 0
            && Only(second, -1) == r
            && second.Nu[a] == 0
            && keepsVolume
            && kinetics.Fed(r) == 0
            && kinetics.Fed(a) > 0
            && kinetics.FirstOrder(first.Number - 1, a) is { } k1
            && kinetics.FirstOrder(second.Number - 1, r) is { } k2
            ? Forms(a, r, new Glyph("k", "1", k1), new Glyph("k", "2", k2))
            : [];
    }

    private IEnumerable<Passage> Forms(int a, int r, Glyph k1, Glyph k2)
    {
        (string reactant, string wanted) = (model.System.Names[a], model.System.Names[r]);
        var fed = new Glyph("C", Spellings.Supplied(reactant), kinetics.Fed(a));
        var left = new Glyph("C", reactant, worked.Of(VariableKind.Concentration, a));
        var made = new Glyph("C", wanted, worked.Of(VariableKind.Concentration, r));
        bool isTank = model.Sheet.Reactors[0].Definition.Kind == ReactorKind.Cstr;
        Series series =
            isTank ? Mixed(fed, left, k1, k2)
            : Math.Abs(k1.Number - k2.Number) < 1e-7 * k1.Number ? Equal(fed, left, k1)
            : Unequal(fed, left, k1, k2);

        yield return new Sentence($"Two reactions of first order in series, through {wanted}.");
        yield return worked.Against(left, series.Left, Dimension.Concentration);
        yield return worked.Against(made, series.Made, Dimension.Concentration);
        if (left.Number > 1e-12 * fed.Number)
        {
            yield return new Sentence($"Without the time, {wanted} follows from what is left of {reactant}:");
            yield return worked.Against(made, series.Timeless, Dimension.Concentration);
        }

        yield return new Sentence($"There is most {wanted} at:");
        yield return worked.Against(new Glyph(tau.Stem, "opt"), series.Best, worked.SpaceTimeDimension);
        yield return worked.Against(new Glyph("C", $"{wanted}_max"), series.Most, Dimension.Concentration);
    }

    private Series Mixed(Glyph fed, Glyph left, Glyph k1, Glyph k2) =>
        new(
            fed / (1 + k1 * tau),
            fed * k1 * tau / ((1 + k1 * tau) * (1 + k2 * tau)),
            left * (fed - left) / (left + k2 / k1 * (fed - left)),
            1 / Sqrt(k1 * k2),
            fed / Pow(1 + Sqrt(k2 / k1), 2)
        );

    private Series Equal(Glyph fed, Glyph left, Glyph k) =>
        new(fed * Exp(-k * tau), fed * k * tau * Exp(-k * tau), left * Ln(fed / left), 1 / k, fed / Math.E);

    private Series Unequal(Glyph fed, Glyph left, Glyph k1, Glyph k2) =>
        new(
            fed * Exp(-k1 * tau),
            fed * k1 / (k2 - k1) * (Exp(-k1 * tau) - Exp(-k2 * tau)),
            fed / (1 - k2 / k1) * (Pow(left / fed, k2 / k1) - left / fed),
            Ln(k2 / k1) / (k2 - k1),
            fed * Pow(k1 / k2, k2 / (k2 - k1))
        );

    private sealed record Series(Expr Left, Expr Made, Expr Timeless, Expr Best, Expr Most);
}
