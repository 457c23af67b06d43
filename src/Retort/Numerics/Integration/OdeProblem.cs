namespace Retort.Numerics;

/// <summary>The right side of dy/dt = f(t, y).</summary>
internal interface IOdeFunction
{
    void Derivatives(double t, ReadOnlySpan<double> y, Span<double> dydt);

    /// <summary>How far from the diagonal the Jacobian reaches; null if it is full.</summary>
    Band? Band => null;

    /// <summary>Where the Jacobian's entries are, if it is large and they are few.</summary>
    Sparsity? Sparsity => null;

    /// <summary>Writes ∂f/∂y row by row; of a banded one, only the band; of a sparse one, only its entries.</summary>
    void Jacobian(double t, ReadOnlySpan<double> y, Span<double> jacobian);
}

/// <param name="Order">The pattern. Rows beyond the states define sums of them, and have 1 on the diagonal of σ − J.</param>
/// <param name="Places">Where in it each entry of the Jacobian goes.</param>
internal sealed record Sparsity(Elimination Order, int[] Places);

/// <summary>The error allowed in one step: relative for each state, down to a floor of its own.</summary>
/// <param name="Relative">The share of a state's size.</param>
/// <param name="Floor">For each state, the size below which its error is judged absolutely.</param>
internal sealed record Tolerance(double Relative, double[] Floor)
{
    public double Allowed(int i, double size) => Relative * (Math.Abs(size) + Floor[i]);

    /// <summary>The worst error as a multiple of what is allowed; NaN if any is.</summary>
    public double Norm(ReadOnlySpan<double> error, ReadOnlySpan<double> before, ReadOnlySpan<double> after)
    {
        double worst = 0;
        for (int i = 0; i < error.Length; i++)
            worst = Math.Max(worst, Math.Abs(error[i]) / Allowed(i, Math.Max(Math.Abs(before[i]), Math.Abs(after[i]))));
        return worst;
    }
}

/// <summary>A one-step method with an error estimate and dense output.</summary>
/// <remarks>Invariant: an attempt writes only to the method's own storage, so a rejected step can be retried.</remarks>
internal interface IStepper
{
    /// <summary>The power of the step size with which the error estimate falls.</summary>
    int ErrorOrder { get; }

    /// <summary>Whether another step of the last one's size would cost much less than one of a new size.</summary>
    bool PrefersSameStep => false;

    /// <summary>Forgets all history, as at the start or after a discontinuity.</summary>
    void Restart(double t, double[] y);

    /// <summary>Tries one step, and returns its error as a multiple of what is allowed; NaN if it failed.</summary>
    double Attempt(double t, double[] y, double h);

    /// <summary>Keeps the step that was last attempted.</summary>
    DenseStep Accept(double t, double[] y, double h);
}
