using Retort.Studies;

namespace Retort.Tests;

/// <summary>The curves that need the model, against closed forms.</summary>
public class DiagramTests
{
    private const string Feed = "feed: {temperature: 300 K, volumetric-flow: 2 m^3/s, concentrations: {A: 5 mol/m^3}}";
    private const string FirstOrder = $"fluid: liquid\nreactions: [{{equation: A -> B, k: 0.5 1/s}}]\n{Feed}\n";

    [Fact]
    public void Levenspiel_areas_of_a_tank_and_a_tube_are_their_volumes()
    {
        // F_A0 / −r_A = v / k(1 − X) = 4 m³ / (1 − X). The tank has Da = 1, and the tube Da = 2.
        var plot = Of(FirstOrder + "network: {T1: {type: cstr, volume: 4 m^3}, P1: {type: pfr, volume: 8 m^3}}").Levenspiel()!;
        (LevenspielArea tank, LevenspielArea tube) = (plot.Areas[0], plot.Areas[1]);

        Assert.All(tank.Outline, corner => Close.To(8, corner[1]));
        Assert.All(tank.Curve.Concat(tube.Outline), point => Close.To(4 / (1 - point[0]), point[1]));
        Close.To(0.5, tank.Curve[^1][0]);
        Close.To(1 - 0.5 * Math.Exp(-2), tube.Outline[^1][0]);
        Close.To(4, AreaUnder(tank.Outline));
        Close.To(8, AreaUnder(tube.Outline), 1e-3);
        Assert.Equal([4, 8], plot.Areas.Select(area => Math.Round(area.Size, 9)));
    }

    [Fact]
    public void Levenspiel_area_of_equal_tanks_is_their_total_volume()
    {
        var area = Assert.Single(
            Of(FirstOrder + "reactor: {type: cstr, volume: 1 m^3, series: 3, parallel: 2}").Levenspiel()!.Areas
        );

        Close.To(6, AreaUnder(area.Outline));
        Close.To(6, area.Size);
    }

    [Fact]
    public void Levenspiel_area_of_a_bed_with_pressure_drop_is_its_catalyst_mass()
    {
        // X/(1 − X) = (k C_A0 / v) W (1 − αW/2) at X = 0.6.
        double mass = (1 - Math.Sqrt(1 - 2 * 0.037 * 1.5 * 7.15 / 1.2)) / 0.037;

        var plot = Solve.One(Case.Load(Repository.PathOf("examples/packed-bed.yaml"))).Diagrams!.Levenspiel()!;

        Close.To(mass, AreaUnder(plot.Areas[0].Outline), 1e-3);
        Assert.Equal("kg", plot.Unit.Text);
    }

    [Theory]
    [InlineData("reactor: {type: pfr, volume: 4 m^3, recycle-ratio: 1}")]
    [InlineData("reactor: {type: pfr, volume: 4 m^3, peclet: 5}")]
    [InlineData("reactor: {type: segregated, rtd: {tanks: 2, mean: 2 s}}")]
    public void There_is_no_Levenspiel_plot_where_its_area_would_not_be_the_size(string reactor) =>
        Assert.Null(Of(FirstOrder + reactor).Levenspiel());

    [Theory]
    [InlineData($"{Feed}\nreactor: {{type: pfr, volume: 1 m^3}}")]
    [InlineData("initial: {temperature: 300 K, concentrations: {A: 1 M}}\nreactor: {type: batch}\ntime: 1 s")]
    public void Equilibrium_line_of_an_isomerisation_follows_van_t_Hoff(string vessel)
    {
        string chemistry = "fluid: liquid\nreactions:\n  - {equation: A <=> B, k: 1 1/s, K: 'vant_hoff(9, -40 kJ/mol, 300 K)'}\n";

        Table line = Of(chemistry + vessel).Equilibrium(280, 400)!;

        Assert.All(line["T"].Values.Zip(line["X"].Values), point =>
        {
            double k = 9 * Math.Exp(40e3 / 8.31446261815324 * (1 / point.First - 1 / 300.0));
            Close.To(k / (1 + k), point.Second);
        });
    }

