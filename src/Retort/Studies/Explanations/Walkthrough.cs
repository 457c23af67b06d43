using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>
/// Walks the method of the textbooks: mole balance, rate law, stoichiometry, energy, pressure, combine, evaluate.
/// </summary>
internal sealed class Walkthrough(Explanation explanation, WorkedSystem system)
{
    private const int MostUnits = 24;

    private readonly Dictionary<Topic, List<Passage>> steps = Enum.GetValues<Topic>()
        .ToDictionary(topic => topic, _ => new List<Passage>());
    private readonly HashSet<Glyph> shown = [];
    private readonly List<Expr> formulas = [];

    private Model Model => explanation.Model;

    private Namer Namer => system.Namer;

    public Derivation Walk()
    {
        // The tanks of a train are all alike.
        HashSet<UnitModel> repeats =
        [
            .. Model.Sheet.Reactors.SelectMany(reactor => reactor.Stages.Skip(1)).Select(stage => stage.Unit),
        ];
        List<WorkedUnit> units = system.Units.FindAll(unit => !repeats.Contains(unit.Model));
        foreach (var unit in units.Take(MostUnits))
            Add(unit);
        if (units.Count > MostUnits)
        {
            steps[Topic.MoleBalance]
                .Add(new Sentence($"{Prose.Count(units.Count - MostUnits)} more units follow in the same way."));
        }

        foreach (var reactor in Model.Sheet.Reactors.Where(reactor => reactor.Pellet is not null).Take(1))
            steps[Topic.RateLaw].AddRange(Commentary.OfPellet(reactor.Pellet!));

        var single = SingleReaction.Of(Model, explanation.Frame);
        List<Passage> classical =
            explanation.Solutions.Count == 1 ? [.. new ClosedForms(Model, explanation.Frame, single).All()] : [];
        Part[] parts =
        [
            new("The problem", [.. Problem()]),
            new("Mole balance", steps[Topic.MoleBalance]),
            new("Rate law", [.. steps[Topic.RateLaw], .. Exhaustion()]),
            new("Stoichiometry", [.. steps[Topic.Stoichiometry], .. single?.Table() ?? []]),
            new("Energy balance", steps[Topic.Energy]),
            new("Pressure drop", steps[Topic.Pressure]),
            new("Combine", [.. single?.DesignEquation(explanation.Solutions.Count > 0) ?? [], .. Combine(units)]),
            new("Evaluate", [.. Evaluate(explanation.Solutions)]),
            new("Closed form", classical),
        ];
        return new Derivation(explanation.Title, Array.FindAll(parts, part => part.Passages.Count > 0));
    }

    private IEnumerable<Passage> Problem()
    {
        foreach (var reaction in Model.System.Reactions)
            yield return new Sentence($"{Prose.Capitalised(reaction.Name)}: {reaction.Definition.Equation.Text}");
        foreach (var change in Model.Inputs.Binder.Timeline?.Changes.Where(change => change.Trigger is not null) ?? [])
            yield return new Sentence($"{Namer.GlyphOf(change.Trigger!)} is the first time at which {change.Definition.When}.");
        yield return new Sentence(
            string.Join(
                ' ',
                Model
                    .Inputs.Assumptions.Append(explanation.Premise)
                    .Append("Numbers in formulas are in SI units.")
                    .OfType<string>()
            )
        );
    }

    private void Add(WorkedUnit unit)
    {
        TubeModel? tube = (Model.Sheet.InTime as CourseUnit)?.Tubes.FirstOrDefault(other => other.Unit == unit.Model);
        foreach (
            var group in unit
                .Equations.Where(equation => !IsRepeat(equation))
                .GroupBy(equation => (equation.Topic, equation.Purpose))
        )
        {
            steps[group.Key.Topic].Add(new Sentence(Commentary.Of(group.Key.Topic, group.Key.Purpose, unit.Model, Model)));
            foreach (var equation in group)
            {
                Expr left =
                    unit.Independent is null ? 0
                    : tube is null ? new Slope(equation.Unknown, unit.Independent)
                    : InTime(tube, equation.Unknown, unit.Independent);
                steps[equation.Topic].Add(new Equality(left, equation.Right));
                formulas.AddRange([left, equation.Right, equation.Initial ?? 0]);
            }

            Define([.. group.Select(equation => equation.Right)], group.Key.Topic);
        }

        if (unit.Model is PelletUnit pellet)
            formulas.AddRange(Model.System.Stoichiometry.Reactions.Select(j => IntrinsicRate(j)));
        formulas.Add(unit.End ?? 0);
        Define(formulas, Topic.Stoichiometry);
    }

    private static bool IsRepeat(WorkedEquation equation) => equation.Unknown.Stem == "flow" && equation.Right.IsZero;

    private Expr IntrinsicRate(int j)
    {
        Expr rate = Namer.Write(Model.Sheet.Reactors[0].End.Localise(Model.System.Reactions[j].Law.Formula));
        steps[Topic.RateLaw].Add(new Equality(new Glyph("r", Prose.Count(j + 1)), rate, "in the fluid"));
        return rate;
    }

