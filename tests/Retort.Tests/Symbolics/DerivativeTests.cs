using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Tests;

public class DerivativeTests
{
    [Fact]
    public void Exact_derivative_agrees_with_central_differences() => Assert.All(RandomGraph.Many(100, 15), graph =>
        {
            double[] frame = graph.NextFrame();
            Expr function = graph.Outputs[^1];

            foreach (Symbol x in graph.Unknowns)
                Close.To(Difference(function, x, frame), function.Derivative(x).Evaluate(frame), absolute: 1e-7);
        });

    [Fact]
    public void Compiled_Jacobian_agrees_with_central_differences() => Assert.All(RandomGraph.Many(40, 15), graph =>
        {
            double[] frame = graph.NextFrame();
            var kernel = new JacobianKernel(graph.Outputs, graph.Unknowns, []);
            var matrix = new SparseMatrix(3);
            kernel.Kernel.Compile();

            Assert.True(kernel.AddTo(matrix, frame, 0, graph.Unknowns.Index().ToDictionary(x => x.Item, x => x.Index)));
            Assert.All(matrix.ToDense().Cast<double>(), (entry, k) =>
                Close.To(Difference(graph.Outputs[k / 3], graph.Unknowns[k % 3], frame), entry, absolute: 1e-7)
            );
        });

    [Fact]
    public void Jacobian_of_a_chain_holds_only_its_two_diagonals()
    {
        var symbols = new SymbolTable();
        Symbol[] x = [.. Enumerable.Range(0, 50).Select(i => symbols.Unknown($"x{i}", Dimension.None))];

        var entries = Derivatives.Jacobian([.. x.Zip(x[1..], (a, b) => a - b * b)], x);

        Assert.Equal(2 * 49, entries.Count);
        Assert.All(entries, entry => Assert.InRange(entry.Column - entry.Row, 0, 1));
    }

    [Fact]
    public void Fractional_order_has_a_finite_slope_while_its_species_is_absent()
    {
        var symbols = new SymbolTable();
        Symbol c = symbols.Unknown("C", Dimension.None);

        Assert.True(double.IsFinite((Expr.Sqrt(c) + Expr.Pow(c, 0.3)).Derivative(c).Evaluate(symbols.NewFrame())));
    }

    [Fact]
    public void Very_deep_graph_is_differentiated_without_recursion()
    {
        var symbols = new SymbolTable();
        Symbol x = symbols.Input("x", Dimension.None, 1);
        Expr power = Expr.Product(Enumerable.Repeat(x, 50_000));

        Assert.Equal(50_000, power.Derivative(x).Evaluate(symbols.NewFrame()));
    }

    private static double Difference(Expr function, Symbol x, double[] frame)
    {
        const double H = 1e-6;
        double At(double shift) => function.Evaluate([.. frame.Select((value, slot) => slot == x.Slot ? value + shift : value)]);
        return (At(H) - At(-H)) / (2 * H);
    }
}
