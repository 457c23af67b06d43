namespace Retort.Tests;

public class NetworkMistakeTests
{
    private static readonly Case Loop = Case.Parse(
        """
        fluid: gas
        species: {Ar: {}}
        reactions:
          - {equation: A -> B, k: 1 1/s}
        feed: {temperature: 500 K, pressure: 5 bar, molar-flows: {A: 1 mol/s, Ar: 0.02 mol/s}}
        network:
          Tank: {type: cstr, volume: 1 m^3, from: [feed, Tee.back]}
          Tee: {type: splitter, fractions: {back: 0.6, out: 0.4}}
          Tube: {type: pfr, volume: 1 L, from: Tee.out}
        """
    );

    [Fact]
    public void A_stream_used_twice_is_named_with_both_its_takers() =>
        Refused(Loop.With("network.Tube.from", "Tee.back")).Say("stream-used-twice", "Tee.back", "Tank", "Tube");

    [Fact]
    public void An_unknown_stream_is_named_with_the_nearest_known_one() =>
        Refused(Loop.With("network.Tube.from", "Tee.outt")).Say("unknown-stream", "Tee.outt", "Tee.out");

    [Fact]
    public void A_unit_with_several_outlets_must_be_named_with_one_of_them() =>
        Refused(Loop.With("network.Tube.from", "Tee")).Say("unknown-stream", "Tee.back", "Tee.out");

    [Theory]
    [InlineData("{back: 0.6, out: 0.3}", "0.9")]
    [InlineData("{back: 0.6, out: 0.6}", "1.2")]
    [InlineData("{back: 0.6, out: 0.6, vent: rest}", "1.2")]
    public void Fractions_that_do_not_sum_to_one_name_the_unit_and_their_sum(string fractions, string sum) =>
        Refused(Loop.With("network.Tee.fractions", fractions)).Say("bad-fractions", "Tee", sum);

    [Fact]
    public void A_loop_without_any_outlet_is_refused() =>
        Refused(Loop.With("network.Tank.from", "[feed, Tee.back, Tube]")).Say("no-exit", "no way out");

    [Fact]
    public void An_inert_with_no_way_out_is_named_with_its_loop()
    {
        Case closed = Loop.With("network.Tee", "{type: separator, fractions: {back: {A: 0.9, Ar: 1}, out: rest}}");

        Solve.Errors(closed, Status.NoSolution).Say("no-way-out", "Ar", "Tank", "purge");
    }

    [Fact]
    public void A_reactant_that_is_all_returned_to_too_small_a_reactor_has_no_steady_state()
    {
        // Even pure A would react at only k V P / (R T) = 0.12 mol/s, against 1 mol/s fed.
        Case flooded = Loop.With("network.Tank.volume", "1 L")
            .With("network.Tee", "{type: separator, fractions: {back: {A: 1}, out: rest}}");

        Solve.Errors(flooded, Status.NoSolution).Say("no-steady-state", "Tank");
    }

    private static IReadOnlyList<Diagnostic> Refused(Case problem) => Solve.Errors(problem, Status.InvalidInput);
}
