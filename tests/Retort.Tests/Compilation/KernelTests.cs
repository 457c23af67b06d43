using Retort.Compilation;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Tests;

public class KernelTests
{
    [Theory]
    [InlineData(20, 20, false)]
    [InlineData(20, 20, true)]
    [InlineData(3, 400, true)]
    public void Kernel_computes_what_its_graph_evaluates_to(int graphs, int size, bool asMachineCode) =>
        Assert.All(RandomGraph.Many(graphs, size), graph =>
        {
            var kernel = new Kernel(graph.Unknowns, graph.Outputs);
            if (asMachineCode)
                kernel.Compile();
            Kernel.Bound bound = kernel.Bind(graph.NextFrame());

            for (int call = 0; call < 3; call++)
            {
                double[] frame = graph.NextFrame();
                graph.PointOf(frame).CopyTo(bound.Arguments);
                Assert.All(graph.Outputs, (output, i) => Close.To(output.Evaluate(frame), bound.Evaluate(i), 1e-11, 1e-12));
            }
        });

    [Fact]
    public void Largest_test_graphs_span_several_chunks_of_machine_code() =>
        Assert.All(RandomGraph.Many(3, 400), graph => Assert.True(new Tape(graph.Unknowns, graph.Outputs).Body.Count > 3 * 400));

    [Fact]
    public void Undefined_number_spoils_a_condition_but_not_the_branch_that_is_not_taken()
    {
        var symbols = new SymbolTable();
        Symbol x = symbols.Input("x", Dimension.None, -1);
        var kernel = new Kernel(If(Less(Ln(x), 0), 1, 2), If(Less(0, x), Ln(x), 5), Max(Sqrt(x), 0));

        kernel.Compile();

        Assert.Equal([double.NaN, 5, double.NaN], kernel.Evaluate(symbols.NewFrame()));
    }

    [Fact]
    public void Repeated_work_is_done_once_and_work_on_inputs_is_hoisted()
    {
        var symbols = new SymbolTable();
        Symbol x = symbols.Unknown("x", Dimension.None);
        Symbol p = symbols.Input("p", Dimension.None, 2);

        var tape = new Tape([x], [Exp(p) * x, Exp(p) * x]);

        Assert.Equal(Op.Exp, Assert.Single(tape.Prelude).Op);
        Assert.Equal(Op.Multiply, Assert.Single(tape.Body).Op);
    }
}
