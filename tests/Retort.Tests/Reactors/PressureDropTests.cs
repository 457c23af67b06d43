using static Retort.Tests.Ideal;

namespace Retort.Tests;

public class PressureDropTests
{
    private const string ErgunBed = """
        {type: packed-bed, length: 2 m, diameter: 2 m, pressure-drop: ergun,
         catalyst: {void-fraction: 0.4, particle-diameter: 5 mm, sphericity: 0.8, particle-density: 2000 kg/m^3}}
        """;

    private const string Pipe = "{type: pfr, length: 100 m, diameter: 0.5 m, pressure-drop: {friction-factor: 0.005}}";

    private static Case AlphaBed =>
        Gas("packed-bed", "{equation: A -> B, -r_A: (0.1 m^6/(mol*kg*s)) * C_A^2}")
            .With("reactor.pressure-drop", "{alpha: 0.02 1/kg}");

    [Fact]
    public void Second_order_bed_with_alpha_follows_Foglers_closed_form()
    {
        // y = √(1 − αW) and X/(1 − X) = k·CA0·W·(1 − αW/2)/v0.
        Case bed = AlphaBed.With("reactor.catalyst.mass", "40 kg");

        Close.To(Math.Sqrt(0.2), bed.Ask("P / start(P)"));
        Close.To(2.4 / 3.4, bed.Ask("X_A"));
    }

    [Fact]
    public void Bed_is_sized_with_its_pressure_drop() => Close.To(40, AlphaBed.With("until", "X_A = 2.4 / 3.4").Ask("W"));

    [Fact]
    public void Pressure_that_runs_out_is_reported_with_the_place()
    {
        Diagnostic error = Assert.Single(Solve.Errors(AlphaBed.With("reactor.catalyst.mass", "60 kg"), Status.NoSolution));

        Assert.Contains("pressure", error.Message);
        Assert.Contains("50 kg", error.Message);
    }

    [Fact]
    public void Target_beyond_the_end_of_the_pressure_says_how_far_one_gets()
    {
        // At αW = 1, X/(1 − X) = 2.5.
        Diagnostic error = Assert.Single(Solve.Errors(AlphaBed.With("until", "X_A = 0.9"), Status.NoSolution));

        Assert.Contains("pressure", error.Message);
        Assert.Contains("0.714", error.Message);
    }

    [Fact]
    public void Liquid_loses_pressure_linearly_by_Ergun() => Close.To(1e7 - 2 * ErgunSlope(1000, 1e-3), Water(ErgunBed).Ask("P"));

    [Fact]
    public void Square_of_a_gas_pressure_falls_linearly_by_Ergun()
    {
        const double Inlet = 40 * R * 400;

        Close.To(Math.Sqrt(Inlet * Inlet - 2 * Inlet * ErgunSlope(1.2, 2e-5) * 2), Air(ErgunBed).Ask("P"));
    }

    [Fact]
    public void Catalyst_fills_what_the_voids_leave() => Close.To(2000 * 0.6 * Math.PI * 2, Water(ErgunBed).Ask("W"));

    [Fact]
    public void Liquid_in_a_pipe_loses_pressure_by_Fannings_equation() =>
        Close.To(100 * FanningSlope(1000), Water(Pipe).Ask("start(P) - P"));

    [Fact]
    public void Square_of_a_gas_pressure_falls_linearly_in_a_pipe()
    {
        const double Inlet = 40 * R * 400;

        Close.To(Math.Sqrt(Inlet * Inlet - 2 * Inlet * FanningSlope(1.2) * 100), Air(Pipe).Ask("P"));
    }

    [Fact]
    public void Alpha_is_refused_for_a_liquid()
    {
        Case bed = AlphaBed.With("reactor.catalyst.mass", "1 kg").With("fluid", "liquid").With("feed.pressure", "1 bar");

        Assert.Equal("not-applicable", bed.Mistake().Code);
    }

    private static Case Water(string reactor) =>
        Liquid("pfr", FirstOrder)
            .With("fluid", "{phase: liquid, density: 1000 kg/m^3, viscosity: 1 cP}")
            .With("feed.pressure", "100 bar")
            .With("reactor", reactor);

    private static Case Air(string reactor) =>
        Gas("pfr", FirstOrder, "A: 40 mol/m^3")
            .With("fluid", "{phase: gas, viscosity: 0.02 cP}")
            .With("species", "{A: {molar-mass: 30 g/mol}, B: {molar-mass: 30 g/mol}}")
            .With("reactor", reactor);

    private static double ErgunSlope(double density, double viscosity)
    {
        const double U = 1 / Math.PI;
        const double D = 0.8 * 0.005;
        return 0.6 / Math.Pow(0.4, 3) * (150 * 0.6 * viscosity * U / (D * D) + 1.75 * density * U * U / D);
    }

    private static double FanningSlope(double density) => 2 * 0.005 * density * Math.Pow(1 / (Math.PI * 0.25 * 0.25), 2) / 0.5;
}