    /// <summary>(holdup / flow) ∂U/∂t + ∂U/∂x, for what a transient tube carries.</summary>
    private Expr InTime(TubeModel tube, Glyph unknown, Glyph x)
    {
        State state = tube.Unit.System.States.First(other => other.Symbol == Namer.Symbols[unknown]);
        Expr? pace =
            state.IsAmount ? tube.FluidPace
            : state.Symbol == tube.Temperature ? tube.ThermalPace ?? tube.FluidPace
            : null;
        Expr flow = Model.Case.Fluid.IsGas ? tube.Flow : tube.Unit.System.States[tube.Unit.System.IndexOf(tube.Flow)].Initial;
        Expr lag = pace is null
            ? 0
            : Namer.Write(Model.Sheet.Settle(pace / flow)) * new Slope(unknown, new Glyph("t"), isPartial: true);
        return lag + new Slope(unknown, x, isPartial: true);
    }

    /// <summary>
    /// Adds each name that is needed under its own step, or else under the step of what needs it, outermost first.
    /// </summary>
    private void Define(IReadOnlyList<Expr> roots, Topic topic)
    {
        List<Definition> needed = Namer.Needed(roots);
        foreach (
            var definition in roots.Leaves<Glyph>().Select(name => needed.Find(other => other.Name == name)).OfType<Definition>()
        )
        {
            if (!shown.Add(definition.Name))
                continue;

            Topic own = definition.Topic ?? (topic == Topic.MoleBalance ? Topic.Stoichiometry : topic);
            string value = double.IsFinite(definition.Name.Number) ? Prose.Number(definition.Name.Number) : "";
            steps[own]
                .Add(
                    new Equality(
                        definition.Name,
                        definition.Formula,
                        string.Join(": ", new[] { definition.Meaning, value }.Where(text => text != ""))
                    )
                );
            Define([definition.Formula], own);
        }
    }

    private IEnumerable<Passage> Exhaustion() =>
        Model
            .System.Reactions.SelectMany(reaction => reaction.Law.Exhausts.Keys)
            .Distinct()
            .Select(i => Model.System.Names[i])
            .ToList()
            is { Count: > 0 } species
            ? [new Sentence($"A reaction stops when a reactant runs out, which {Prose.List(species)} can.")]
            : [];

    private IEnumerable<Passage> Combine(List<WorkedUnit> units)
    {
        foreach (var unit in units.Take(MostUnits).Where(unit => unit.Equations.Count > 0))
        {
            string name = Model.Case.IsNetwork ? $"For {unit.Model.Name}, these" : "These";
            string unknowns = Prose.List(
                unit.Equations.Where(equation => !IsRepeat(equation)).Select(equation => equation.Unknown.ToString())
            );
            yield return new Sentence(
                unit.Independent is null
                    ? $"{name} equations are solved together for {unknowns}."
                    : $"{name} equations give {unknowns}. "
                        + $"They are integrated over {unit.Independent}, {Range(unit)}, starting from:"
            );
            foreach (var equation in unit.Equations.Where(equation => equation.Initial is not null && !IsRepeat(equation)))
                yield return new Equality(equation.Unknown, equation.Initial!);
            if (unit.CounterFlow is { } flow)
            {
                yield return new Sentence(
                    $"{flow.Unknown} is found so that this stream has its inlet temperature at the far end."
                );
            }
        }

        List<Glyph> inputs = Namer.Leaves(formulas).FindAll(name => Namer.Symbols[name] is Input);
        Cell[] Row(Glyph name) =>
            [
                name,
                Model.Units.Show(name.Number, Namer.Symbols[name].Dimension, 6),
                UnitSystem.SI.Show(name.Number, Namer.Symbols[name].Dimension, 6),
                Namer.Symbols[name].Name,
            ];
        if (inputs.Count > 0)
        {
            yield return new Grid([
                ["given", "value", "in SI", "from"],
                .. inputs.OrderBy(name => Namer.Symbols[name].Slot).Select(Row),
            ]);
        }

        foreach (var passage in steps[Topic.Given])
            yield return passage;
    }

    private string Range(WorkedUnit unit) =>
        Model.Target is { } target && Namer.Leaves([unit.End!]).Exists(name => Namer.Symbols[name] == target.Size.Symbol)
            ? $"until {target.Text}"
            : (unit.Model is CourseUnit || Model.Sheet.InTime is null ? "up to " : "at each time up to ")
                + End((MarchingUnit)unit.Model);

    private string End(MarchingUnit unit) =>
        Model.Units.Show(unit.End.Evaluate(explanation.Frame), unit.System.Independent.Dimension, 6);

    public static IEnumerable<Passage> Evaluate(IReadOnlyList<Solution> solutions)
    {
        if (solutions.Count == 0)
            return [new Sentence("No solution was found; the error says why.")];

        Cell[] Row(Func<Solution, Result> pick) =>
            [pick(solutions[0]).Label, .. solutions.Select(solution => (Cell)pick(solution).ToString())];
        Cell[] header =
        [
            "",
            .. solutions.Select(
                (solution, n) =>
                    (Cell)(
                        solutions.Count == 1
                            ? "value"
                            : $"state {Prose.Count(n + 1)}{(solution.Kind is { } kind ? $", {kind}" : "")}"
                    )
            ),
        ];
        var inputs = solutions[0].Inputs.Select((_, k) => Row(solution => solution.Inputs[k]));
        return [new Grid([header, .. inputs, .. solutions[0].Results.Select((_, k) => Row(solution => solution.Results[k]))])];
    }
}
