using System.Globalization;
using System.Xml.Linq;
using Retort.Reports;
using Retort.Units;

namespace Retort.Tests;

public class ChartTests
{
    private const string Tube = """
        fluid: liquid
        parameters: {k: 1 1/min}
        reactions: [{equation: A -> B, -r_A: k * C_A}]
        feed: {volumetric-flow: 2 L/min, concentrations: {A: 3 mol/L}}
        reactor: {type: pfr, volume: 4 L}
        report: {conversion: X_A in %}

        """;

    [Theory]
    [InlineData("adiabatic-equilibrium", "Conversion against temperature")]
    [InlineData("cstr-sizing", "Levenspiel plot")]
    [InlineData("recycle-and-purge", "Flowsheet")]
    [InlineData("series-reactions", "Selectivity against conversion")]
    [InlineData("three-steady-states", "Heat generated and removed")]
    public void Example_gets_the_chart_that_its_textbook_draws(string example, string title) =>
        Assert.Contains(title, CaseCharts.Of(Example(example)).Select(figure => figure.Title));

    [Fact]
    public void Profile_is_in_the_units_that_its_axes_name()
    {
        Chart chart = Titled(Solve.Fully(Tube), "Concentration along the reactor");

        Assert.Equal(("L", "mol/L"), (chart.X.Unit, chart.Y.Unit));
        Assert.All(Named(chart, "C_A").Points, point => Close.To(3 * Math.Exp(-point.X / 2), point.Y));
    }

    [Fact]
    public void Sweep_of_two_inputs_has_a_curve_for_each_value_of_the_shorter()
    {
        const string Grid = "sweep: {k: {from: 0.01 1/min, to: 10 1/min, points: 4, spacing: log}, reactor.volume: [2 L, 6 L]}";

        var chart = (Chart)Assert.Single(CaseCharts.Of(Solve.Fully(Tube + Grid)));

        Assert.True(chart.X.IsLogarithmic);
        Assert.Equal(4, Named(chart, "reactor.volume = 6 L").Points.Count());
        Assert.All(Named(chart, "reactor.volume = 6 L").Points, point => Close.To(100 * (1 - Math.Exp(-3 * point.X)), point.Y));
    }

    [Fact]
    public void Middle_branch_of_an_S_curve_is_dashed()
    {
        // On a saddle the temperature falls as the coolant warms.
        static bool Falls(Trace trace) =>
            Enumerable
                .Range(1, trace.X.Length - 1)
                .Any(i => (trace.X[i] - trace.X[i - 1]) * (trace.Y[i] - trace.Y[i - 1]) < -1e-9);

        Chart chart = Titled(Example("ignition-sweep"), "Sweep of temperature");

        Assert.False(Falls(Named(chart, "stable")));
        Assert.True(Falls(Named(chart, "unstable")));
        Assert.Equal(Mark.Dashed, Named(chart, "unstable").Mark);
    }

    [Fact]
    public void Front_in_a_tube_has_come_as_far_as_the_flow_has_carried_it()
    {
        var chart = (Chart)CaseCharts.Of(Solve.Fully(Tube + "initial: {concentrations: {A: 0 M}}\ntime: 3 min"))[0];

        Assert.Equal("t = 0 min", chart.Traces[0].Name);
        Assert.All(chart.Traces.Skip(1), trace =>
        {
            double reach = 2 * double.Parse(trace.Name.Split(' ')[2], CultureInfo.InvariantCulture);
            Assert.All(trace.Points.Where(p => Math.Abs(p.X - reach) > 0.1), point =>
                Close.To(point.X < reach ? 3 * Math.Exp(-point.X / 2) : 0, point.Y, absolute: 3e-3)
            );
        });
    }

    [Fact]
    public void Arrhenius_plot_of_a_fit_is_in_kelvin_whatever_the_data_are_in()
    {
        // k doubles from 250 K to 400 K, and again to 1000 K: ln k = ln 2 · (4 − 1000 K / T) / 1.5.
        using var folder = new ScratchFolder();
        folder.Write("k.csv", "T (degC),k (1/min)\n-23.15,1\n126.85,2\n726.85,4\n");
        string file = folder.Write(
            "fit.yaml",
            """
            parameters: {A: 5 1/min, E: 4 kJ/mol}
            fit: {data: k.csv, conditions: {T: T}, measured: {'arrhenius(A, E)': k}, estimate: [A, E]}
            """
        );

        Chart chart = Titled(Solve.Fully(Case.Load(file)), "Arrhenius plot");

        Assert.All(chart.Traces.SelectMany(trace => trace.Points), point =>
            Close.To(Math.Log(2) * (4 - 1000 * point.X) / 1.5, point.Y, absolute: 1e-6)
        );
    }

    [Fact]
    public void Outcome_without_a_model_gets_a_chart_of_each_variable_that_changes()
    {
        Column[] columns = [new("x", Unit.One, [0, 1, 2]), new("y", Unit.One, [0, 1, 4]), new("c", Unit.One, [5, 5, 5])];
        var solution = new Solution
        {
            Results = [Result.Of("y", 4, Unit.One, "")],
            ProfileSource = new(new Table(columns, null)),
        };
        var outcome = new Outcome(Status.Solved, []) { Solutions = [solution] };
        var inputs = new RunInputs("square.pol", "d(y)/d(x) = 2 * x\ny(0) = 0", []);

        List<Figure> figures = CaseCharts.Of(outcome);

        Assert.Equal("y against x", Assert.Single(figures).Title);
        Assert.DoesNotContain("<h2>Derivation</h2>", HtmlReport.Of(outcome, figures, inputs), StringComparison.Ordinal);
        Assert.Equal(["Answers", "Inputs", "Profile", "Notes"], Sheets.Of(outcome, inputs).Select(sheet => sheet.Name));
    }

    [Theory]
    [InlineData(0, 1e-30)]
    [InlineData(-3e12, 8e12)]
    [InlineData(300, 300.002)]
    [InlineData(7, 7)]
    [InlineData(0, 0)]
    public void Ticks_are_distinct_numbers_at_any_scale(double low, double high)
    {
        var chart = new Chart("", new ChartAxis(""), new ChartAxis(""), [new Trace("", [low, high], [low, high])]);

        var labels = XElement
            .Parse(Svg.Element(Svg.Draw(chart)))
            .Descendants()
            .Where(element => element.Name.LocalName == "text");

        var axes = labels.GroupBy(label => label.Attribute("text-anchor")?.Value, label => label.Value).ToList();
        Assert.Equal(2, axes.Count);
        Assert.All(axes, ticks =>
        {
            Assert.InRange(ticks.Count(), 2, 9);
            Assert.Distinct(ticks.Select(tick => double.Parse(tick, CultureInfo.InvariantCulture)));
        });
    }

    private static Outcome Example(string name) => Solve.Fully(Case.Load(Repository.PathOf($"examples/{name}.yaml")));

    private static Chart Titled(Outcome outcome, string title) =>
        (Chart)CaseCharts.Of(outcome).Single(figure => figure.Title == title);

    private static Trace Named(Chart chart, string name) => chart.Traces.Single(trace => trace.Name == name);
}
