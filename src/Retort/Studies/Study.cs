using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Studies;

/// <summary>Answers everything that one case asks: a single solve, or one for each point of a sweep or each sample.</summary>
internal sealed class Study(Model model, DiagnosticBag diagnostics, Action<double> progress, CancellationToken cancellation)
{
    private readonly Effort effort = new(model.Tolerance, model.Units, cancellation);

    /// <summary>For an uncertainty study after a fit.</summary>
    public EstimateDraws? Draws { get; init; }

    /// <param name="fit">The fit that has given the case its values, if it has one.</param>
    /// <param name="delivery">Where the points of a sweep go.</param>
    public Outcome Run(FitResult? fit, Delivery delivery)
    {
        bool asksNoMore = model is { Case.HasPoints: false, Design: null, Sensitivity: null };
        if (fit is not null && asksNoMore && FitLines.NeedNoSolution(model.Report.Lines))
        {
            return OfFit(
                model.Case,
                FitLines.Solve(model.Report.Lines, model.Inputs.Binder),
                fit,
                [.. model.Inputs.Assumptions],
                diagnostics
            );
        }

        Sweep? grid = model is { Axes.Count: > 0, Case.Uncertainty: null } ? new Sweep(model, effort) : null;
        MonteCarlo? sampling = model.Case.Uncertainty is null ? null : new MonteCarlo(model, Draws, effort);
        if (Draws?.Doubt is { } doubt)
            diagnostics.Add(doubt);
        if (delivery.Shard is { } shard)
        {
            (grid?.Points ?? sampling!.Points).Run(shard, progress);
            return new Outcome(Status.Solved, diagnostics.InOrder());
        }

        if (grid?.Objection(delivery) is { } objection)
            return new Outcome(Status.InvalidInput, [objection]);

        SweepResult? sweep = grid?.Run(delivery, diagnostics, progress);
        List<Solution> solutions = sweep?.Solutions ?? sampling?.Run(delivery, diagnostics, progress) ?? SolveOnce();
        return new Outcome(diagnostics.HasErrors ? Status.NoSolution : Status.Solved, diagnostics.InOrder())
        {
            Title = model.Case.Title,
            Solutions = solutions,
            Fit = fit,
            Assumptions = [.. model.Inputs.Assumptions],
            Bifurcations = sweep?.Bifurcations ?? [],
            Branches = sweep?.Branches,
            Tally = sweep?.Tally ?? sampling?.Tally,
            Sampling = sampling?.Plan,
            SweptInputs = model.Axes.Count,
            IsNetwork = model.Case.IsNetwork,
            HasTime = model.Case.HasTime,
            ExplanationSource =
                solutions.Count == 0 ? null
                : !model.Case.HasPoints ? () => new Explanation(model, solutions)
                : () => Explanation.Solved(model, new DiagnosticBag(), default),
            HeatCurveSource =
                !model.Case.HasPoints && solutions.Count > 0
                    ? new(() => HeatCurves.Of(model, solutions, effort with { Cancellation = default }))
                    : null,
        };
    }

    /// <summary>The outcome of a case that asks for nothing beyond its fit.</summary>
    public static Outcome OfFit(
        CaseDefinition definition,
        Solution report,
        FitResult fit,
        string[] assumptions,
        DiagnosticBag diagnostics
    ) =>
        new(Status.Solved, diagnostics.InOrder())
        {
            Title = definition.Title,
            Solutions = [report],
            Fit = fit,
            Assumptions = assumptions,
            IsFitAlone = true,
        };

    private List<Solution> SolveOnce()
    {
        double[] frame = model.Inputs.Symbols.NewFrame();
        List<Solution> solutions = Attempt.Or(
            () =>
                new PointSolver(model).Solve(
                    frame,
                    effort with
                    {
                        Progress = model is { Design: null, Sensitivity: null } ? progress : null,
                    },
                    inDetail: true,
                    progress
                ),
            diagnostics.Add
        ) ?? [];
        diagnostics.AddRange(solutions.SelectMany(solution => solution.Warnings));
        foreach (var (n, solution) in solutions.Index())
        {
            solution.Sensitivities = model.Sensitivity?.Of(solution, effort, diagnostics, done =>
                progress((n + done) / solutions.Count)
            );
        }

        progress(1);
        return solutions;
    }
}
