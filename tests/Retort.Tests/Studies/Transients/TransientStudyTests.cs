using static System.Math;
using static Retort.Tests.TransientCases;

namespace Retort.Tests;

/// <summary>What is asked of a run as a whole: its summary, its profiles, its error, sweeps, progress and stopping.</summary>
public class TransientStudyTests
{
    private const string EmptyTube = """
        initial: {concentrations: {A: 0 mol/m^3}}
        reactor: {type: pfr, volume: 10 m^3}
        time: 30 s
        """;

    [Fact]
    public void A_flushed_tank_is_within_one_percent_after_ln_100_space_times()
    {
        Case tank = Transient.Of(Fed, EmptyTube).Case.With("k", "0 1/s").With("reactor.type", "cstr").With("time", "100 s");

        Close.To(10 * Log(100), Solve.One(tank)["time to 99 % of steady state"]);
    }

    [Fact]
    public void A_liquid_tube_is_steady_after_one_space_time() =>
        Close.To(10, Solve.One(Transient.Of(Fed, EmptyTube).Case)["time to 99 % of steady state"]);

    [Fact]
    public void A_cooling_failure_is_worst_when_a_semibatch_is_richest()
    {
        Solution run = Solve.One(
            Transient
                .Of(
                    Warm,
                    """
                    feed: {temperature: 300 K, volumetric-flow: 1 m^3/s, concentrations: {A: 1 mol/m^3}}
                    initial: {temperature: 300 K, concentrations: {A: 0 mol/m^3}}
                    reactor: {type: semibatch, volume: 10 m^3}
                    changes: [{at: 5 s, set: {feed.volumetric-flow: 0}}]
                    time: 30 s
                    """
                )
                .Case
        );

        Close.To(300 + 50 * 10 * (1 - Exp(-0.5)) / 15, run["highest temperature after a cooling failure (MTSR)"]);
        Close.To(5, run["worst time for a cooling failure"]);
    }

    [Fact]
    public void A_sweep_varies_the_value_that_holds_before_a_change()
    {
        Outcome sweep = Solve.Fully(
            Transient
                .Of(
                    Fed,
                    """
                    initial: steady
                    reactor: {type: cstr, volume: 10 m^3}
                    changes: [{at: 1 s, set: {k: 0}}]
                    time: 10 s
                    sweep: {k: [0.1 1/s, 0.3 1/s], changes.1.at: [0 s, 5 s]}
                    report: {outlet: C_A}
                    """
                )
                .Case
        );
        double[] expected = [1 - 0.5 * Exp(-1), 1 - 0.5 * Exp(-0.5), 1 - 0.75 * Exp(-1), 1 - 0.75 * Exp(-0.5)];

        Assert.Equal(expected.Length, sweep.Solutions.Count);
        Assert.All(sweep.Solutions, (point, k) => Close.To(expected[k], point["outlet"]));
    }

    [Fact]
    public void A_design_varies_the_value_that_holds_before_a_change() =>
        Transient
            .Of(
                FirstOrder,
                """
                initial: {concentrations: {A: 1 mol/m^3}}
                reactor: {type: batch}
                changes: [{at: 2 s, set: {k: 0}}]
                time: 10 s
                design: {vary: {k: [0.01 1/s, 1 1/s]}, such-that: [X_A = 0.5]}
                """
            )
            .Gives(("start(k)", Log(2) / 2));

    [Theory]
    [InlineData("time", "30 s")]
    [InlineData("changes", "[{at: 20 s, set: {feed.volumetric-flow: 0}}]")]
    public void A_profile_has_its_front_where_the_feed_has_got_to(string path, string value)
    {
        Table profile = Solve.One(Transient.Of(Fed, EmptyTube).Case.With(path, value)).ProfilesAt([4.01]);

        Assert.All(profile["V"].In("m^3").Zip(profile["C_A"].In("mol/m^3")), place =>
            Close.To(place.First < 4.01 ? Exp(-0.1 * place.First) : 0, place.Second, absolute: 1e-5)
        );
    }

    [Fact]
    public void A_profile_has_just_the_time_that_was_asked_for()
    {
        Table profile = Solve.One(Transient.Of(Fed, EmptyTube).Case.With("time", "30 s")).ProfilesAt([0]);

        Assert.All(profile["t"].Values, time => Assert.Equal(0, time));
    }

