namespace Retort.Tests;

public class CaseEditingTests
{
    [Theory]
    [InlineData("sweep.reactor.volume.points", "2", new[] { 0.001, 0.1 })]
    [InlineData("sweep.reactor.volume", "[5 L]", new[] { 0.005 })]
    public void Path_reaches_into_a_key_that_holds_dots(string path, string value, double[] volumes) =>
        Assert.Equal(
            volumes,
            Solve.Fully(Case.Parse(StudyFiles.Sweep).With(path, value)).Solutions.Select(point => point.Inputs[0].Value!.Value)
        );

    private static readonly Case Tank = Case.Parse(SampleTank.Text);

    [Theory]
    [InlineData("k1", "0.3 1/min")]
    [InlineData("parameters.k1", "18 1/h")]
    [InlineData("reactions.1.k", "3 * k1")]
    [InlineData("reactor.volume", "0.3 m^3")]
    [InlineData("Feed.volumetric_flow", "200 L/h")]
    [InlineData("reactor", "{type: cstr, volume: 100 L, series: 2}")]
    public void Changed_copy_has_the_new_value_and_the_original_keeps_the_old(string path, string value)
    {
        Close.To(0.75, Solve.One(Tank.With(path, value))["conversion"]);
        SampleTank.AssertHalfConverted(Tank);
    }

    [Fact]
    public void Empty_value_removes_an_entry() =>
        Close.To(900, Tank.With("reactor.volume", "").With("until", "X_A = 0.9").Ask("V in L"));

    [Theory]
    [InlineData("k2", "1 1/s", "unknown-input")]
    [InlineData("reactions.5.k", "1 1/s", "unknown-input")]
    [InlineData("reactor.volme", "1 L", "unknown-key")]
    [InlineData("reactor.volume", "1 kg", "wrong-dimension")]
    [InlineData("reactor", "{type: cstr", "yaml")]
    public void Bad_change_is_an_error_of_the_case(string path, string value, string code) =>
        Assert.Contains(code, Solve.Errors(Tank.With(path, value), Status.InvalidInput).Select(error => error.Code));

    [Fact]
    public void Case_can_be_built_from_nothing() =>
        SampleTank.AssertHalfConverted(
            Case.Empty.With("fluid", "liquid")
                .With("reactions", $"[{Ideal.FirstOrder}]")
                .With("initial.concentrations.A", 2, "M")
                .With("reactor.type", "batch")
                .With("time", Math.Log(2), "s")
                .With("report.conversion", "X_A")
        );

    [Fact]
    public void Result_converts_only_to_units_of_its_own_kind()
    {
        Result left = Solve.One(Tank)["left"];

        Close.To(1000, left.In("mM"));
        Assert.Throws<ArgumentException>(() => left.In("kg"));
    }
}
