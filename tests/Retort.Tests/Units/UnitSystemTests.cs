using CsCheck;
using Retort.Units;
using static Retort.Tests.UnitParserTests;

namespace Retort.Tests;

public class UnitSystemTests
{
    private static readonly Gen<Dimension> Dimensions = Gen.Int[-6, 6]
        .Select(halves => Rational.Near(halves / 2.0))
        .Array[5]
        .Select(p => new Dimension(p[0], p[1], p[2], p[3], p[4]))
        .Where(dimension => !dimension.IsNone);

    [Theory]
    [InlineData("")]
    [InlineData("mol/L;min;kJ/mol;atm;degC")]
    [InlineData("lb-mol/h;ft³;in;Btu/(lb*degF);psig")]
    [InlineData("µM;gcat;mm Hg;cm3/s;kW")]
    public void Any_unit_that_is_spelt_is_read_back_the_same(string habits)
    {
        var system = new UnitSystem(habits.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(Parse));

        Dimensions.ForAll(300, dimension =>
        {
            Unit spelt = system.UnitFor(dimension);

            Assert.Equal(dimension, Parse(spelt.Text).Dimension);
            Close.To(spelt.ToSI(1), Parse(spelt.Text).ToSI(1), relative: 1e-12);
        });
    }

    [Theory]
    [InlineData("M^-1 s^-1", "m^3/(mol*s)")]
    [InlineData("cal/mol/K", "J/(mol*K)")]
    [InlineData("kJ/(L*K)", "J/(m^3*K)")]
    [InlineData("atm", "Pa")]
    [InlineData("cP", "Pa*s")]
    [InlineData("Btu/h", "W")]
    [InlineData("Hz", "1/s")]
    public void SI_is_spelt_as_engineers_spell_it(string typed, string si) => Assert.Equal(si, Parse(typed).Dimension.ToString());

    [Fact]
    public void New_dimension_is_spelt_in_the_units_of_the_case()
    {
        var system = new UnitSystem([Parse("kmol/L"), Parse("h")]);

        Assert.Equal("kmol/(L*h)".Order(), system.UnitFor(Dimension.RatePerVolume).Text.Order());
    }
}
