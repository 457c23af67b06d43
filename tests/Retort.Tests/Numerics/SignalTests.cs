using Retort.Numerics;

namespace Retort.Tests;

public class SignalTests
{
    // A ramp from 0 to 2, a jump to 5, and a level.
    private static Signal RampAndJump => Of((0, 0), (2, 2), (2, 5), (4, 5));

    [Theory]
    [InlineData(-1, true, 0)]
    [InlineData(0.5, true, 0.5)]
    [InlineData(2, false, 2)]
    [InlineData(2, true, 5)]
    [InlineData(9, true, 5)]
    public void It_is_straight_between_nodes_and_constant_outside_them(double time, bool after, double expected) =>
        Assert.Equal(expected, RampAndJump.At(time, after)[0]);

    [Fact]
    public void A_sum_has_the_jumps_of_all_its_parts()
    {
        Signal sum = Signal.Fold([RampAndJump, Of((1, 0), (1, 10)), Of((3, 0), (3, 100))], (one, other) => one.Plus(other));

        Assert.Equal([1, 2, 3], sum.Jumps);
        Assert.Equal(11.5, sum.At(1.5)[0]);
        Assert.Equal(115, sum.At(3)[0]);
    }

    [Fact]
    public void Cut_at_a_jump_it_keeps_the_value_before_that() => Assert.Equal(2, RampAndJump.Until(2).At(3)[0]);

    [Fact]
    public void Joined_to_another_it_is_that_from_then_on()
    {
        Signal joined = RampAndJump.Then(1, Of((0, 10), (4, 14)));

        Assert.Equal((0.5, 13), (joined.At(0.5)[0], joined.At(3)[0]));
    }

    [Fact]
    public void Thinning_stays_within_its_error()
    {
        Signal sine = Sampled(Math.Sin, 6, 6000);
        Signal thin = sine.Thinned([1e-3]);

        Assert.InRange(thin.Count, 2, 200);
        Assert.All(sine.Times, time => Close.To(Math.Sin(time), thin.At(time)[0], 0, 1.001e-3));
    }

    [Fact]
    public void Thinning_keeps_the_area_of_a_pulse_with_a_long_tail()
    {
        Signal pulse = Sampled(time => Math.Exp(-time), 40, 40_000);
        pulse.Add(36_000, [0]);

        Close.To(1, new RunningIntegral(pulse.Thinned([1e-5]), 0).At(36_000), 1e-4);
    }

    [Fact]
    public void The_integral_of_a_ramp_is_a_parabola_and_can_be_inverted()
    {
        var integral = new RunningIntegral(RampAndJump, 0);

        Assert.Equal((0.5, 7, 17), (integral.At(1), integral.At(3), integral.At(5)));
        Assert.Equal((1, 3, 5), (integral.TimeOf(0.5), integral.TimeOf(7), integral.TimeOf(17)));
    }

    [Fact]
    public void A_late_front_counts_by_how_late_it_is()
    {
        Signal difference = Of((0, 0), (5, 0), (5, 1), (5.1, 1), (5.1, 0));

        Close.To(0.05, RunningIntegral.Distance(difference, 0, window: 2, end: 10));
    }

    private static Signal Sampled(Func<double, double> function, double end, int pieces) =>
        Of([.. Enumerable.Range(0, pieces + 1).Select(k => end * k / pieces).Select(time => (time, function(time)))]);

    private static Signal Of(params (double Time, double Value)[] nodes)
    {
        var signal = new Signal();
        foreach (var (time, value) in nodes)
            signal.Add(time, [value]);
        return signal;
    }
}
