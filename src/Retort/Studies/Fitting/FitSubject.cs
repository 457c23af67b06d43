using Retort.Cases;
using Retort.Diagnostics;

namespace Retort.Studies;

/// <summary>A case whose fit is checked and ready to run.</summary>
/// <param name="Binder">Its values.</param>
/// <param name="Problem">The fit.</param>
/// <param name="Predictor">Makes what predicts its experiments.</param>
/// <param name="Tolerance">That of its integrations.</param>
internal sealed record FitSubject(Binder Binder, FitProblem Problem, Func<IPredictor> Predictor, double Tolerance)
{
    public static FitSubject Of(Model model) =>
        new(model.Inputs.Binder, model.Fit!.Problem, () => new ReactorPredictor(model), model.Tolerance);

    public static FitSubject Of(Regression regression) =>
        new(regression.Binder, regression.Problem, () => regression, Effort.DefaultTolerance);

    /// <summary>Checks a variant of a case. Only its errors are reported, since it shares its warnings with the case.</summary>
    /// <param name="variant">The variant.</param>
    /// <param name="preface">What its errors begin with.</param>
    /// <param name="diagnostics">Receives them.</param>
    public static FitSubject? OfVariant(CaseDefinition variant, string preface, DiagnosticBag diagnostics)
    {
        var own = new DiagnosticBag();
        Regression? regression = variant.IsRegression ? Regression.Derive(variant, own) : null;
        Model? model = variant.IsRegression ? null : Model.Derive(variant, own);
        foreach (var error in own.InOrder().Where(message => message.IsError))
            diagnostics.Error(error.Code, error.Span, $"{preface}: {error.Problem}", error.Remedy);
        return regression is not null ? Of(regression)
            : model is not null ? Of(model)
            : null;
    }

    /// <summary>The case without what it asks after its fit; null if it asks nothing that varies an input.</summary>
    public static FitSubject? Experiments(CaseDefinition definition, DiagnosticBag diagnostics) =>
        definition.Fit?.Experiments is { } alone
            ? OfVariant(alone, "For the fit, which takes no value from a sweep, a design or an uncertainty", diagnostics)
            : null;

    public static List<Named<FitSubject>> Rivals(FitDefinition fit, DiagnosticBag diagnostics)
    {
        List<Named<FitSubject>> rivals = [];
        foreach (var (name, rival) in fit.Rivals)
        {
            if (OfVariant(rival, $"In '{name}'", diagnostics) is { } subject)
                rivals.Add(new Named<FitSubject>(name, subject));
        }

        return rivals;
    }
}
