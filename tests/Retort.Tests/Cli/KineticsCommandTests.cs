using System.Globalization;
using System.Text.Json;
using static Retort.Tests.LabData;

namespace Retort.Tests;

public sealed class KineticsCommandTests : IDisposable
{
    private const string Header = "t (min),CA (mol/L)";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Every_method_finds_the_order_of_exact_data(double order)
    {
        double end = order == 1 ? 20 * Math.Log(4) : (Math.Pow(0.5, 1 - order) - Math.Pow(2, 1 - order)) / (order - 1) / 0.05;
        CommandRun run = Kinetics(Csv(Header, Times(0, end, end / 36), t => PowerLaw(order, 0.05, 2, t)));

        Assert.Equal("", run.Error);
        Close.To(order, Value(run.Result("order")), absolute: 1e-6);
        Close.To(0.05, Value(run.Result("k")));
        foreach (string method in (string[])["differential", "half-life", "fractional life, to 80 %", "integral, order n"])
        {
            Close.To(order, Value(run, method, "order"), absolute: 0.05);
            Close.To(0.05, Value(run, method, "k"), 0.03);
        }
        if (order is 0 or 1 or 2)
            Close.To(0.05, Value(run, FormattableString.Invariant($"integral, order {order}"), "k"));
    }

    [Fact]
    public void Units_show_that_the_times_are_in_the_second_column()
    {
        CommandRun run = Kinetics("CA (mol/L),t (min)\n8,0\n4,10\n2,20\n1,30\n0.5,40");

        Close.To(1, Value(run.Result("order")));
        Close.To(Math.Log(2) / 10, Value(run.Result("k")));
    }

    [Fact]
    public void Readings_after_the_reactant_has_run_out_are_fitted_too()
    {
        CommandRun run = Kinetics(Csv(Header, Times(0, 60, 3), t => Math.Max(0, 2 - 0.05 * t)));

        Close.To(0, Value(run.Result("order")), absolute: 1e-6);
        Close.To(0.05, Value(run.Result("k")));
        Assert.Equal(7, Value(run, "integral, order 1", "points left out"));
    }

    [Fact]
    public void Estimates_and_errors_are_those_of_SciPy()
    {
        // From curve_fit over odeint, with n, k and the first concentration free.
        CommandRun run = Kinetics($"{Header}\n0,2.01\n5,1.43\n10,1.12\n20,0.70\n30,0.49\n45,0.30\n60,0.21");

        Close.To(1.5119786, Value(run.Result("order")));
        Close.To(0.048908786, Value(run.Result("k")));
        Close.To(0.0443122, run.Result("order").GetProperty("stderr").GetDouble(), 1e-4);
        Close.To(0.000784177, run.Result("k").GetProperty("stderr").GetDouble(), 1e-4);
        Close.To(1.6350089, run.Result("order").GetProperty("interval")[1].GetDouble(), 1e-5);
    }

    [Fact]
    public void Intervals_cover_the_truth_nineteen_times_in_twenty()
    {
        var source = new Random(11);
        CommandRun[] runs = [.. Enumerable.Range(0, 200).Select(_ => Kinetics(Heated(() => 0.01 * source.Gaussian())))];

        // Three deviations of a binomial count either side of 190.
        foreach (var (label, truth) in new[] { ("order", 1.5), ("k", 0.05), ("E", 50) })
        {
            var intervals = runs.Select(run => run.Result(label).GetProperty("interval"));
            Assert.InRange(intervals.Count(ends => ends[0].GetDouble() < truth && truth < ends[1].GetDouble()), 181, 199);
        }
    }

    [Fact]
    public void Runs_at_several_temperatures_give_the_activation_energy()
    {
        CommandRun run = Kinetics(Heated(() => 0));

        Assert.Equal(40, Value(run.Result("temperature of k")));
        Close.To(50, Value(run.Result("E")));
        Close.To(50, Value(run, "Arrhenius plot", "E"));
        Close.To(0.05 * Math.Exp(50_000 / Ideal.R / 313.15), Value(run.Result("A")), 1e-5);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(-0.4)]
    public void Unequal_starts_give_the_constant_of_A_plus_B(double excess)
    {
        string table = Csv(Header, Times(0, 30, 2), t => excess / ((1 + excess) * Math.Exp(0.2 * excess * t) - 1));

        Close.To(0.2, Value(Kinetics(table, "--excess", excess.ToString(CultureInfo.InvariantCulture)), "integral, A + B", "k"));
    }