    [Fact]
    public void Equilibrium_line_of_a_gas_that_splits_allows_for_its_expansion()
    {
        // Kp = 4 X² P / (1 − X²).
        Table line = Of(
                """
                fluid: gas
                reactions: [{equation: A <=> 2 B, k: 1 1/s, Kp: 3 bar}]
                feed: {temperature: 400 K, pressure: 2 bar, molar-flows: {A: 1 mol/s}}
                reactor: {type: pfr, volume: 1 L}
                """
            )
            .Equilibrium(350, 450)!;

        Assert.All(line["X"].Values, x => Close.To(Math.Sqrt(3.0 / (3 + 4 * 2)), x));
    }

    [Fact]
    public void Selectivity_to_an_intermediate_falls_with_conversion_and_counts_its_cost()
    {
        // With k₂ = 2 k₁, R per A charged is 2 X (1 − X), and a mole of it costs half a mole of A.
        Table table = Of(
                """
                fluid: liquid
                reactions: [{equation: A -> 2 R, k: 1 1/s}, {equation: R -> S, k: 2 1/s}]
                initial: {concentrations: {A: 1 M}}
                reactor: {type: batch}
                time: 3 s
                """
            )
            .Selectivities()!;

        Assert.True(table.RowCount > 50);
        Assert.All(table["X_A"].Values.Zip(table["R"].Values), point => Close.To(1 - point.First, point.Second));
        Assert.All(table["X_A"].Values.Zip(table["S"].Values), point => Close.To(point.First, point.Second, 1e-5));
    }

    [Fact]
    public void Flowsheet_has_each_unit_once_and_every_stream()
    {
        var graph = Solve.One(Case.Load(Repository.PathOf("examples/recycle-and-purge.yaml"))).Diagrams!.Flowsheet()!;
        string Kind(int? node) => node is { } place ? graph.Nodes[place].Kind : "out";

        Assert.Equivalent(
            (string[])
                [
                    "feed  mixer",
                    "mixer  PFR",
                    "PFR  separator",
                    "separator top splitter",
                    "separator bottom out",
                    "splitter back mixer",
                    "splitter vent out",
                ],
            graph.Edges.Select(edge => $"{Kind(edge.From)} {edge.Outlet} {Kind(edge.To)}").ToArray(),
            strict: true
        );
        Assert.Equal(5, graph.Nodes.Count);
    }

    [Fact]
    public void Fitted_curve_of_each_run_follows_the_rate_law_between_the_data()
    {
        // C = C0 · 2^(−t/min).
        using var folder = new ScratchFolder();
        folder.Write("runs.csv", "C0 (M),t (min),C (M)\n8,1,4\n8,2,2\n8,3,1\n4,1,2\n4,2,1\n4,4,0.25\n");
        string file = folder.Write(
            "fit.yaml",
            """
            fluid: liquid
            parameters: {k: 1 1/min}
            reactions: [{equation: A -> B, -r_A: k * C_A}]
            initial: {concentrations: {A: 1 M}}
            reactor: {type: batch}
            time: 4 min
            fit: {data: runs.csv, conditions: {initial.concentrations.A: C0, t: t}, measured: {C_A: C}, estimate: [k]}
            """
        );

        List<FitRun> runs = Solve.Fully(Case.Load(file)).Fit!.Curves.Runs();

        Assert.Equal(["concentrations.A = 8 M", "concentrations.A = 4 M"], runs.Select(run => run.Label));
        foreach (var (curve, start) in runs.Select(run => run.Curve!).Zip([8, 4]))
            Assert.All(curve["t"].In("min").Zip(curve["C_A"].In("M")), p => Close.To(start * Math.Pow(2, -p.First), p.Second));
    }

    private static Diagrams Of(string text) => Solve.One(text).Diagrams!;

    private static double AreaUnder(List<double[]> points) =>
        points.Zip(points.Skip(1), (a, b) => (b[0] - a[0]) * (a[1] + b[1]) / 2).Sum();
}
