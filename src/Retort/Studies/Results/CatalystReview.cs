using Retort.Cases;
using Retort.Chemistry;
using Retort.Compilation;
using Retort.Diagnostics;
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
    private const int MostRows = 200;

    private IEnumerable<Reactor> Reactors => model.Sheet.Reactors.Where(reactor => reactor.Pellet is { Reactions.Length: > 0 });

    /// <summary>In words, which step controls each reaction.</summary>
    public List<string> Verdicts(PlantState state) =>
        [
            .. from reactor in Reactors.Take(MostReactors)
            from spot in Spots(reactor)
            from j in reactor.Pellet!.Reactions.Take(4)
            let verdict = Verdict(reactor.Pellet!, spot.Place, j, state.Frame)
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
        from spot in Spots(reactor).Where(spot => SolverAt(reactor, spot.Place).States(state.Frame, effort).Count > 1).Take(1)
        select Diagnostic.Warning(
            "pellet-states",
            reactor.Definition.Name.Span,
            Prose.Capitalised(
                $"{spot.Name}the particles have several steady states. The one that fresh particles reach is used."
            ),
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

    /// <summary>The resistances in series. For a first-order reaction these shares are exact.</summary>
    private string? Verdict(Pellet pellet, Place place, int j, double[] frame)
    {
        double[] values = new Kernel(
            model.Sheet.Settle(place[VariableKind.Effectiveness, j]),
            model.Sheet.Settle(place.Localise(pellet.FilmDrop(j)))
        ).Evaluate(frame);
        (double eta, double film) = (values[0], Math.Clamp(values[1], 0, 1));
        if (!double.IsFinite(eta + film))
            return null;
        if (eta > 1.05)
            return $"transport raises the rate {Prose.Number(eta, 3)} times, since the inside is more reactive than the fluid.";

        double surface = Math.Clamp(eta, 0, 1 - film);
        double pores = 1 - film - surface;
        string leader =
            film > Math.Max(pores, surface) ? "transfer through the film"
            : pores > surface ? "diffusion in the pores"
            : "the reaction at the surface";
        string strength =
            Math.Max(film, Math.Max(pores, surface)) > 0.8 ? "controls the rate" : "matters most, but does not control alone";
        static string Percent(double share) => $"{Prose.Count((long)Math.Round(100 * share))} %";
        return $"{leader} {strength}: of the resistance, {Percent(film)} is the film's, "
            + $"{Percent(pores)} the pores' and {Percent(surface)} the surface's.";
    }

    private sealed record Spot(string Name, Place Place);
}
