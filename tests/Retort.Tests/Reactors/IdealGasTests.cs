using static Retort.Tests.Ideal;

namespace Retort.Tests;

public class IdealGasTests
{
    private const string Cracking = "{equation: A -> 3 B, k: 1 1/s}";

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void Expanding_gas_needs_the_tube_of_Levenspiels_formula(double inert)
    {
        double epsilon = 2 / (1 + inert);
        double volume = (1 + epsilon) * Math.Log(1 / 0.2) - epsilon * 0.8;
        Case tube = Gas("pfr", Cracking)
            .With("species", "{I: {}}")
            .With("feed.concentrations.I", inert, "mol/m^3")
            .With("reactor.volume", volume, "m^3");

        Close.To(0.8, tube.Ask("X_A"));
        Close.To(1 + epsilon * 0.8, tube.Ask("v"));
    }

    [Fact]
    public void Expansion_dilutes_the_reactant_of_a_stirred_tank()
    {
        // k·τ = X·(1 + εX)/(1 − X), with ε = 2.
        Close.To(0.5, Gas("cstr", Cracking).With("reactor.volume", "2 m^3").Ask("X_A"));
    }

    [Fact]
    public void Pressure_of_a_rigid_batch_follows_its_moles() =>
        Close.To(R * 400 * (3 - 2 * Math.Exp(-1)), Gas("batch", Cracking).With("time", "1 s").Ask("P"));

    [Fact]
    public void Second_order_batch_at_constant_pressure_slows_as_it_swells()
    {
        // k·CA0·t = (1 + ε)·X/(1 − X) + ε·ln(1 − X), with ε = 2.
        Case batch = Gas("batch", "{equation: A -> 3 B, -r_A: (1 m^3/(mol*s)) * C_A^2}")
            .With("reactor", "{type: batch, constant: pressure, volume: 5 m^3}")
            .With("time", 3 + 2 * Math.Log(0.5), "s");

        Close.To(0.5, batch.Ask("X_A"));
        Close.To(10, batch.Ask("V"));
    }

    [Fact]
    public void Compressibility_shrinks_the_volumetric_flow()
    {
        const double Flow = 0.8 * 100 * R * 400 / 1e6;
        Case tube = Gas("pfr", FirstOrder)
            .With("fluid", "{phase: gas, compressibility: 0.8}")
            .With("feed", "{molar-flows: {A: 100 mol/s}, temperature: 400 K, pressure: 10 bar}")
            .With("reactor.volume", "0.5 m^3");

        Close.To(Flow, tube.Ask("v"));
        Close.To(1 - Math.Exp(-0.5 / Flow), tube.Ask("X_A"));
    }

    [Fact]
    public void Gas_expands_on_entering_a_hotter_tube()
    {
        Case tube = Gas("pfr", FirstOrder).With("reactor", "{type: pfr, volume: 3 m^3, temperature: 800 K}");

        Close.To(1 - Math.Exp(-1.5), tube.Ask("X_A"));
    }

    [Fact]
    public void Concentrations_that_contradict_the_pressure_are_refused() =>
        Assert.Equal(
            "contradiction",
            Gas("pfr", FirstOrder).With("until", "X_A = 0.5").With("feed.pressure", "1 bar").Mistake().Code
        );
}
