namespace Retort.Numerics;

/// <summary>Writes the residuals at a point, and their derivatives if asked. Returns false where they do not exist.</summary>
/// <param name="x">The parameters, which are within their bounds.</param>
/// <param name="residuals">Takes one number for each measurement.</param>
/// <param name="jacobian">Null, or takes ∂residuals[i]/∂x[j] at [i, j].</param>
internal delegate bool ResidualFunction(double[] x, double[] residuals, double[,]? jacobian);

/// <summary>Minimises a sum of squares within bounds, by Levenberg–Marquardt steps in a scaled trust region.</summary>
/// <remarks>
/// Moré (1978), Lecture Notes in Mathematics 630, 105–116. Each parameter is scaled by the largest norm that its column
/// of the Jacobian has had, so units do not matter. A parameter that presses on its bound is held there for that step.
/// The minimum is a local one. An instance holds no state of a run, and so may be used from several threads.
/// </remarks>
internal sealed class LeastSquares(ResidualFunction function, int residualCount)
{
    /// <summary>The lower bounds; null for none. An entry may be infinite.</summary>
    public double[]? Lower { get; init; }

    public double[]? Upper { get; init; }

    /// <summary>The relative change of the scaled parameters, or of the residuals, that a full step may still promise.</summary>
    public double Tolerance { get; init; } = 1e-10;

    /// <summary>How many trial points may be evaluated.</summary>
    public int MostSteps { get; init; } = 2000;

    /// <summary>A model that has no derivatives of its own gets them from differences that stay within the bounds.</summary>
    /// <param name="model">The residuals at a point.</param>
    /// <param name="residualCount">How many there are.</param>
    /// <param name="lower">The lower bounds.</param>
    /// <param name="upper">The upper bounds.</param>
    /// <remarks>The parameters must be of order one or more, as logarithms and scaled values are.</remarks>
    public static LeastSquares ByDifferences(Func<double[], double[]> model, int residualCount, double[] lower, double[] upper)
    {
        bool Evaluate(double[] x, double[] residuals, double[,]? jacobian)
        {
            model(x).CopyTo(residuals, 0);
            for (int j = 0; jacobian is not null && j < x.Length; j++)
            {
                double step = 1e-6 * Math.Max(1, Math.Abs(x[j]));
                double[] below = [.. x];
                double[] above = [.. x];
                below[j] = Math.Max(lower[j], x[j] - step);
                above[j] = Math.Min(upper[j], x[j] + step);
                double[] from = model(below);
                double[] to = model(above);
                for (int i = 0; i < residualCount; i++)
                    jacobian[i, j] = above[j] > below[j] ? (to[i] - from[i]) / (above[j] - below[j]) : 0;
            }
            return true;
        }

        return new LeastSquares(Evaluate, residualCount)
        {
            Lower = lower,
            Upper = upper,
            Tolerance = 1e-8,
        };
    }

    /// <summary>The best point found from a start, which is first moved within the bounds.</summary>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public LeastSquaresFit Minimise(double[] start, CancellationToken cancellation = default)
    {
        double[] x = Confined(start);
        if (Linearise(x) is not { } point)
            return new LeastSquaresFit(FitEnding.FailedAtStart, x, [], new double[0, 0], 0);
        double[] scale = Array.ConvertAll(point.ColumnNorms, norm => norm > 0 ? norm : 1);
        double radius = FirstRadius(point, scale);
        for (int steps = 0; ; steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool[] isHeld = Held(point);
            if (IsStationary(point, scale, isHeld, Tolerance))
                return point.Ending(FitEnding.Converged, steps);
            if (steps >= MostSteps)
                return point.Ending(FitEnding.OutOfSteps, steps);

            // Rounding, or the error of a model that is itself solved numerically, hides any further gain.
            if (radius <= 1e-14 * Math.Max(Length(point.X, scale), point.ResidualNorm))
            {
                bool isSettled = IsStationary(point, scale, isHeld, 1e-4);
                if (OntoBounds(point) is not { } landed)
                    return point.Ending(isSettled ? FitEnding.Converged : FitEnding.Stalled, steps);
                (point, radius) = (landed, FirstRadius(landed, scale));
                continue;
            }

            (point, radius) = Advance(point, scale, isHeld, radius);
            scale = [.. scale.Zip(point.ColumnNorms, Math.Max)];
        }
    }

    // Parameters that are all but zero give no measure of how far they may have to go.
    private static double FirstRadius(Linearisation point, double[] scale) =>
        Length(point.X, scale) is var size && size > 1e-6 * point.ResidualNorm ? size : point.ResidualNorm;

    private static double Length(double[] vector, double[] scale) => Linearisation.Norm([.. vector.Zip(scale, (v, s) => v * s)]);

    private static double[] Difference(double[] to, double[] from) => [.. to.Zip(from, (a, b) => a - b)];

