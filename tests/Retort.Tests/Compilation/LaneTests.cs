using Retort.Compilation;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Tests;

public class LaneTests
{
    private static readonly double[] Awkward = [0, 1, -1, 0.3, -2.5, 17, 1e-200, 700, -800, 800, double.NaN];

    private readonly SymbolTable symbols = new();

    public static TheoryData<int> Widths => [2, 4, 8];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Lanes_compute_what_a_graph_evaluates_to(int width)
    {
        for (int seed = 1; seed <= 12; seed++)
        {
            var graph = new RandomGraph(seed, seed == 1 ? 400 : 20, hasTables: false);
            double[][] frames = [.. Enumerable.Range(0, 16).Select(_ => graph.NextFrame())];
            foreach (bool isStrict in new[] { true, false })
            {
                double[][] values = Run(graph.Unknowns, graph.Outputs, frames, width, isStrict, isCompiled: false);
                foreach (var (k, output) in graph.Outputs.Index())
                    Assert.All(frames, (frame, lane) => Close.To(output.Evaluate(frame), values[k][lane], 1e-10, 1e-11));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Every_width_gives_the_same_bits_interpreted_or_compiled_and_keeps_what_is_undefined(int width)
    {
        Symbol a = symbols.Unknown("a", Dimension.None);
        Symbol b = symbols.Unknown("b", Dimension.None);
        Expr[] outputs =
        [
            3 * a - b,
            a * b + 2 * a,
            5 * (a * a) + b,
            a / b,
            Exp(a),
            Ln(a),
            Sqrt(a),
            Abs(a),
            Min(a, b),
            Max(a, b),
            Pow(Abs(a), 1.3),
            Pow(a, 1.5),
            Pow(a, -2),
            Less(a, b),
            LessOrEqual(a, b),
            Apply(Op.Equal, [a, b]),
            If(Less(a, 0.5), b, 4),
        ];
        foreach (double second in Awkward)
        {
            double[][] frames = [.. Awkward.Select(first => new[] { 1, first, second })];
            double[][] values = Run([a, b], outputs, frames, width, isStrict: false, isCompiled: true);

            Assert.Equal(Run([a, b], outputs, frames, width: 2, isStrict: false, isCompiled: false), values);
            foreach (var (k, output) in outputs.Index())
                Assert.All(frames, (frame, lane) => AssertSame(output.Evaluate(frame), values[k][lane]));
        }
    }

    [Fact]
    public void Strict_lanes_round_as_written()
    {
        Symbol x = symbols.Unknown("x", Dimension.None);
        Symbol same = symbols.Input("same", Dimension.None, 49);

        Assert.Equal(
            [
                [0],
            ],
            new LaneKernel([x], [1 - x / same], symbols.NewFrame(), 4).Apply(
                [
                    [49],
                ],
                1
            )
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Both_methods_have_order_five(bool isStiff)
    {
        // The limit cycle r' = r(1 − r²), θ' = 1 from r = 1/2.
        Unknown t = symbols.Unknown("t", Dimension.None);
        Unknown x = symbols.Unknown("x", Dimension.None);
        Unknown y = symbols.Unknown("y", Dimension.None);
        Expr pull = 1 - x * x - y * y;
        LaneMarch march = MarchOf(new OdeSystem(t, [StateOf(x, 0.5, x * pull - y), StateOf(y, 0, y * pull + x)], []), isStiff);
        double Error(int steps)
        {
            double[][] table = march.Start([], 1, tolerance: 1e30, share: 1);
            for (int step = 1; step <= steps; step++)
            {
                (table[march.Step.Size.Index][0], table[march.Step.Stop.Index][0]) = (1, 2.0 * step / steps);
                march.Run(table, null, default);
            }

            double r = 1 / Math.Sqrt(1 + 3 * Math.Exp(-4));
            return double.Hypot(table[1][0] - r * Math.Cos(2), table[2][0] - r * Math.Sin(2));
        }

        Assert.InRange(Math.Log2(Error(32) / Error(64)), 4.7, 6);
    }

    [Fact]
    public void Stiff_step_is_exact_in_a_sum_that_every_rate_reads()
    {
        // yᵢ' = −kᵢ (yᵢ − 1/S) with S = Σ y and stiff k, so that all end at 1/√n. The sum becomes a row of its own.
        Unknown t = symbols.Unknown("t", Dimension.None);
        Unknown[] y = [.. Enumerable.Range(0, 64).Select(i => symbols.Unknown($"y{i}", Dimension.None))];
        Expr sum = Sum(y);
        Expr[] rates = [.. y.Select((own, i) => Math.Pow(1.3, i) * (1 / sum - own))];
        LaneMarch march = MarchOf(
            new OdeSystem(t, [.. y.Select((own, i) => StateOf(own, 1 + i, rates[i]))], []),
            isStiff: true,
            end: 40
        );

        double[][] table = march.Start([], 1, tolerance: 1e-6, share: 0);
        march.Run(table, null, default);

        var jacobian = new BorderedJacobian(rates, y);
        Assert.Equal((65, 3 * 64), (jacobian.Size, jacobian.Entries.Count));
        Assert.All(table[1..65], column => Close.To(1.0 / 8, column[0]));
        Assert.InRange(table[march.Step.Attempts.Index][0], 10, 600);
    }

    [Fact]
    public void Step_loop_allocates_nothing()
    {
        Unknown t = symbols.Unknown("t", Dimension.None);
        Unknown x = symbols.Unknown("x", Dimension.None);
        LaneMarch march = MarchOf(new OdeSystem(t, [StateOf(x, 1, -x * x)], []), isStiff: false, end: 1e6);
        long Allocated(int rows, double tolerance)
        {
            double[][] table = march.Start([], rows, tolerance, share: 0);
            long before = GC.GetAllocatedBytesForCurrentThread();
            march.Run(table, null, default);
            long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            Close.To(1 / (1 + 1e6), table[1][^1], 100 * tolerance);
            return bytes;
        }

        Allocated(1, 1e-3);

        Assert.Equal(Allocated(1, 1e-3), Allocated(500, 1e-9));
    }

    private static void AssertSame(double expected, double actual)
    {
        if (double.IsFinite(expected))
            Close.To(expected, actual, 1e-12);
        else
            Assert.Equal(expected, actual);
    }

    private static State StateOf(Unknown symbol, double start, Expr rate) => new(symbol, start, rate, 1, 1e-15) { Purpose = "" };

    private static double[][] Run(
        Symbol[] arguments,
        Expr[] outputs,
        double[][] frames,
        int width,
        bool isStrict,
        bool isCompiled
    )
    {
        var builder = new LaneBuilder(isStrict);
        LaneCell[] given = builder.NewCells(arguments.Length);
        LaneCell[] results = builder.NewCells(outputs.Length);
        foreach (var (cell, value) in results.Zip(new LaneFormula(arguments, outputs, frames[0]).At(LaneCell.Values(given))))
            builder.Store(cell, value);
        LaneProgram program = builder.Finish(width);
        if (isCompiled)
            program.Compile();
        Assert.Equal(isCompiled, program.CodeForRun() is not null);

        var machine = new LaneMachine(program);
        double[][] values = Columns.Unwritten(outputs.Length, frames.Length);
        foreach (int[] rows in Enumerable.Range(0, frames.Length).Chunk(machine.Lanes))
        {
            foreach (var (cell, argument) in given.Zip(arguments))
                Array.ConvertAll(rows, row => frames[row][argument.Slot]).CopyTo(machine.Cell(cell.Index));
            machine.Run(rows.Length);
            foreach (var (cell, column) in results.Zip(values))
                machine.Cell(cell.Index)[..rows.Length].CopyTo(column.AsSpan(rows[0]));
        }

        return values;
    }

    private LaneMarch MarchOf(OdeSystem system, bool isStiff, double end = 2) =>
        new(new LaneOde([], system, [], symbols.NewFrame()), end, isStiff, LaneProgram.NativeWidth);
}
