namespace Retort.Tests;

public class LibraryExampleTests
{
    [Fact]
    public void The_example_gives_the_closed_forms_of_a_first_order_tank_and_tube()
    {
        Case tank = Case.Parse("""
            fluid: liquid
            reactions: [{equation: A -> B, k: 0.25 1/min}]
            feed: {volumetric-flow: 10 L/min, concentrations: {A: 2 mol/L}}
            reactor: {type: cstr, volume: 160 L}
            report: {conversion: X_A, outlet: C_A}
            """);

        Outcome outcome = tank.Solve();
        foreach (Diagnostic error in outcome.Errors)
            Console.Error.WriteLine(error);
        double outlet = outcome.Solutions[0]["outlet"].In("mol/L"); // 0.4

        // A case never changes: With gives a new one.
        Case tube = tank.With("reactor.type", "pfr").With("reactor.volume", 40, "L");
        Table profile = tube.Solve().Solutions[0].Profile!;
        IReadOnlyList<double> conversions = profile["X_A"].In("%"); // from 0 to 63.2

        Close.To(2 / (1 + 0.25 * 16), outlet);
        Assert.Equal(0, conversions[0]);
        Close.To(100 * (1 - Math.Exp(-0.25 * 4)), conversions[^1]);
    }

    [Fact]
    public void The_manual_shows_the_example_that_is_tested_here()
    {
        string shown = File.ReadAllText(Repository.PathOf("docs/library.md")).Split("```csharp\n")[1].Split("```")[0];
        string tested = File.ReadAllText(Repository.PathOf("tests/Retort.Tests/Docs/LibraryExampleTests.cs"));

        Assert.Contains(shown, tested.Replace("\n        ", "\n", StringComparison.Ordinal), StringComparison.Ordinal);
    }
}
