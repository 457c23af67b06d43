using Retort.Diagnostics;
using Retort.Units;
using Oracle = UnitsNet;

namespace Retort.Tests;

public class UnitParserTests
{
    public static TheoryData<string, string, double> Factors =>
        new()
        {
            { "in", "m", Oracle.Length.FromInches(1).Meters },
            { "ft", "m", Oracle.Length.FromFeet(1).Meters },
            { "µm", "m", Oracle.Length.FromMicrometers(1).Meters },
            { "Å", "m", Oracle.Length.FromAngstroms(1).Meters },
            { "mL", "m^3", Oracle.Volume.FromMilliliters(1).CubicMeters },
            { "dm^3", "m^3", Oracle.Volume.FromCubicDecimeters(1).CubicMeters },
            { "gal", "m^3", Oracle.Volume.FromUsGallons(1).CubicMeters },
            { "bbl", "m^3", Oracle.Volume.FromOilBarrels(1).CubicMeters },
            { "gpm", "m^3/s", Oracle.VolumeFlow.FromUsGallonsPerMinute(1).CubicMetersPerSecond },
            { "cfm", "m^3/s", Oracle.VolumeFlow.FromCubicFeetPerMinute(1).CubicMetersPerSecond },
            { "lb", "kg", Oracle.Mass.FromPounds(1).Kilograms },
            { "tonne", "kg", Oracle.Mass.FromTonnes(1).Kilograms },
            { "lbmol", "mol", Oracle.AmountOfSubstance.FromPoundMoles(1).Moles },
            { "mM", "mol/m^3", Oracle.Molarity.FromMillimolesPerLiter(1).MolesPerCubicMeter },
            { "h", "s", Oracle.Duration.FromHours(1).Seconds },
            { "day", "s", Oracle.Duration.FromDays(1).Seconds },
            { "lbf", "kg*m/s^2", Oracle.Force.FromPoundsForce(1).Newtons },
            { "atm", "N/m^2", Oracle.Pressure.FromAtmospheres(1).Pascals },
            { "mbar", "Pa", Oracle.Pressure.FromMillibars(1).Pascals },
            { "psia", "Pa", Oracle.Pressure.FromPoundsForcePerSquareInch(1).Pascals },
            { "torr", "Pa", Oracle.Pressure.FromTorrs(1).Pascals },
            { "mmHg", "Pa", Oracle.Pressure.FromMillimetersOfMercury(1).Pascals },
            { "cP", "Pa*s", Oracle.DynamicViscosity.FromCentipoise(1).PascalSeconds },
            { "cSt", "m^2/s", Oracle.KinematicViscosity.FromCentistokes(1).SquareMetersPerSecond },
            { "kcal", "N*m", Oracle.Energy.FromKilocalories(1).Joules },
            { "Btu", "J", Oracle.Energy.FromBritishThermalUnits(1).Joules },
            { "kWh", "J", Oracle.Energy.FromKilowattHours(1).Joules },
            { "hp", "J/s", (double)Oracle.Power.FromMechanicalHorsepower(1).Watts },
            { "Btu/(lb*degF)", "J/(kg*K)", Oracle.SpecificEntropy.FromBtusPerPoundFahrenheit(1).JoulesPerKilogramKelvin },
        };

    [Theory]
    [MemberData(nameof(Factors))]
    public void Unit_has_the_size_that_UnitsNet_gives_it(string typed, string si, double factor)
    {
        Assert.Equal(Parse(si).Dimension, Parse(typed).Dimension);
        // UnitsNet rounds some of its factors: its torr has five right digits and its horsepower four.
        Close.To(factor, Parse(typed).Factor, relative: typed is "torr" or "hp" ? 2e-5 : 1e-6);
    }

