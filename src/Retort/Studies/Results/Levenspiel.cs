using Retort.Cases;
using Retort.Chemistry;
using Retort.Compilation;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>F_A0 / −r_A against the conversion of A, in SI.</summary>
/// <param name="Reactant">The name of A.</param>
/// <param name="Unit">That of the ordinate and of every area: a volume, or a mass of catalyst.</param>
/// <param name="Areas">One for each reactor, in the order of flow.</param>
internal sealed record LevenspielPlot(string Reactant, Unit Unit, List<LevenspielArea> Areas);

/// <param name="Reactor">Its name.</param>
/// <param name="IsTank">Whether the outline is made of rectangles.</param>
/// <param name="Size">Its size as it was solved, which is the area under the outline.</param>
/// <param name="Outline">Pairs of conversion and height.</param>
/// <param name="Curve">For tanks with one reaction, the same pairs for the rate law at each tank's temperature.</param>
internal sealed record LevenspielArea(string Reactor, bool IsTank, double Size, List<double[]> Outline, List<double[]> Curve);

/// <summary>V = F_A0 ∫ dX / −r_A for a tube, and V = F_A0 ΔX / −r_A for a tank, as areas.</summary>
/// <remarks>The rate is that along the solved path, so the areas hold with heat effects and pressure drop too.</remarks>
internal sealed class Levenspiel(Model model, double[] frame, int key, Func<Leg, List<Expr>, List<double[]>> along)
{
    private const int CurveIntervals = 40;

    private readonly bool byMass = model.System.Reactions.All(reaction => reaction.Law.IsPerMass);

    private VariableKind Measure => byMass ? VariableKind.CatalystMass : VariableKind.Volume;

    /// <summary>Null where the reactant is somewhere not consumed, so that a height is infinite or negative.</summary>
    public LevenspielPlot? Plot()
    {
        if (!model.Sites.Whole.Path.All(leg => Point(leg).TrueForAll(value => value.IsKnown())))
            return null;
        List<LevenspielArea> areas = [];
        foreach (var reactor in model.Sheet.Reactors)
            areas.Add(AreaOf(reactor, areas.Count == 0 ? 0 : areas[^1].Outline[^1][0]));
        return areas.TrueForAll(IsSound)
            ? new LevenspielPlot(model.System.Names[key], model.Units.UnitFor(Vocabulary.DimensionOf(Measure)), areas)
            : null;
    }

    private static bool IsSound(LevenspielArea area) =>
        area.Outline[^1][0] > area.Outline[0][0] + 1e-9 && area.Outline.TrueForAll(point => point[1] is > 0 and < 1e100);

    private LevenspielArea AreaOf(Reactor reactor, double entering)
    {
        List<double[]> outline = [];
        List<double[]> curve = [];
        foreach (var leg in model.Sites.Whole.Path.Where(leg => reactor.Stages.Contains(leg.Stage)))
        {
            List<double[]> points = along(leg, Point(leg));
            if (leg.Stage.Unit is TankUnit tank)
            {
                outline.Add([outline.Count == 0 ? entering : outline[^1][0], points[0][1]]);
                curve.AddRange(model.System.Reactions.Count == 1 ? RateCurve(leg, tank) : []);
            }
            outline.AddRange(points);
        }
        double size = new Kernel(reactor.End[Measure]).Evaluate(frame)[0];
        return new LevenspielArea(reactor.Definition.Name.Text, !reactor.Definition.IsTube, size, outline, curve);
    }

    private List<Expr> Point(Leg leg)
    {
        (_, Place place, Portion portion) = leg.Stage;
        Expr consumed = -place.Formation(key, j => place.Turnover(j, portion.Volume, portion.Mass));
        Expr rate = consumed / (byMass ? portion.Mass : portion.Volume);
        return [leg.Overall[VariableKind.Conversion, key], leg.Overall.Supplied[key] / rate];
    }

    /// <summary>With one reaction, every composition between a tank's inlet and its outlet lies on a straight line.</summary>
    private IEnumerable<double[]> RateCurve(Leg leg, TankUnit tank)
    {
        Symbol[] flows = [.. tank.Unknowns.Take(tank.Inflows.Length).Select(unknown => unknown.Symbol)];
        double[] inlet = new Kernel(tank.Inflows).Evaluate(frame);
        Kernel.Bound kernel = new Kernel(flows, Point(leg)).Bind(frame);
        for (int step = 0; step <= CurveIntervals; step++)
        {
            foreach (int i in model.System.Species)
                kernel.Arguments[i] = double.Lerp(inlet[i], frame[flows[i].Slot], (double)step / CurveIntervals);
            var point = new double[2];
            kernel.Evaluate(point);
            yield return point;
        }
    }
}
