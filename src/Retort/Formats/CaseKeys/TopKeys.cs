using static Retort.Formats.Shape;

namespace Retort.Formats;

/// <summary>The keys at the top of a case, from which every other key is reached.</summary>
internal static class TopKeys
{
    private static readonly Shape SpeciesData = Either(
        Named(TextKind.Species, ChemistryKeys.Species),
        new ListShape(new TextShape(TextKind.Species))
    );

    public static readonly KeySet Case = new(
        "a case",
        new("format", Text, "The version of the case format, which is 1."),
        new("title", Text, "The heading of the results."),
        new("fluid", Either(ChemistryKeys.Phase, ChemistryKeys.Fluid), "Gas or liquid, and the properties of the mixture."),
        new("species", SpeciesData, "The data of species, and the inerts."),
        new("mechanism", Either(new TextShape(TextKind.File), ChemistryKeys.Mechanism), "Species and reactions from a file."),
        new("parameters", Named(TextKind.Free, Value()), "Named values for use in expressions, such as k: 0.3 1/min."),
        new("reactions", Several(ChemistryKeys.Reaction), "Each with its equation and its rate."),
        new("feed", ChemistryKeys.Feed, "What flows in."),
        new("feeds", Named(TextKind.Free, ChemistryKeys.Feed), "Several streams that flow in, by name."),
        ChemistryKeys.Initial,
        new("reactor", EquipmentKeys.Reactor, "The one reactor."),
        new("network", Named(TextKind.Free, Either(EquipmentKeys.Units)), "Reactors and other units, by name."),
        new("time", Value("s"), "How long it runs. With 'initial', it makes the case transient."),
        new("until", Expression, "The target that sets the size or the time, such as X_A = 0.9."),
        new("changes", Several(QuestionKeys.Change), "What happens during a transient."),
        new("design", QuestionKeys.Design, "Finds inputs that meet conditions, or the best ones."),
        new("sweep", Named(TextKind.Input, Either(QuestionKeys.Range, Several(Expression))), "Solves a grid of inputs."),
        new("uncertainty", QuestionKeys.Uncertainty, "Finds how sure the answers are, by Monte Carlo."),
        new("fit", QuestionKeys.Fit, "Estimates inputs from measurements."),
        new("solver", QuestionKeys.Solver, "The accuracy."),
        new("report", Either(Named(TextKind.Free, Expression), new ListShape(Expression)), "The answers, as in volume: V in L."),
        new("sensitivity", Several(Text), "The labels of the answers for which to rank the reactions.")
    );
}
