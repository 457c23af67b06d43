using Retort.Diagnostics;

namespace Retort.Studies;

/// <summary>
/// For each experiment, the responses in SI, and then, if they are asked for, their derivatives by each parameter in turn.
/// </summary>
/// <exception cref="DiagnosticException">The model has no solution there.</exception>
internal delegate double[][] Prediction(double[] parameters, bool withSlopes);

/// <summary>What a fit needs of a model.</summary>
internal interface IPredictor
{
    /// <summary>The relative error of its derivatives.</summary>
    double Accuracy { get; }

    /// <summary>Whether its derivatives come from its equations, and not from differences of solutions.</summary>
    bool IsExact { get; }

    /// <summary>Whether each prediction takes so long that only the estimates and their standard errors are worth it.</summary>
    bool IsCostly { get; }

    /// <summary>Whether the case allows a parameter to have a value, whatever the data.</summary>
    bool Allows(FitParameter parameter, double value);

    Prediction Over(IReadOnlyList<Experiment> experiments, Effort effort);
}
