using Retort.Cases;
using Retort.Chemistry;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>
/// Looks inside the particles of a solved case: what controls their rates, their profile, and their other states.
/// </summary>
internal sealed class CatalystReview(Model model)
{
    private const int MostReactors = 6;
    private const int Stretches = 5;
    private const int MostRows = 200;

    private IEnumerable<Reactor> Reactors => model.Sheet.Reactors.Where(reactor => reactor.Pellet is { Reactions.Length: > 0 });

    /// <summary>In words, which step controls each reaction.</summary>
    public List<string> Verdicts(PlantState state) =>
        [
            .. from reactor in Reactors.Take(MostReactors)
            from spot in Spots(reactor)
            from j in reactor.Pellet!.Reactions.Take(4)
            let verdict = ControllingStep.At(model.Sheet, reactor.Pellet!, spot.Place, j, state.Frame)
            where verdict is not null
            select Prose.Capitalised(
                $"{spot.Name}{(model.System.Reactions.Count > 1 ? $"for {model.System.Reactions[j].Name}, " : "")}{verdict}"
            ),
        ];

    /// <summary>
    /// A reactor uses the state that a particle reaches from being full of the fluid, which may not be its only one.
    /// </summary>
    public IEnumerable<Diagnostic> Warnings(PlantState state, Effort effort) =>
        from reactor in model.Case.IsPellet ? [] : Reactors.Take(MostReactors)
        where reactor.Pellet!.MayHaveSeveralStates
        from place in PlacesWithSeveralStates(reactor, state, effort).Take(1)
        select Diagnostic.Warning(
            "pellet-states",
            reactor.Definition.Name.Span,
            Prose.Capitalised($"{place}the particles have several steady states. The one that fresh particles reach is used."),
            "Once ignited, they would stay faster. Solve 'type: pellet' at those conditions to see all."
        );

    /// <summary>
    /// From the centre to the surface of a lone pellet, or of a particle at the outlet of the last reactor with some.
    /// </summary>
    public Table? Profile(PlantState state, Effort effort)
    {
        if (Reactors.LastOrDefault() is not { } reactor)
            return null;

        PelletSolver solver = model.Case.IsPellet
            ? (PelletSolver)model.Plant[reactor.Stages[0].Unit]
            : SolverAt(reactor, reactor.End);
        List<double[]> all = solver.Profile(
            state.Frame,
            model.Sheet.Settle(reactor.End[VariableKind.ReactionRate]).Evaluate(state.Frame),
            effort
        );
        List<double[]> rows = [.. all.Where((_, k) => k % (1 + all.Count / MostRows) == 0 || k == all.Count - 1)];
        Column Shown(string name, Dimension dimension, int k) =>
            new(name, model.Units.UnitFor(dimension), [.. rows.Select(row => row[k])]);

        int[] species = ((PelletUnit)solver.Unit).Balances.Species;
        var concentrations = species.Select(
            (i, k) => Shown(Vocabulary.Spell("C", model.System.Names[i]), Dimension.Concentration, k + 1)
        );
        var rates = reactor.Pellet!.Reactions.Select(j =>
            Shown($"r_{Prose.Count(j + 1)}", model.Inputs.Binder.Expressions.Names.RateDimension(j), species.Length + 2 + j)
        );
        Column[] temperature = reactor.Pellet.HasHeatResistance ? [Shown("T", Dimension.Temperature, species.Length + 1)] : [];
        return rows.Count == 0
            ? null
            : new Table([Shown("radius", Dimension.Length, 0), .. concentrations, .. temperature, .. rates], null);
    }

    private IEnumerable<string> PlacesWithSeveralStates(Reactor reactor, PlantState state, Effort effort)
    {
        PelletSolver? solver = null;
        foreach (var spot in Spots(reactor))
        {
            solver = SolverAt(reactor, spot.Place);
            if (solver.HasSeveralStates(state.Frame, effort))
                yield return spot.Name;
        }

        if (model.Case.HasTime || reactor.Stages is not [{ Unit: MarchingUnit unit }])
            yield break;

        // The outlet's formulas hold all along the way.
        Trajectory path = model.Plant.PathOf(state, unit, effort);
        double[] work = [.. state.Frame];
        foreach (int step in Suspects(path))
        {
            double[] frame = PathFrames.At(work, unit.System.Variables, path, new Position(step, 0));
            if (solver!.HasSeveralStates(frame, effort))
                yield return $"{((MarchingSolver)model.Plant[unit]).Where(frame, effort)} in {reactor.Name}, ";
        }
    }

    /// <summary>Evenly chosen steps of a path, and one just before its shortest, where particles may ignite.</summary>
    private static IEnumerable<int> Suspects(Trajectory path)
    {
        double Shortness(int step) => path.Steps[step].Start > 0 ? path.Steps[step].Width / path.Steps[step].Start : 1;

        int before = Enumerable.Range(0, Math.Max(1, path.End.Step)).MinBy(Shortness);
        while (Shortness(before) < 0.01)
            before--;
        return Enumerable.Range(1, Stretches - 1).Select(k => path.End.Step * k / Stretches).Prepend(before);
    }

    private IEnumerable<Spot> Spots(Reactor reactor)
    {
        string owner = model.Case.IsNetwork ? $" of {reactor.Name}" : "";
        if (reactor.Definition.IsTube && !model.Case.HasTime)
            yield return new Spot($"at the inlet{owner}, ", reactor.AtOwnTemperature(reactor.Inlet));
        yield return new Spot(
            model.Case.IsPellet ? ""
                : model.Case.HasTime ? $"at the end{owner}, "
                : $"at the outlet{owner}, ",
            reactor.End
        );
    }

    private PelletSolver SolverAt(Reactor reactor, Place place)
    {
        PelletUnit unit = PelletUnit.At(
            model.System,
            reactor.Pellet!,
            place.Contents ?? place,
            reactor.Definition.Name.Span,
            [],
            model.Sheet.Settle
        );
        return new PelletSolver(unit);
    }

    private sealed record Spot(string Name, Place Place);
}
