using Retort.Diagnostics;

namespace Retort.Studies;

/// <summary>The weighted residuals of a fit and their derivatives, in the form that a search takes them.</summary>
/// <param name="problem">The fit.</param>
/// <param name="predict">Predicts its experiments.</param>
/// <param name="isEager">Whether to take derivatives at every trial, since a search asks for them at nearly all.</param>
internal sealed class FitResiduals(FitProblem problem, Prediction predict, bool isEager)
{
    // One reference, since the ends of profile intervals may be read on several threads.
    private Evaluated? last;

    /// <summary>Why there were none, the first time.</summary>
    public Diagnostic? Failure { get; private set; }

    /// <summary>The responses of every experiment, in SI.</summary>
    /// <exception cref="DiagnosticException">The model has no solution there.</exception>
    public double[][] Predict(double[] parameters) => Known(parameters) ?? predict(parameters, withSlopes: false);

    /// <summary>NaN where the model has no solution.</summary>
    public double SumOfSquares(double[] parameters) =>
        Attempt.Or(() => Predict(parameters)) is { } rows
            ? problem.Experiments.Zip(rows, (experiment, row) => experiment.Misfit(row)).Sum()
            : double.NaN;

    public bool Evaluate(double[] parameters, double[] residuals, double[,]? jacobian)
    {
        bool withSlopes = jacobian is not null || isEager;
        double[][]? rows = Known(parameters) ?? Attempt.Or(() => predict(parameters, withSlopes), error => Failure ??= error);
        if (rows is null)
            return false;
        if (withSlopes)
            last = new Evaluated([.. parameters], rows);

        int responses = problem.Responses.Length;
        for (int row = 0, i = 0; row < rows.Length; row++)
        {
            foreach (var reading in problem.Experiments[row].Readings)
            {
                for (int k = 0; jacobian is not null && k < parameters.Length; k++)
                    jacobian[i, k] = -rows[row][(k + 1) * responses + reading.Response] / (reading.Unit.Factor * reading.Sigma);
                residuals[i] = reading.Residual(rows[row][reading.Response]);
                if (!double.IsFinite(residuals[i++]))
                    Failure ??= Undefined(row, reading);
            }
        }

        return true;
    }

    private double[][]? Known(double[] parameters) =>
        last is { } known && known.Parameters.AsSpan().SequenceEqual(parameters) ? known.Rows : null;

    private Diagnostic Undefined(int row, Reading reading) =>
        Diagnostic.Error(
            "undefined",
            problem.Experiments[row].Span,
            $"{problem.Responses[reading.Response].Text} has no value at the conditions of this row.",
            "Check the row, and the starting values."
        );

    private sealed record Evaluated(double[] Parameters, double[][] Rows);
}
