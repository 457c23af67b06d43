using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Studies;

/// <summary>All that a case asks, checked and ready to run: first its fit, and then the rest with the values found.</summary>
internal sealed class Job(Model? model, Regression? regression, DiagnosticBag diagnostics)
{
    private FitSubject? experiments;
    private List<Named<FitSubject>> rivals = [];

    /// <summary>Null for a plain regression.</summary>
    public Model? Model => model;

    /// <summary>Null if the case is wrong.</summary>
    public static Job? Prepare(CaseDefinition definition, DiagnosticBag diagnostics)
    {
        Model? model = definition.IsRegression ? null : Model.Derive(definition, diagnostics);
        Regression? regression = definition.IsRegression ? Regression.Derive(definition, diagnostics) : null;
        if (diagnostics.HasErrors || (model is null && regression is null))
            return null;

        var job = new Job(model, regression, diagnostics);
        job.experiments = FitSubject.Experiments(definition, diagnostics);
        if (definition.Fit is { } fit && !diagnostics.HasErrors)
            job.rivals = FitSubject.Rivals(fit, diagnostics);
        return diagnostics.HasErrors ? null : job;
    }

    public Outcome Run(Delivery delivery, Action<double> progress, CancellationToken cancellation)
    {
        if (model is { Fit: null })
            return new Study(model, diagnostics, progress, cancellation).Run(null, delivery);

        FitSubject whole = model is null ? FitSubject.Of(regression!) : FitSubject.Of(model);
        EstimateDraws? draws = null;
        FitResult Fit()
        {
            var study = new FitStudy(experiments ?? whole, progress, cancellation);
            study.GiveEstimatesTo(whole);
            FitResult found = study.Conclude(rivals, diagnostics);
            draws = model?.Case.Uncertainty is null ? null : study.Draws();
            return found;
        }

        if (Attempt.Or(Fit, diagnostics.Add) is not { } fit)
            return new Outcome(Status.NoSolution, diagnostics.InOrder());
        return model is null
            ? Study.OfFit(regression!.Binder.Case, regression.Solution(), fit, [], diagnostics)
            : new Study(model, diagnostics, progress, cancellation) { Draws = draws }.Run(fit, delivery);
    }
}