    // The test uses the present column norms: an old, larger scale would make a parameter look settled.
    private static bool IsStationary(Linearisation point, double[] scale, bool[] isHeld, double tolerance)
    {
        double[] present = [.. point.ColumnNorms.Zip(scale, (norm, old) => norm > 0 ? norm : old)];
        double[] step = point.Step(present, isHeld, double.PositiveInfinity);
        return Length(step, present) <= tolerance * Length(point.X, present) * 1e-2
            || point.Change(step) <= tolerance * point.ResidualNorm;
    }

    /// <summary>Tries one step, and gives the point to go on from and the radius to trust there.</summary>
    private (Linearisation, double) Advance(Linearisation point, double[] scale, bool[] isHeld, double radius)
    {
        double[] trial = Trial(point, scale, isHeld, radius);
        double[] step = Difference(trial, point.X);
        double length = Math.Min(radius, Length(step, scale));
        double promised = point.Gain(step);
        var residuals = new double[residualCount];
        if (!(promised > 0) || !function(trial, residuals, null) || !Array.TrueForAll(residuals, double.IsFinite))
            return (point, length / 4);

        double ratio = point.GainTo(residuals) / promised;
        if (!(ratio > 1e-4) || Linearise(trial) is not { } next)
            return (point, length / 4);
        return (
            next,
            ratio < 0.25 ? length / 2
            : ratio > 0.75 ? Math.Max(radius, 2 * length)
            : radius
        );
    }

    /// <summary>
    /// The end of the damped step: cut short at the first bound, or bent along the bounds if that promises more.
    /// </summary>
    private double[] Trial(Linearisation point, double[] scale, bool[] isHeld, double radius)
    {
        double[] x = point.X;
        double[] step = point.Step(scale, isHeld, radius);
        double[] room = [.. step.Select((s, j) => s == 0 ? 1 : ((s < 0 ? Lowest(j) : Highest(j)) - x[j]) / s)];
        if (room.Any(share => share <= 0))
            return Trial(point, scale, [.. isHeld.Select((held, j) => held || room[j] <= 0)], radius);

        double[] bent = Confined([.. x.Zip(step, (from, s) => from + s)]);
        double reach = Math.Min(1, room.Min());
        double[] cut = Confined([.. x.Select((from, j) => room[j] == reach ? bent[j] : from + reach * step[j])]);
        return point.Gain(Difference(bent, x)) >= point.Gain(Difference(cut, x)) ? bent : cut;
    }

    /// <summary>Takes the last step to a bound, whose gain is too small to be seen. Null if there is no such step.</summary>
    private Linearisation? OntoBounds(Linearisation point)
    {
        double Landed(double value, int j)
        {
            double bound = point.Gradient[j] > 0 ? Lowest(j) : Highest(j);
            return point.Gradient[j] != 0 && Math.Abs(value - bound) * point.ColumnNorms[j] < 1e-6 * point.ResidualNorm
                ? bound
                : value;
        }

        double[] x = [.. point.X.Select(Landed)];
        return !x.SequenceEqual(point.X) && Linearise(x) is { } next && next.ResidualNorm <= point.ResidualNorm * (1 + 1e-6)
            ? next
            : null;
    }

    private bool[] Held(Linearisation point) =>
        [.. point.Gradient.Select((slope, j) => slope >= 0 ? point.X[j] <= Lowest(j) : point.X[j] >= Highest(j))];

    private Linearisation? Linearise(double[] x)
    {
        var residuals = new double[residualCount];
        var jacobian = new double[residualCount, x.Length];
        return function(x, residuals, jacobian) ? Linearisation.Of(x, residuals, jacobian) : null;
    }

    private double[] Confined(double[] x) => [.. x.Select((value, j) => Math.Clamp(value, Lowest(j), Highest(j)))];

    private double Lowest(int j) => Lower?[j] ?? double.NegativeInfinity;

    private double Highest(int j) => Upper?[j] ?? double.PositiveInfinity;
}

/// <summary>How a search for the least sum of squares ended.</summary>
internal enum FitEnding
{
    /// <summary>No step within the bounds promises a gain. That is also so where a parameter has lost its effect.</summary>
    Converged,

    /// <summary>A gain is promised but no step brings it, as at a kink or at the edge of where the model exists.</summary>
    Stalled,
    OutOfSteps,

    /// <summary>The model does not exist at the start, and there are no residuals.</summary>
    FailedAtStart,
}

/// <summary>The best point of a search, with the residuals and the Jacobian there.</summary>
internal sealed record LeastSquaresFit(FitEnding Ending, double[] X, double[] Residuals, double[,] Jacobian, int Steps)
{
    public double SumOfSquares => Ending == FitEnding.FailedAtStart ? double.PositiveInfinity : Residuals.Sum(r => r * r);

    /// <summary>(JᵀJ)⁻¹, which times the variance of a residual is the covariance; null if the columns are dependent.</summary>
    public double[,]? UnscaledCovariance() =>
        Ending == FitEnding.FailedAtStart ? null : Linearisation.Of(X, Residuals, Jacobian)?.UnscaledCovariance();
}
