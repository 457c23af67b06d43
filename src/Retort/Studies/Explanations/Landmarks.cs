using Retort.Cases;
using Retort.Chemistry;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Studies;

/// <summary>Offers the names that a textbook would use for the parts of a reactor's equations.</summary>
internal sealed class Landmarks(Model model, Namer namer)
{
    private ReactingSystem System => model.System;

    private Thermodynamics Thermodynamics => System.Thermodynamics;

    /// <param name="forProgram">Whether a rate that would not stop by itself is to be stopped when its reactant is gone.</param>
    public void Offer(bool forProgram)
    {
        List<Site> sites =
        [
            .. model.Sheet.Reactors.SelectMany(reactor => reactor.Stages.Select((stage, n) => new Site(reactor, stage, n))),
        ];
        foreach (var site in sites)
            Unguard(site.Reactor, site.Stage.Place.Contents ?? site.Stage.Place, forProgram);
        HashSet<Value?> laws = [.. model.Case.Reactions.Select(reaction => reaction.Rate)];
        List<Value> values = [.. model.Case.Inputs.All.Where(value => !laws.Contains(value))];
        foreach (var site in sites)
        {
            NameStage(site, values);

            // What is the same everywhere needs its name only once.
            values.RemoveAll(value => Inputs.IsFixed(model.Inputs.Binder.Bind(value).Expr));
        }
    }

    /// <summary>The rate laws as the user wrote them, without the valves that the solver adds.</summary>
    private void Unguard(Reactor reactor, Place place, bool forProgram)
    {
        foreach (var (j, reaction) in System.Reactions.Index())
        {
            RateLaw law = reaction.Law;
            Expr plain = place.Localise(law.Formula) * (law.IsPerMass || place.IsPacked ? place[VariableKind.Activity] : 1);
            foreach (int species in forProgram && law.Backward.IsZero ? law.Exhausts.Keys.AsEnumerable() : [])
                plain = If(Less(0, place.Amounts[species]), plain, 0);
            if (reactor.Pellet?.Reactions.Contains(j) == true)
                plain = new Glyph("eta", Prose.Count(j + 1)) * plain;

            Expr rate = place[VariableKind.ReactionRate, j];
            if (rate.Operands.Length > 0 && reactor is not EquilibriumReactor)
                namer.Replace(model.Sheet.Settle(rate), model.Sheet.Settle(plain));
        }
    }

    private void NameStage(Site site, List<Value> values)
    {
        var (reactor, stage, n) = site;
        Place place = stage.Place.Contents ?? stage.Place;
        string?[] where = [reactor.Stages.Count > 1 ? Prose.Count(n + 1) : null, model.Case.IsNetwork ? reactor.Name : null];
        void Name(Expr formula, string name, string meaning, Topic? topic = null, Expr? shown = null) =>
            namer.Name(
                model.Sheet.Settle(formula),
                Spellings.Qualified(name, where),
                meaning,
                topic,
                shown is null ? null : model.Sheet.Settle(shown)
            );

        NameValues(values, place, where);
        NameInlet(stage, n == 0 ? reactor.Inlet : reactor.Inlet.Leaving(reactor.Stages[n - 1].Place), Name);
        foreach (var (j, reaction) in System.Reactions.Index())
        {
            string number = Prose.Count(j + 1);
            Name(place[VariableKind.ReactionRate, j], $"r_{number}", reaction.Definition.Equation.Text.Text, Topic.RateLaw);
            Name(
                place.Localise(reaction.Heat.At(Thermodynamics, Thermodynamics.T)),
                $"ΔH_{number}",
                $"heat of {reaction.Name}",
                Topic.Energy,
                Kirchhoff(reaction.Heat, place)
            );
        }

        NameMixture(place, Name);
        if (stage.Place.Contents is not null)
        {
            foreach (var (i, species) in System.Names.Index())
                Name(stage.Place.Amounts[i], $"F_{species}", "outflow", Topic.Stoichiometry);
        }

        Name(
            place.Localise(Thermodynamics.HeatCapacity),
            "Cp",
            model.Case.IsBatch || stage.Unit is HoldupUnit ? "heat capacity of the contents" : "heat capacity of the flow",
            Topic.Energy
        );
        Name(place[VariableKind.CoolantTemperature], "T_coolant", "coolant", Topic.Energy);
        Name(
            reactor.HeatThroughWall(place, stage.Portion),
            reactor.Definition.IsTube ? "q" : "Q",
            "heat through the wall",
            Topic.Energy
        );
        Name(stage.Portion.WallArea ?? 0, "a", "wall area in a unit of the tube");
        Name(stage.Portion.Volume, "V", "volume", Topic.Stoichiometry);
        Name(place[VariableKind.CatalystDensity], "rho_b", "catalyst mass per volume");
        Name((reactor as TubularReactor)?.CrossSection ?? 0, "A_c", "cross-section of all tubes");
        Name(
            (stage.Unit as MarchingUnit)?.End ?? 0,
            $"{(stage.Unit as MarchingUnit)?.System.Independent.Name.Split('.')[^1]}_end",
            "where it ends"
        );
    }

