using Retort.Diagnostics;

namespace Retort.Studies;

/// <summary>Answers everything that one case asks: a single solve, or one for each point of a sweep.</summary>
internal sealed class Study(Model model, DiagnosticBag diagnostics, Action<double> progress, CancellationToken cancellation)
{
    private readonly Effort effort = new(model.Tolerance, model.Units, cancellation);

    public Outcome Run()
    {
        SweepResult? sweep = model.Axes.Count > 0 ? new Sweep(model, diagnostics, effort).Run(progress) : null;
        List<Solution> solutions = sweep?.Solutions ?? SolveOnce();
        return new Outcome(diagnostics.HasErrors ? Status.NoSolution : Status.Solved, diagnostics.InOrder())
        {
            Title = model.Case.Title,
            Solutions = solutions,
            Assumptions = [.. model.Inputs.Assumptions],
            Bifurcations = sweep?.Bifurcations ?? [],
            Branches = sweep?.Branches,
            IsSweep = sweep is not null,
            IsNetwork = model.Case.IsNetwork,
            HasTime = model.Case.HasTime,
            HeatCurveSource =
                sweep is null && solutions.Count > 0
                    ? new(() => HeatCurves.Of(model, solutions, effort with { Cancellation = default }))
                    : null,
        };
    }

    private List<Solution> SolveOnce()
    {
        double[] frame = model.Inputs.Symbols.NewFrame();
        List<Solution> solutions = Attempt.Or(
            () =>
                new PointSolver(model).Solve(
                    frame,
                    effort with
                    {
                        Progress = model.Design is null ? progress : null,
                    },
                    inDetail: true,
                    progress
                ),
            diagnostics.Add
        ) ?? [];
        diagnostics.AddRange(solutions.SelectMany(solution => solution.Warnings));
        progress(1);
        return solutions;
    }
}
