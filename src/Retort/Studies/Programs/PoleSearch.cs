using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>Finds where a reported variable grows without bound, so that no number is given as its extreme.</summary>
internal sealed class PoleSearch(ProgramOde ode, Trajectory path)
{
    private readonly Dictionary<Expr, List<Position>> zeros = [];

    /// <summary>An expression as a function of the place on the path.</summary>
    public Func<Position, double> Along(Expr expr)
    {
        Kernel.Bound kernel = new Kernel(ode.Compiled.System.Variables, [expr]).Bind(ode.Frame);
        return position =>
        {
            path.Read(position, kernel.Arguments);
            return kernel.Evaluate(0);
        };
    }

    /// <summary>The first pole among the zeros of its divisors, or at an extreme, where one may only touch zero.</summary>
    public Position? Find(Expr variable, Position lowest, Position highest)
    {
        List<Expr> divisors = [.. ExprGraph.InOrder([variable]).Select(Divisor).OfType<Expr>().Where(d => !d.IsConstant)];
        if (divisors.Count == 0)
            return null;

        Func<Position, double> function = Along(variable);
        bool IsPole(Position at) => Soars(function, at, -1) || Soars(function, at, 1);

        // The peak of a runaway soars as a pole does, but the steps there are minute.
        bool IsCalm(Position at) => path.Steps[at.Step].Width > 1e-8 * Math.Abs(path.TimeAt(at));

        var suspects = divisors.SelectMany(ZerosOf).Order().Concat(new[] { lowest, highest }.Where(IsCalm));
        return suspects.Where(IsPole).Select(at => (Position?)at).FirstOrDefault();
    }

    private static Expr? Divisor(Expr node) =>
        node.Op switch
        {
            Op.Divide => node.Operands[1],
            Op.Power when node.Operands[1].Value < 0 => node.Operands[0],
            Op.Tan => Expr.Apply(Op.Cos, node.Operands),
            _ => null,
        };

    private List<Position> ZerosOf(Expr divisor)
    {
        if (zeros.TryGetValue(divisor, out var known))
            return known;

        Func<Position, double> function = Along(divisor);
        return zeros[divisor] = [
            .. Enumerable.Range(0, path.Steps.Count).SelectMany(n => TrajectorySearch.Zeros(n, 1, function)),
        ];
    }

    /// <summary>Whether a function keeps growing as a place is neared from one side. At a jump it grows only once.</summary>
    private bool Soars(Func<Position, double> function, Position at, int side)
    {
        double time = path.TimeAt(at);
        double width = Math.Max(path.Steps[at.Step].Width, 1e-7 * Math.Abs(time));
        double Size(double share) => Math.Abs(function(path.PositionOf(time + side * share * width)));

        return Size(1e-7) > 4 * Size(1e-5) && Size(1e-5) > 4 * Size(1e-3);
    }
}