    /// <summary>Whatever the case names itself: its parameters, and the inputs that it gives as expressions.</summary>
    private void NameValues(List<Value> values, Place place, string?[] where)
    {
        foreach (var value in values)
        {
            Expr formula = model.Inputs.Binder.Bind(value).Expr;
            Expr local = model.Sheet.Settle(place.Localise(formula));
            string name = Spellings.OfPath(value.Path.Text, model.Case).ToString();
            namer.Name(
                local,
                Spellings.Qualified(
                    name,
                    Inputs.IsFixed(local) ? []
                        : model.Inputs.IsTimed(local) ? ["now"]
                        : where
                ),
                value.Path.Text == name ? "" : value.Path.Text
            );
        }
    }

    private void NameInlet(Stage stage, ProcessStream inlet, Naming name)
    {
        Place entering = inlet.At(System);
        string amount = inlet.Flows ? "F" : "N";
        string meaning = inlet.Flows ? "at the inlet" : "at the start";
        foreach (var (i, species) in System.Names.Index())
            name(inlet.Amounts[i], $"{amount}_{Spellings.Supplied(species)}", meaning, Topic.Stoichiometry);
        name(inlet.P, "P_0", meaning, Topic.Stoichiometry);
        name(inlet.T, "T_0", meaning, Topic.Energy);
        name(entering.Total, $"{amount}_total0", meaning, Topic.Stoichiometry);
        name(entering.Space, inlet.Flows ? "v_0" : "V_0", meaning, Topic.Stoichiometry);
        name(entering.Localise(Thermodynamics.Mass), "m", "mass flow", Topic.Pressure);
        if (stage.Unit is not MarchingUnit)
        {
            Expr temperature = (stage.Place.Contents ?? stage.Place).T;
            name(
                inlet.HeatTo(System, temperature),
                "Q_feed",
                "heat that brings the feed to T",
                Topic.Energy,
                OverTemperature(Thermodynamics.HeatCapacity, entering, inlet.T, temperature)
            );
        }
    }

    private void NameMixture(Place place, Naming name)
    {
        bool flows = !model.Case.IsBatch && place[VariableKind.TotalFlow] is not Missing;
        name(place.P, "P", "pressure", Topic.Stoichiometry);
        name(place.Total, flows ? "F_total" : "N_total", "", Topic.Stoichiometry);
        name(place.Space, flows ? "v" : "V", Thermodynamics.IsGas ? "by the gas law" : "", Topic.Stoichiometry);
        foreach (var (i, species) in System.Names.Index())
        {
            name(place[VariableKind.Concentration, i], $"C_{species}", "", Topic.Stoichiometry);
            name(place[VariableKind.PartialPressure, i], $"P_{species}", "", Topic.Stoichiometry);
            name(place[VariableKind.Conversion, i], $"X_{species}", "", Topic.Stoichiometry);
            name(place.Amounts[i], $"{(flows ? "F" : "N")}_{species}", "", Topic.Stoichiometry);
        }
    }

    private Expr? Kirchhoff(HeatOfReaction heat, Place place) =>
        heat.Reference is not null
        && OverTemperature(Thermodynamics.HeatCapacityChange(heat.Nu), place, heat.Reference, place.T) is { } change
            ? place.Localise(heat.Value) + change
            : null;

    /// <summary>
    /// An integral as such; null if what is integrated does not depend on the temperature, so that it is a product.
    /// </summary>
    private static DefiniteIntegral? OverTemperature(Expr formula, Place place, Expr from, Expr to)
    {
        var temperature = new Glyph("theta");
        Expr integrand = Thermodynamics.At(formula, temperature);
        return integrand.Contains(temperature) ? new DefiniteIntegral(place.Localise(integrand), temperature, from, to) : null;
    }

    private delegate void Naming(Expr formula, string name, string meaning, Topic? topic = null, Expr? shown = null);

    private sealed record Site(Reactor Reactor, Stage Stage, int Number);
}
