using static System.FormattableString;

namespace Retort.Tests;

/// <summary>Different arrangements that must give the same product, whatever the chemistry.</summary>
public class ArrangementTests
{
    private static readonly string[] Labels = ["A", "B", "C", "T"];

    public static TheoryData<int> Seeds => SeededDraw.Seeds(8);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Recycle_ratio_zero_is_a_plain_tube(int seed)
    {
        Case tube = Chemistry(new SeededDraw(seed)).With("reactor", "{type: pfr, volume: 10 L, heat: adiabatic}");

        Assert.InRange(Difference(tube, tube.With("reactor.recycle-ratio", "0")), 0, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Recycle_ratio_ten_thousand_is_nearly_a_stirred_tank(int seed)
    {
        Case tank = Chemistry(new SeededDraw(seed)).With("reactor", "{type: cstr, volume: 10 L, heat: adiabatic}");

        Assert.InRange(Difference(tank, tank.With("reactor.type", "pfr").With("reactor.recycle-ratio", "10000")), 0, 5e-4);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Recycle_round_a_stirred_tank_changes_nothing(int seed)
    {
        var draw = new SeededDraw(seed);
        Case tank = Chemistry(draw).With("reactor", "{type: cstr, volume: 10 L, heat: adiabatic}");

        Assert.InRange(Difference(tank, tank.With("reactor.recycle-ratio", draw.LogBetween(0.1, 1000), "")), 0, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Tanks_in_series_approach_a_tube_as_one_over_their_number(int seed)
    {
        Case tube = Chemistry(new SeededDraw(seed)).With("reactor", "{type: pfr, volume: 10 L, heat: adiabatic}");
        Case Train(int tanks) =>
            tube.With("reactor.type", "cstr").With("reactor.series", tanks, "").With("reactor.volume", 10.0 / tanks, "L");

        Assert.InRange(Difference(tube, Train(25)) / Difference(tube, Train(100)), 3.6, 4.4);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Equal_parallel_tanks_match_one_large_tank(int seed)
    {
        var draw = new SeededDraw(seed);
        Case large = Chemistry(draw).With("reactor", "{type: cstr, volume: 10 L, heat: adiabatic}");
        int tanks = draw.Whole(2, 9);

        Case bank = large.With("reactor.parallel", tanks, "").With("reactor.volume", 10.0 / tanks, "L");

        Assert.InRange(Difference(large, bank), 0, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Branches_of_equal_space_time_match_one_reactor(int seed)
    {
        var draw = new SeededDraw(seed);
        Case chemistry = Chemistry(draw);
        string type = draw.OneOf("cstr", "pfr");
        double share = draw.Between(0.05, 0.95);
        Case single = chemistry.With("reactor", $"{{type: {type}, volume: 10 L, heat: adiabatic}}");

        Case branched = chemistry.With(
            "network",
            Invariant(
                $$"""
                { S: {type: splitter, fractions: {left: {{share}}, right: rest} },
                  R1: {type: {{type}}, volume: {{10 * share}} L, heat: adiabatic, from: S.left},
                  R2: {type: {{type}}, volume: {{10 * (1 - share)}} L, heat: adiabatic, from: S.right} }
                """
            )
        );

        Assert.InRange(Difference(single, branched), 0, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_cooled_tube_cut_in_two_changes_nothing(int seed)
    {
        static string Tube(double litres) =>
            Invariant($$"""{type: pfr, volume: {{litres}} L, heat: {Ua: 3 W/(L*K), coolant: {temperature: 380 K} } }""");
        var draw = new SeededDraw(seed);
        Case chemistry = Chemistry(draw);
        double cut = draw.Between(0.1, 9.9);

        Case halves = chemistry.With("network", $"{{R1: {Tube(cut)}, R2: {Tube(10 - cut)}}}");

        Assert.InRange(Difference(chemistry.With("reactor", Tube(10)), halves), 0, 1e-6);
    }

    /// <summary>Two reactions that change the moles of a gas or a liquid, too mild for a second steady state.</summary>
    private static Case Chemistry(SeededDraw draw) =>
        Case.Parse(
            Invariant(
                $$"""
                fluid: {{draw.OneOf("gas", "liquid")}}
                species: {A: {cp: 200 J/(mol*K)}, B: {cp: 100 J/(mol*K)}, C: {cp: 200 J/(mol*K)} }
                parameters:
                  k: arrhenius({{draw.LogBetween(0.03, 0.2)}} 1/s, 30 kJ/mol, 400 K)
                reactions:
                  - equation: A -> 2 B
                    rate: k * C_A * (C_A / (0.1 M))^{{draw.OneOf(0, 0.5, 1)}}
                    heat-of-reaction: {{draw.Between(-6, 6)}} kJ/mol
                  - equation: 2 B <=> C
                    k: {{draw.LogBetween(0.1, 1)}} L/(mol*s)
                    K: {{draw.LogBetween(5, 100)}} L/mol
                    heat-of-reaction: {{draw.Between(-4, 0)}} kJ/mol
                feed: {temperature: 400 K, volumetric-flow: 1 L/s, concentrations: {A: 0.1 mol/L} }
                report: {A: F_A, B: F_B, C: F_C, T: T}
                """
            )
        );

    /// <summary>The greatest relative difference between the products of two cases.</summary>
    private static double Difference(Case first, Case second)
    {
        Solution one = Solve.One(first);
        Solution other = Solve.One(second);
        return Labels.Max(label => Math.Abs(other[label].Value!.Value / one[label].Value!.Value - 1));
    }
}
