using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Studies;

/// <summary>All that a case asks, checked and ready to run: first its fit, and then the rest with the values found.</summary>
internal sealed class Job(Model? model, Regression? regression, List<Named<FitSubject>> rivals, DiagnosticBag diagnostics)
{
    /// <summary>Null for a plain regression.</summary>
    public Model? Model => model;

    /// <summary>Null if the case is wrong.</summary>
    public static Job? Prepare(CaseDefinition definition, DiagnosticBag diagnostics)
    {
        Model? model = definition.IsRegression ? null : Model.Derive(definition, diagnostics);
        Regression? regression = definition.IsRegression ? Regression.Derive(definition, diagnostics) : null;
        List<Named<FitSubject>> rivals = definition.Fit is null ? [] : FitSubject.Rivals(definition, diagnostics);
        return diagnostics.HasErrors || (model is null && regression is null)
            ? null
            : new Job(model, regression, rivals, diagnostics);
    }

    public Outcome Run(Action<double> progress, CancellationToken cancellation)
    {
        if (model is { Fit: null })
            return new Study(model, diagnostics, progress, cancellation).Run(null);

        FitSubject subject = model is null ? FitSubject.Of(regression!) : FitSubject.Of(model);
        return Attempt.Or(
            () => new FitStudy(subject, progress, cancellation).Conclude(rivals, diagnostics),
            diagnostics.Add
        ) switch
        {
            null => new Outcome(Status.NoSolution, diagnostics.InOrder()),
            var fit when model is null => Study.OfFit(regression!.Binder.Case, regression.Solution(), fit, [], diagnostics),
            var fit => new Study(model, diagnostics, progress, cancellation).Run(fit),
        };
    }
}