    [Fact]
    public void The_command_writes_the_profiles_at_the_times_asked_for()
    {
        using var folder = new ScratchFolder();
        string tube = folder.Write("tube.yaml", Transient.Of(Fed, EmptyTube).Text);
        string csv = folder.PathOf("profiles.csv");

        var run = CommandRun.Of("run", tube, "--json", "--csv", csv, "--profile-at", "5 s", "--profile-at", "0.25 min");

        Assert.InRange(run.Json.GetProperty("solutions")[0].GetProperty("error-estimate").GetDouble(), 0, 1e-4);
        Assert.Equal(["t (s)", "5", "15"], File.ReadLines(csv).Select(line => line.Split(',')[0]).Distinct());
        Assert.Equal(2, CommandRun.Of("run", tube, "--csv", csv, "--profile-at", "1 h").Status);
    }

    [Fact]
    public void The_estimate_covers_the_error_of_a_tube_whose_rate_steps()
    {
        Solution run = Solve.One(
            Transient
                .Of(
                    Fed,
                    """
                    initial: steady
                    reactor: {type: pfr, volume: 10 m^3}
                    changes: [{at: 2 s, set: {k: 0.3 1/s}}]
                    time: 5.3 s
                    report: {outlet: C_A}
                    """
                )
                .Case
        );

        Close.To(Exp(-1.66), run["outlet"], relative: 0, absolute: run.ErrorEstimate!.Value * Exp(-1));
    }

    [Fact]
    public void The_estimate_owns_up_to_a_pulse_that_cells_have_flattened()
    {
        Outcome outcome = Solve.Fully(
            Transient
                .Of(
                    Inert,
                    """
                    feed:
                      volumetric-flow: if(t > 10 s, 1 m^3/s, 0)
                      concentrations: {A: "if(t > 20 s and t < 21 s, 1 mol/m^3, 0)"}
                    initial: {concentrations: {A: 0 mol/m^3}}
                    reactor: {type: pfr, volume: 1000 m^3}
                    time: 1100 s
                    solver: {relative-tolerance: 1e-7}
                    """
                )
                .Case
        );

        Assert.InRange(outcome.Solutions[0].ErrorEstimate!.Value, 0.2, 1);
        Assert.Contains(outcome.Warnings, warning => warning.Code == "coarse-tube");
    }

    [Theory]
    [InlineData("cstr")]
    [InlineData("pfr")]
    public void A_run_tells_its_progress_and_can_be_stopped_on_the_way(string type)
    {
        using var stop = new CancellationTokenSource();
        Case run = Transient.Of(Fed, EmptyTube).Case.With("reactor.type", type);

        Assert.ThrowsAny<OperationCanceledException>(() => run.Solve(new StopOnTheWay(stop), stop.Token));
    }

    [Theory]
    [InlineData("changes", "[{at: 5 s, set: {reactor.volume: 5 m^3}}]", "not-constant")]
    [InlineData("changes", "[{at: 5, set: {k: 0}}]", "wrong-dimension")]
    [InlineData("changes", "[{at: 5 s, set: {feed.flow: 0}}]", "unknown-input")]
    [InlineData("changes", "[{at: 5 s, set: {feed.volumetric-flow: -1 m^3/s}}]", "out-of-range")]
    [InlineData("initial", "", "missing-key")]
    [InlineData("time", "", "missing-key")]
    public void A_mistake_is_named_once(string path, string value, string code) =>
        Assert.Equal(
            code,
            Assert.Single(Solve.Errors(Transient.Of(Fed, EmptyTube).Case.With(path, value), Status.InvalidInput)).Code
        );

    [Theory]
    [InlineData("cstr")]
    [InlineData("pfr")]
    [InlineData("semibatch")]
    public void Nothing_gets_richer_than_its_feed(string type)
    {
        Case run = Transient.Of(Fed, EmptyTube, "until: C_A = 2 mol/m^3").Case.With("time", "").With("reactor.type", type);

        Assert.Contains("settles before", Assert.Single(Solve.Errors(run, Status.NoSolution)).Message);
    }

    private sealed class StopOnTheWay(CancellationTokenSource stop) : IProgress<double>
    {
        public void Report(double value)
        {
            if (value is > 0 and < 1)
                stop.Cancel();
        }
    }
}
