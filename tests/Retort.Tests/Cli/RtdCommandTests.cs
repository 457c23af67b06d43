using System.Text.Json;
using Retort.Reactors;
using static Retort.Tests.LabData;

namespace Retort.Tests;

public sealed class RtdCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("pulse")]
    [InlineData("step")]
    public void Two_tanks_are_found_by_moments_and_by_fitting(string input)
    {
        double Signal(double t) => input == "pulse" ? t * Math.Exp(-t / 5) : 1 - Math.Exp(-t / 5) * (1 + t / 5);

        CommandRun run = Rtd(Csv("t (s),C", Times(0, 100, 0.25), Signal), "--input", input);

        Close.To(2, Value(run.Result("tanks")), 1e-3);
        Close.To(2, Value(Fitted(run, 0, "tanks")), 1e-4);
        Close.To(10, Value(Fitted(run, 0, "mean")), 1e-4);
        Assert.Equal("s^2", run.Result("variance").GetProperty("unit").GetString());
    }

    [Theory]
    [InlineData("pulse")]
    [InlineData("step")]
    public void Peclet_number_is_found_by_moments_and_by_fitting(string input)
    {
        var vessel = new ClosedVessel(8);
        double Signal(double t) => input == "pulse" ? vessel.E(t) : Numerics.Quadrature.Integrate(vessel.E, 0, t, 1e-11, 100);

        CommandRun run = Rtd(Csv("t,C", Times(0, 8, 0.04), Signal), "--input", input);

        Close.To(8, Value(run.Result("peclet")), 2e-3);
        Close.To(8, Value(Fitted(run, 1, "peclet")), 1e-4);
    }

    [Fact]
    public void Tank_with_dead_volume_and_bypass_shows_both()
    {
        // 15 % of 2 L/min goes round a tank of which 70 % of 20 L is stirred.
        double Signal(double t) => t > 0 ? 1 - 0.85 * Math.Exp(-t * 0.85 * 2 / 14) : 0;

        string table = Csv("t (min),C", Times(0, 100, 0.1), Signal);
        CommandRun run = Rtd(table, "--input", "step", "--volume", "20 L", "--flow", "2 L/min");

        Close.To(6, Value(run.Result("dead volume")), 5e-3);
        Close.To(0.15, Value(run.Result("bypass")), 1e-3);
        Assert.Equal(JsonValueKind.Null, run.Result("peclet").GetProperty("value").ValueKind);
    }

    [Fact]
    public void Csv_holds_E_and_F()
    {
        Rtd("t (h),C\n0,0\n1,3\n2,1\n3,0", "--csv", folder.PathOf("out.csv"));

        string[] lines = File.ReadAllLines(folder.PathOf("out.csv"));
        Assert.StartsWith("t (h),E (1/h),F,", lines[0], StringComparison.Ordinal);
        Assert.StartsWith("2,0.25,0.875,", lines[3], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("unknown-column", "--signal", "Conc")]
    [InlineData("usage", "--input", "ramp")]
    [InlineData("usage", "--start", "1,5")]
    [InlineData("usage", "--volume", "1 L")]
    [InlineData("bad-value", "--volume", "1 kg", "--flow", "1 L/s")]
    [InlineData("missing-unit", "--volume", "1 L", "--flow", "1 L/s")]
    [InlineData("cannot-write", "--csv", "")]
    public void Wrong_option_is_explained(string code, params string[] options)
    {
        CommandRun run = Rtd("t,C\n0,0\n1,3\n2,1\n3,0", options);

        Assert.Equal(2, run.Status);
        Assert.Equal(code, run.Json.GetProperty("errors")[0].GetProperty("code").GetString());
    }

    // The photoreactor's authors report a mean of 119.3 s. The other figures are trapezoid sums by another program.
    // All of them depend on a choice of baseline and tail.
    [Theory]
    [InlineData("spogis_DTR1.xlsx", 0.999, 0.096)]
    [InlineData("cornell_Dispersion_example.xls", 270.0 / 86_400, 28_000.0 / 86_400 / 86_400)]
    [InlineData("photoreactor_10mLmin.csv", 119.3, 7300, "--time", "Time", "--signal", "Voltage Channel 0", "--start", "43.6")]
    public void Laboratory_files_give_their_known_moments(string file, double mean, double variance, params string[] options)
    {
        CommandRun run = CommandRun.Of(["rtd", Public($"lab/{file}"), "--json", .. options]);

        Close.To(mean, Value(run.Result("mean")), 0.1);
        Close.To(variance, Value(run.Result("variance")), 0.2);
    }

    private static double Value(JsonElement result) => result.GetProperty("value").GetDouble();

    private static JsonElement Fitted(CommandRun run, int method, string label) =>
        run.Json.GetProperty("solutions")[0].GetProperty("methods")[method].GetProperty("results").GetProperty(label);

    private CommandRun Rtd(string table, params string[] options) =>
        CommandRun.Of(["rtd", folder.Write("tracer.csv", table), "--json", .. options]);
}
