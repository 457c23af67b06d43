using Retort.Diagnostics;

namespace Retort.Studies;

/// <summary>What all the points of a study come to, without keeping them: each kind of trouble, and the worst checks.</summary>
internal sealed class SweepTally
{
    private readonly OrderedDictionary<Kind, Trouble> troubles = [];
    private long points;

    public long Rows { get; private set; }

    /// <summary>How many points have no solution.</summary>
    public long Failed { get; private set; }

    /// <summary>Has the worst of each check, and no results.</summary>
    public Solution Worst { get; private set; } = new() { MoleClosure = double.NaN };

    /// <inheritdoc cref="Batch.AuditedError"/>
    public double? AuditedError { get; private set; }

    /// <summary>Of solutions that are all at hand.</summary>
    public static SweepTally Of(IEnumerable<Solution> solutions)
    {
        var tally = new SweepTally();
        foreach (var solution in solutions)
        {
            tally.points++;
            tally.Add(solution);
        }

        return tally;
    }

    public void Add(Batch batch)
    {
        points += batch.Count;
        AuditedError = Greater(AuditedError, batch.AuditedError);
        Worsen(new Solution { MoleClosure = batch.MoleClosure });
        for (int point = 0; point < batch.Count; point++)
        {
            List<Solution>? solutions = batch.Solved(point);
            Rows += solutions?.Count ?? 1;
            solutions?.ForEach(Add);
        }
    }

    /// <summary>Reports each kind of trouble once, with the first point that had it.</summary>
    /// <param name="diagnostics">Receives the messages.</param>
    /// <param name="inputs">How many inputs name a point.</param>
    /// <param name="noun">What a point is called.</param>
    public void Report(DiagnosticBag diagnostics, int inputs, string noun)
    {
        foreach (var trouble in troubles.Values)
        {
            Diagnostic first = trouble.Message;
            string where =
                Prose.List(trouble.First.Inputs.Take(inputs).Select(input => $"{input.Label} = {input}"))
                + (trouble.Times > 1 ? $" and {Prose.Plural(trouble.Times - 1, $"more {noun}")}" : "");
            string failure = $"The {(noun == "point" ? "sweep" : "study")} failed at {where}: {first.Problem}";
            diagnostics.Add(
                !first.IsError ? Diagnostic.Warning(first.Code, first.Span, $"At {where}: {first.Problem}", first.Remedy)
                : Failed == points ? Diagnostic.Error(first.Code, first.Span, failure, first.Remedy)
                : Diagnostic.Warning("points-failed", first.Span, failure, first.Remedy)
            );
        }
    }

    private static double? Greater(double? a, double? b) => a is null || b > a ? b : a;

    private void Add(Solution solution)
    {
        foreach (var warning in solution.Warnings)
            Note(new Kind(warning.Code, warning.Span, IsError: false), warning, solution);
        if (solution.Error is { } error)
        {
            Failed++;
            Note(new Kind(error.Code, null, IsError: true), error, solution);
        }
        else
        {
            Worsen(solution);
        }
    }

    private void Note(Kind kind, Diagnostic message, Solution solution)
    {
        if (!troubles.TryGetValue(kind, out var trouble))
            troubles[kind] = trouble = new Trouble(message, solution);
        trouble.Times++;
    }

    private void Worsen(Solution solution) =>
        Worst = new Solution
        {
            MoleClosure = double.MaxNumber(Worst.MoleClosure, solution.MoleClosure),
            EnergyClosure = Greater(Worst.EnergyClosure, solution.EnergyClosure),
            ErrorEstimate = Greater(Worst.ErrorEstimate, solution.ErrorEstimate),
            Certainty = solution.Certainty > Worst.Certainty ? solution.Certainty : Worst.Certainty,
        };

    private sealed record Kind(string Code, SourceSpan? Span, bool IsError);

    private sealed record Trouble(Diagnostic Message, Solution First)
    {
        public long Times { get; set; }
    }
}