    [Theory]
    [InlineData]
    [InlineData("--equilibrium", "0.5")]
    public void Reversible_reaction_gives_both_constants_and_is_no_power_law(params string[] options)
    {
        CommandRun run = Kinetics(Csv(Header, Times(0, 40, 1), t => 0.5 + 1.5 * Math.Exp(-0.08 * t)), options);

        Close.To(0.06, Value(run, "integral, reversible", "k"), 1e-5);
        Close.To(0.02, Value(run, "integral, reversible", "k reverse"), 1e-5);
        Assert.Contains("kinetics-misfit", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Expanding_gas_gives_its_true_constant(int order)
    {
        // The design equation t = C0 ∫ dX / ((1 + εX)·k·Cⁿ), by quadrature, with ε = 0.5.
        static double C(double x) => 2 * (1 - x) / (1 + 0.5 * x);
        double Time(double to) =>
            Numerics.Quadrature.Integrate(x => 2 / ((1 + 0.5 * x) * 0.05 * Math.Pow(C(x), order)), 0, to, 1e-9, 100);

        CommandRun run = Kinetics(Csv(Header, Times(0, 0.8, 0.1).Select(x => new[] { Time(x), C(x) })), "--expansion", "0.5");

        Close.To(0.05, Value(run, FormattableString.Invariant($"variable volume, order {order}"), "k"));
    }

    [Theory]
    [InlineData("Michaelis-Menten, integral", 1e-6)]
    [InlineData("Lineweaver-Burk", 0.01)]
    [InlineData("Hanes-Woolf", 0.01)]
    [InlineData("Eadie-Hofstee", 0.01)]
    public void Enzyme_data_give_Vmax_and_Km(string method, double tolerance)
    {
        CommandRun run = Kinetics(Integrated(c => (0.7 * Math.Log(2 / c) + 2 - c) / 0.1));

        Close.To(0.1, Value(run, method, "Vmax"), tolerance);
        Close.To(0.7, Value(run, method, "Km"), tolerance);
    }

    [Fact]
    public void Inhibiting_product_gives_its_constant()
    {
        // −dC/dt = 0.1·C / (1 + 3·(2 − C)).
        CommandRun run = Kinetics(Integrated(c => (7 * Math.Log(2 / c) - 3 * (2 - c)) / 0.1));

        Close.To(0.1, Value(run, "product inhibition", "k"));
        Close.To(3, Value(run, "product inhibition", "K"));
    }

    [Fact]
    public void Csv_has_the_table_of_each_plot_and_keeps_a_formula_as_text()
    {
        Kinetics("t (s),C (=x)\n0,8\n1,4\n2,2\n3,1", "--csv", folder.PathOf("out.csv"));

        string[][] rows = [.. File.ReadLines(folder.PathOf("out.csv")).Select(line => line.Split(','))];
        Assert.Equal("regression: C (=x)", rows[0][1]);
        int column = Array.IndexOf(rows[0], "differential: ln(-dC/dt)");
        Close.To(Math.Log(4), double.Parse(rows[1][column], CultureInfo.InvariantCulture));
    }

    [Fact]
    public void Starter_case_reproduces_the_data()
    {
        Assert.Equal(0, Kinetics(Heated(() => 0), "--case", folder.PathOf("fit.yaml")).Status);

        string text = File.ReadAllText(folder.PathOf("fit.yaml"));
        Assert.Contains("data: 'batch.csv'", text, StringComparison.Ordinal);
        Assert.Contains("initial.temperature: 'T in degC'", text, StringComparison.Ordinal);
        Case unfitted = Case.Parse(text[..text.IndexOf("fit:", StringComparison.Ordinal)]);
        Close.To(1000 * PowerLaw(1.5, 0.05, 2, 40), unfitted.Ask("C_A"), 1e-5);
        Assert.Equal(2, Kinetics(Heated(() => 0), "--case", folder.PathOf("fit.yaml")).Status);
    }

    [Theory]
    [InlineData("t,C\n0,0\n1,2\n2,3\n3,4", 2, "does not fall")]
    [InlineData("t,C\n0,4\n1,2\n2,1", 2, "too few")]
    [InlineData("t,C\n0,4\n2,1\n1,2\n3,0.5", 2, "fewer than 3 times")]
    [InlineData("t,C\n0,4\n1,2\n2,x\n3,0.5", 2, "row 4 of column 'C'")]
    [InlineData("t,C,T\n0,4,20\n1,2,20\n2,1,20\n0,4,30\n1,1,30\n2,0.3,30", 2, "no unit of temperature")]
    [InlineData("t,C\n0,4\n1,3\n2,2.999\n3,2.998\n4,2.997", 3, "No order")]
    public void Data_that_give_no_rate_law_are_refused(string table, int status, string cause)
    {
        CommandRun run = Kinetics(table);

        Assert.Equal(status, run.Status);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Oxidation_of_HMF_is_below_first_order() =>
        Close.To(0.65, Value(CommandRun.Of("kinetics", Public("lab/hmf_oxidation_run1.csv"), "--json").Result("order")), 0.01);

    [Fact]
    public void Reforming_series_are_not_taken_for_one_run()
    {
        string file = Public("lab/mure_steam_reforming.xlsx");

        CommandRun run = CommandRun.Of("kinetics", file, "--signal", "naphtha", "--temperature", "T in K");

        Assert.Contains("holds 15 runs", run.Output, StringComparison.Ordinal);
        Assert.Contains("The runs differ in k", run.Error, StringComparison.Ordinal);
    }

    private static double PowerLaw(double n, double k, double start, double t) =>
        n == 1 ? start * Math.Exp(-k * t) : Math.Pow(Math.Pow(start, 1 - n) + (n - 1) * k * t, 1 / (1 - n));

    /// <summary>Order 1.5 at 25, 40 and 55 °C, with k = 0.05 at 40 °C and E = 50 kJ/mol.</summary>
    private static string Heated(Func<double> noise) =>
        Csv(
            $"{Header},T (degC)",
            from celsius in Times(25, 55, 15)
            let k = 0.05 * Math.Exp(-50_000 / Ideal.R * (1 / (celsius + 273.15) - 1 / 313.15))
            from t in Times(0, 40, 10)
            select new[] { t, PowerLaw(1.5, k, 2, t) + noise(), celsius }
        );

    private static string Integrated(Func<double, double> time) =>
        Csv(Header, Times(2, 0.4, -0.05).Select(c => new[] { time(c), c }));

    private static double Value(JsonElement result) => result.GetProperty("value").GetDouble();

    private static double Value(CommandRun run, string method, string label) =>
        Value(
            run.Json.GetProperty("solutions")[0]
                .GetProperty("methods")
                .EnumerateArray()
                .Single(each => each.GetProperty("name").GetString() == method)
                .GetProperty("results")
                .GetProperty(label)
        );

    private CommandRun Kinetics(string table, params string[] options) =>
        CommandRun.Of(["kinetics", folder.Write("batch.csv", table), "--json", .. options]);
}
