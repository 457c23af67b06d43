using Retort.Cases;
using Retort.Diagnostics;
using Retort.Numerics;

namespace Retort.Studies;

/// <summary>Solves nonlinear equations from their guesses, and from other starts where those fail.</summary>
internal sealed class NonlinearProgram(ProgramRun run)
{
    private const int MostIterations = 400;
    private const int HaltonDimensions = 100;

    private readonly ProgramSystem system = new(run.Model, run.Cancellation);
    private readonly double[] guess = [.. run.Model.Arguments.Select(x => run.Model.Setting(StatementKind.Start, x)!.Value)];

    public Solution Solve()
    {
        double[]? near = From(guess);

        // Far from the guesses, a point that the equations do not fix is most likely one where they underflow.
        double[] root = near
            ?? OtherStarts().Select(From).FirstOrDefault(x => x is not null && system.Errors(x) is not null)
            ?? throw new DiagnosticException(Failure());
        CheckDigits(root);
        return new Solution
        {
            Results = run.ResultsAt(root),
            Certainty = Certainty.Searched,
            Remarks = near is null ? ["The guesses led to no solution, so this one was found from another start."] : [],
        };
    }

    private static double SizeOf(double value) => value == 0 ? 1 : Math.Abs(value);

    /// <summary>Newton's method as it is, then with positive unknowns kept so, and last after a descent.</summary>
    private double[]? From(double[] start) =>
        Iterate(start, CoordinateKind.Free)
        ?? Iterate(start, CoordinateKind.Level)
        ?? Iterate(start, CoordinateKind.Amount)
        ?? (Descend(start) is { } low ? Iterate(low, CoordinateKind.Free) ?? Accepted(low, start) : null);

    private double[]? Iterate(double[] start, CoordinateKind kind)
    {
        double[]? Newton(double[] from, CoordinateKind ofPositive) =>
            new Newton(
                system.In(Array.ConvertAll(from, x => new Coordinate(SizeOf(x), 1e-60 * SizeOf(x), x > 0 ? ofPositive : default)))
            ).Solve(from, MostIterations);

        // The guess may have been far too large for the digits of an unknown, so the root sets the scales for a second pass.
        return Newton(start, kind) is { } root ? Accepted(Newton(root, CoordinateKind.Free) ?? root, start) : null;
    }

    /// <summary>The point if it is a root. Unknowns that are only the rounding of a zero are made zero.</summary>
    private double[]? Accepted(double[] x, double[] start)
    {
        double[]? errors = system.Errors(x);
        bool IsLost(double value, int i) =>
            Math.Abs(value) < 1e-12 * SizeOf(start[i]) && (errors is null || Math.Abs(value) <= 4 * errors[i]);

        double[] cleaned = [.. x.Select((value, i) => IsLost(value, i) ? 0 : value)];
        return system.IsRoot(cleaned) ? cleaned
            : system.IsRoot(x) ? x
            : null;
    }

    /// <summary>Least squares on equations of equal weight, which gets away from a singular start.</summary>
    private double[]? Descend(double[] start)
    {
        var first = new double[start.Length];
        if (!system.Residual(start, first))
            return null;
        double[] sensitivities = system.Sensitivities(start, Array.ConvertAll(start, SizeOf));
        double[] weights = [.. first.Select((value, i) => 1 / SizeOf(Math.Abs(value) + sensitivities[i]))];

        bool Evaluate(double[] x, double[] residuals, double[,]? jacobian)
        {
            bool isDefined = system.Residual(x, residuals);
            for (int i = 0; i < residuals.Length; i++)
                residuals[i] *= weights[i];
            foreach (var (row, column, value) in jacobian is null ? [] : system.Slopes(x))
                jacobian![row, column] = weights[row] * value;
            return isDefined;
        }

        var search = new LeastSquares(Evaluate, start.Length)
        {
            MostSteps = Math.Min(200, 3000 / start.Length),
            Tolerance = 1e-14,
        };
        return search.Minimise(start, run.Cancellation).X;
    }

    /// <summary>Starts ever further from the guesses, over eight decades each way; the later ones also change signs.</summary>
    private IEnumerable<double[]> OtherStarts()
    {
        int count = Math.Clamp(20_000 / (guess.Length * guess.Length), 4, 240);
        yield return Array.ConvertAll(guess, x => x == 0 ? 1 : x);
        for (int n = 1; n <= count; n++)
        {
            double[] shares = Halton.Point(HaltonDimensions * 7 + 37 * n, Math.Min(guess.Length, HaltonDimensions));
            double decades = Math.Min(8, 0.3 + 12.0 * n / count);
            double Start(double x, int i)
            {
                double share = shares[i % shares.Length];
                bool flips = 2 * n > count && (int)(share * 1000) % 2 == 0;
                return (x == 0 ? 1 : x) * (flips ? -1 : 1) * Math.Pow(10, decades * (2 * share - 1));
            }

            yield return [.. guess.Select(Start)];
        }
    }

    private void CheckDigits(double[] root)
    {
        const string Remedy =
            "Check that no equation follows from the others, and that none is a small difference of large numbers.";
        if (system.Errors(root) is not { } errors)
        {
            const string Problem =
                "The equations are singular at this solution: it is a multiple root, or one of infinitely many.";
            run.Diagnostics.Warning("singular", run.Model.Variables[0].Name.Span, Problem, Remedy);
            return;
        }

        foreach (int i in Enumerable.Range(0, root.Length).Where(i => errors[i] > ProgramRun.Promised * Math.Abs(root[i])))
        {
            if (root[i] == 0 && errors[i] < 1e-12 * SizeOf(guess[i]))
                continue;
            Snippet name = run.Model.Variables[i].Name;
            string problem = $"The equations fix '{name}' only to within {Prose.Number(errors[i], 1)}.";
            run.Diagnostics.Warning("digits", name.Span, problem, Remedy);
        }
    }

    private Diagnostic Failure() =>
        run.FaultAt(guess)?.AsError($"{run.Where(guess)}, and no other start led to a solution")
        ?? Diagnostic.Error(
            "no-root",
            run.Model.Variables[0].Name.Span,
            "No solution of the nonlinear equations was found, from the guesses or from other starts.",
            "Check the equations, or give guesses nearer to the answer."
        );
}
