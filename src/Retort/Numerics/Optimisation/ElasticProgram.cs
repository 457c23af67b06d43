namespace Retort.Numerics;

/// <summary>A linear constraint on a step: Value + Gradient·d is to be zero, or at most zero.</summary>
/// <param name="Value">Its value now.</param>
/// <param name="Gradient">Its slope.</param>
/// <param name="IsEquality">Whether it must be zero.</param>
/// <param name="Price">What a unit of violation costs; infinite for a bound that must hold.</param>
internal sealed record LinearConstraint(double Value, double[] Gradient, bool IsEquality, double Price);

/// <summary>Minimises ½ d·B·d + g·d plus the price of whatever constraints are broken, so that a step always exists.</summary>
/// <remarks>
/// The subproblem of Fletcher's Sℓ₁QP (Practical Methods of Optimization, 2nd ed., 12.4). Its dual has only bounds,
/// on the multipliers, and is solved by an active-set method.
/// </remarks>
internal static class ElasticProgram
{
    public static (double[] Step, double[] Multipliers) Solve(
        DenseLu hessian,
        double[] gradient,
        IReadOnlyList<LinearConstraint> constraints
    )
    {
        double[] Inverse(double[] vector)
        {
            double[] result = [.. vector];
            hessian.Solve(result);
            return result;
        }

        double[] descent = Inverse(gradient);
        double[][] pushes = [.. constraints.Select(constraint => Inverse(constraint.Gradient))];
        double[][] coupling = [.. constraints.Select(row => Array.ConvertAll(pushes, push => DenseLu.Dot(row.Gradient, push)))];
        double[] violation = [.. constraints.Select(constraint => constraint.Value - DenseLu.Dot(constraint.Gradient, descent))];
        double[] multipliers = Dual(coupling, violation, constraints);
        return ([.. descent.Select((value, i) => -value - multipliers.Select((m, k) => m * pushes[k][i]).Sum())], multipliers);
    }

    /// <summary>Minimises ½ λ·H·λ − b·λ within the bounds of the multipliers.</summary>
    private static double[] Dual(double[][] h, double[] b, IReadOnlyList<LinearConstraint> constraints)
    {
        double Low(int k) => constraints[k].IsEquality ? -constraints[k].Price : 0;

        var lambda = new double[b.Length];
        List<int> free = [];
        for (int iteration = 0; iteration < 20 * (b.Length + 1); iteration++)
        {
            double[] pull = [.. b.Select((value, k) => value - DenseLu.Dot(h[k], lambda))];
            double Gain(int k) =>
                free.Contains(k) || lambda[k] == (pull[k] > 0 ? constraints[k].Price : Low(k)) ? 0 : Math.Abs(pull[k]);

            int entering = Enumerable.Range(0, b.Length).MaxBy(Gain);
            if (!(Gain(entering) > 1e-13))
                break;
            free.Add(entering);
            while (free.Count > 0 && Advance(h, b, lambda, free, k => (Low(k), constraints[k].Price)) is { } blocked)
                free.Remove(blocked);
        }
        return lambda;
    }

    /// <summary>Moves the free multipliers toward their optimum, and returns the one that a bound stops, if any.</summary>
    private static int? Advance(
        double[][] h,
        double[] b,
        double[] lambda,
        List<int> free,
        Func<int, (double Low, double High)> bounds
    )
    {
        var system = new DenseLu(free.Count);
        foreach (var (row, k) in free.Index())
        {
            foreach (var (column, l) in free.Index())
                system[row, column] = k == l ? h[k][k] * (1 + 1e-11) + 1e-30 : h[k][l];
        }
        double[] move = [.. free.Select(k => b[k] - DenseLu.Dot(h[k], lambda))];
        if (!system.Factor())
            return free[^1];
        system.Solve(move);

        double Edge(int row) => move[row] > 0 ? bounds(free[row]).High : bounds(free[row]).Low;
        double Room(int row) => move[row] == 0 ? double.PositiveInfinity : (Edge(row) - lambda[free[row]]) / move[row];

        int tightest = Enumerable.Range(0, free.Count).MinBy(Room);
        double fraction = Math.Min(1, Room(tightest));
        foreach (var (row, k) in free.Index())
            lambda[k] = fraction < 1 && row == tightest ? Edge(row) : lambda[k] + fraction * move[row];
        return fraction < 1 ? free[tightest] : null;
    }
}
