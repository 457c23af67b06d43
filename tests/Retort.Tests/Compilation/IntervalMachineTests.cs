using Retort.Compilation;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Tests;

public class IntervalMachineTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1e-3)]
    [InlineData(3)]
    public void Bounds_enclose_the_value_at_a_point_of_the_box(double width) => Assert.All(RandomGraph.Many(300, 8), graph =>
        {
            double[] frame = graph.NextFrame();
            var machine = new IntervalMachine(new Tape(graph.Unknowns, graph.Outputs), frame);

            machine.Forward(BoxAround(graph.PointOf(frame), width));

            Assert.All(graph.Outputs, (output, i) => AssertWithin(machine.Output(i), output.Evaluate(frame)));
        });

    [Theory]
    [InlineData(1e-3)]
    [InlineData(3)]
    public void Narrowing_a_box_never_loses_a_root(double width) => Assert.All(RandomGraph.Many(300, 8), graph =>
        {
            double[] frame = graph.NextFrame();
            double[] root = graph.PointOf(frame);
            Interval[] box = BoxAround(root, width);
            var tape = new Tape(graph.Unknowns, [.. graph.Outputs.Select(output => output - output.Evaluate(frame))]);

            Assert.True(new IntervalMachine(tape, frame).NarrowToZeros(box));
            Assert.All(root, (x, i) => AssertWithin(box[i], x));
        });

    private static Interval[] BoxAround(double[] point, double width) =>
        [.. point.Select(x => new Interval(x - 0.3 * width, x + 0.7 * width))];

    private static void AssertWithin(Interval range, double value) => Assert.InRange(value, range.Low, range.High);
}
