using static Retort.Tests.Mechanisms;

namespace Retort.Tests;

/// <summary>Reactors with the example's mechanism. The numbers are Cantera 3.2's, with the file converted by ck2yaml.</summary>
public class MechanismReactorTests
{
    private const string Mixture = "pressure: 1 atm, mole-fractions: {H2: 0.2, O2: 0.168, N2: 0.632}";
    private const string Hot = $"initial: {{temperature: 1000 K, {Mixture}}}\n";
    private const string Cold = $"feed: {{temperature: 300 K, molar-flow: 1 mol/s, {Mixture}}}\n";
    private const string Burner = "{type: cstr, volume: 0.1 L, heat: adiabatic}";
    private const double Delay = 2.4526952e-4;
    private const double Flame = 1864.16045;
    private const double Burning = 1733.80786;

    [Theory]
    [InlineData("volume", 2612.47139, 240997.508)]
    [InlineData("pressure", 2334.87182, 101325)]
    public void A_batch_burns(string constant, double temperature, double pressure)
    {
        Solution end = Solve.One(
            Hydrogen(Hot + $"reactor: {{type: batch, constant: {constant}, heat: adiabatic}}\ntime: 0.5 ms\nreport: [T, P]")
        );

        Close.To(temperature, end["T"]);
        Close.To(pressure, end["P"]);
    }

    [Fact]
    public void A_parcel_in_a_tube_ignites_as_a_batch_at_constant_pressure_does()
    {
        Case tube = Hydrogen(Cold + "reactor: {type: pfr, heat: adiabatic}\nuntil: T = 1400 K")
            .With("feed.temperature", "1000 K");

        Close.To(Delay, tube.Ask("integral(1 / v)"), 1e-5);
    }

    [Fact]
    public void A_design_finds_the_temperature_of_a_delay()
    {
        Case batch = Hydrogen(
            Hot
                + "reactor: {type: batch, constant: pressure, heat: adiabatic}\nuntil: T = 1400 K\n"
                + "design: {vary: {initial.temperature: [980 K, 1200 K]}, such-that: [t = 0.24526952 ms]}"
        );

        Close.To(1000, Solve.One(batch).Inputs[0]);
    }

    [Fact]
    public void A_tank_with_a_cold_feed_is_unlit_or_burning_with_a_saddle_between()
    {
        IReadOnlyList<Solution> states = Solve.Fully(Hydrogen(Cold + $"reactor: {Burner}\nreport: [T, y_OH]")).Solutions;

        Assert.Equal([true, false, true], states.Select(state => state.IsStable));
        Close.To(300, states[0]["T"]);
        Close.To(Burning, states[2]["T"]);
        Close.To(0.00899572, states[2]["y_OH"], 1e-5);
    }

    [Fact]
    public void A_tank_that_starts_hot_settles_in_its_burning_state() =>
        Close.To(
            Burning,
            Hydrogen(Cold + Hot + $"reactor: {Burner}\ntime: 50 ms").With("initial.temperature", "1500 K").Ask("T")
        );

    [Fact]
    public void A_long_tube_after_a_burner_comes_to_equilibrium()
    {
        Case line = Hydrogen(Cold + $"network: {{A: {Burner}, B: {{type: pfr, volume: 100 L, heat: adiabatic}} }}\nreport: [T]");

        Close.To(Flame, Solve.Fully(line).Solutions[^1]["T"], 1e-5);
    }

    [Fact]
    public void Equilibrium_gives_the_adiabatic_flame()
    {
        Solution flame = Solve.One(Hydrogen(Cold + "reactor: {type: equilibrium, heat: adiabatic}\nreport: [T, y_OH]"));

        Close.To(Flame, flame["T"]);
        Close.To(0.00139049, flame["y_OH"], 1e-5);
    }

    [Fact]
    public void Written_reactions_take_their_equilibrium_and_their_heat_from_a_file()
    {
        using var folder = new ScratchFolder();
        string data = folder.Write("therm.dat", Cards);
        Case tube = Ideal
            .Gas("pfr", "{equation: A <=> B, k: 1 1/s}")
            .With("mechanism.thermo", data)
            .With("reactor.volume", "50 m^3");
        double k = Math.Exp(0.5 + 1000 / 400.0);

        Close.To(k / (1 + k), tube.Ask("X_A"));
        Close.To(-1000 * Ideal.R * k / (1 + k), tube.Ask("Q"));
    }

    [Fact]
    public void Data_that_are_used_beyond_their_range_are_warned_of()
    {
        Case hot = Hydrogen(Cold + "reactor: {type: equilibrium, temperature: 3500 K}");

        Assert.Equal("outside-data", Assert.Single(Solve.Fully(hot).Warnings).Code);
    }

    [Fact]
    public void A_long_chain_is_solved_and_shown_by_its_main_species()
    {
        // S0 → S1 → … with equal constants gives Poisson's distribution, which at kt = 20.5 peaks in S20.
        string[] names = [.. Enumerable.Range(0, 60).Select(n => $"S{n}")];
        using var folder = new ScratchFolder();
        folder.Write(
            "chain.inp",
            $"SPECIES {string.Join(' ', names)}\nTHERMO\n"
                + $"{string.Concat(names.Select(name => Card(name, "C   1", 0, 0)))}REACTIONS\n"
                + string.Concat(names.Zip(names.Skip(1), (a, b) => $"{a}=>{b} 1 0 0\n"))
        );
        string file = folder.Write(
            "case.yaml",
            "fluid: gas\nmechanism: chain.inp\ninitial: {temperature: 500 K, concentrations: {S0: 1 M}}\n"
                + "reactor: {type: batch}\ntime: 20.5 s"
        );

        Close.To(Enumerable.Range(1, 20).Aggregate(Math.Exp(-20.5), (p, n) => p * 20.5 / n), Case.Load(file).Ask("y_S20"));
        string shown = CommandRun.Of("run", file).Output;
        Assert.Contains("the main 12 of 60 species", shown, StringComparison.Ordinal);
        Assert.Matches(@"(?s)y_S0 .*y_S20 ", shown);
        Assert.DoesNotContain("y_S5 ", shown, StringComparison.Ordinal);
        Assert.Contains("60 species, i, and 59 reactions", CommandRun.Of("explain", file).Output, StringComparison.Ordinal);
    }
}