    [Theory]
    [InlineData("L/(mol*min)", 1e-3 / 60, 0, 3, -1, -1, 0)]
    [InlineData("L/mol/s", 1e-3, 0, 3, -1, -1, 0)]
    [InlineData("L/mol.s", 1e-3, 0, 3, -1, -1, 0)]
    [InlineData("L mol-1 s-1", 1e-3, 0, 3, -1, -1, 0)]
    [InlineData("L·mol⁻¹·s⁻¹", 1e-3, 0, 3, -1, -1, 0)]
    [InlineData("M^-1 s^-1", 1e-3, 0, 3, -1, -1, 0)]
    [InlineData("J/mol K", 1, 1, 2, -2, -1, -1)]
    [InlineData("cal/(mol*°C)", 4.184, 1, 2, -2, -1, -1)]
    [InlineData("J/mol/F", 1.8, 1, 2, -2, -1, -1)]
    [InlineData("degC/min", 1.0 / 60, 0, 0, -1, 0, 1)]
    [InlineData("m3", 1, 0, 3, 0, 0, 0)]
    [InlineData("m³", 1, 0, 3, 0, 0, 0)]
    [InlineData("cm**3", 1e-6, 0, 3, 0, 0, 0)]
    [InlineData("%", 0.01, 0, 0, 0, 0, 0)]
    [InlineData("1/h", 1.0 / 3600, 0, 0, -1, 0, 0)]
    [InlineData("mol/(gcat*s)", 1000, -1, 0, -1, 1, 0)]
    [InlineData("mol/kg cat/s", 1, -1, 0, -1, 1, 0)]
    [InlineData("lb-mol/h", 453.59237 / 3600, 0, 0, -1, 1, 0)]
    [InlineData("mol/(s*g*MPa^1.5)", 1e-6, -2.5, 1.5, 2, 1, 0)]
    [InlineData("(mmol/L)^(1/2)/s", 1, 0, -1.5, -1, 0.5, 0)]
    public void Unit_is_read_as_people_type_it(
        string typed,
        double factor,
        double kg,
        double m,
        double s,
        double mol,
        double kelvin
    )
    {
        Unit unit = Parse(typed);
        var (mass, length, time, amount, temperature) = unit.Dimension;

        Assert.Equal((kg, m, s, mol, kelvin), (mass.Value, length.Value, time.Value, amount.Value, temperature.Value));
        Close.To(factor, unit.ToSI(1), relative: 1e-14);
    }

    [Theory]
    [InlineData("degC", 100, 373.15)]
    [InlineData("°C", -40, 233.15)]
    [InlineData("C", 0, 273.15)]
    [InlineData("deg F", 212, 373.15)]
    [InlineData("F", -40, 233.15)]
    [InlineData("degR", 540, 300)]
    [InlineData("barg", 1, 201_325)]
    [InlineData("psig", 0, 101_325)]
    public void Lone_degree_or_gauge_pressure_has_an_offset(string typed, double number, double si)
    {
        Close.To(si, Parse(typed).ToSI(number), relative: 1e-14);
        Close.To(number, Parse(typed).FromSI(si), relative: 0, absolute: 1e-12);
        Assert.Equal(0, Parse(typed).AsDifference.ToSI(0));
    }

    [Theory]
    [InlineData("J/mol*K", "ambiguous-unit")]
    [InlineData("mols/Litr", "unknown-unit")]
    [InlineData("KG", "unknown-unit")]
    [InlineData("mol/(L", "bad-unit")]
    [InlineData("mol/", "bad-unit")]
    [InlineData("m^", "bad-unit")]
    [InlineData("m^(1/0)", "bad-unit")]
    [InlineData("km^999", "bad-unit")]
    public void Doubtful_unit_is_refused(string typed, string code) =>
        Assert.Equal(code, Assert.Throws<DiagnosticException>(() => Parse(typed)).Diagnostic.Code);

    [Fact]
    public void Every_name_in_the_table_survives_the_grammar() =>
        Assert.All(UnitTable.Names, name => Assert.Equal(UnitTable.Find(name)!.ToSI(2), Parse(name).ToSI(2)));

    internal static Unit Parse(string text) => UnitParser.Parse(Snippet.Detached(text, "unit"));
}
