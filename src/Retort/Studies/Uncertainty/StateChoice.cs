using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Studies;

/// <summary>Picks the steady state that stands for a sample, and keeps count of how often that was a choice.</summary>
internal sealed class StateChoice(UncertaintyDefinition definition)
{
    private long several;
    private long ambiguous;
    private long unstable;
    private long stable;
    private long untold;

    /// <summary>Null if stability is not known throughout.</summary>
    public bool? AreAllStable =>
        unstable > 0 ? false
        : stable > 0 && untold == 0 ? true
        : null;

    public string? Remark =>
        several == 0
            ? null
            : $"There are several steady states in {Share(several)}. "
                + $"The {(definition.TakesHighestState == true ? "highest" : "lowest")} of the stable ones counts, "
                + "by temperature and then conversion; --csv has them all.";

    /// <param name="states">Those of one run, in their order; or its failure.</param>
    /// <param name="isCounted">Whether the run is a sample, and not one that serves the Sobol indices.</param>
    public Solution Among(List<Solution> states, bool isCounted)
    {
        List<Solution> lasting = states.Count == 1 ? states : states.FindAll(state => state.IsStable != false);
        List<Solution> candidates = lasting.Count > 0 ? lasting : states;
        Solution chosen = definition.TakesHighestState == true ? candidates[^1] : candidates[0];
        if (isCounted && chosen.Error is null)
        {
            several += states.Count > 1 ? 1 : 0;
            ambiguous += candidates.Count > 1 ? 1 : 0;
            stable += chosen.IsStable == true ? 1 : 0;
            unstable += chosen.IsStable == false ? 1 : 0;
            untold += chosen.IsStable is null ? 1 : 0;
        }

        return chosen;
    }

    public IEnumerable<Diagnostic> Warnings()
    {
        if (ambiguous > 0 && definition.TakesHighestState is null)
        {
            yield return Diagnostic.Warning(
                "several-states",
                definition.Span,
                $"In {Share(ambiguous)} the reactor can settle in more than one state. The figures are those of the lowest.",
                "Say which is meant, with 'steady-state: lowest' or 'steady-state: highest' under uncertainty."
            );
        }

        if (unstable > 0)
        {
            yield return Diagnostic.Warning(
                "unstable-samples",
                definition.Span,
                $"In {Share(unstable)} no steady state is stable. They count with a state that the reactor would not keep.",
                "Follow the case in time to see what it does there."
            );
        }
    }

    private string Share(long count) => $"{Prose.Count(count)} of the {Prose.Count(definition.Samples)} samples";
}
