using Retort.Diagnostics;

namespace Retort.Units;

/// <summary>The simple units and their spellings. Factors are the exact definitions of NIST SP 811.</summary>
internal static class UnitTable
{
    private const double Pound = 0.45359237;
    private const double Inch = 0.0254;
    private const double Foot = 12 * Inch;
    private const double Gallon = 231 * Inch * Inch * Inch;
    private const double PoundForce = Pound * 9.80665;
    private const double Psi = PoundForce / (Inch * Inch);
    private const double Btu = 1055.05585262;
    private const double Rankine = 5.0 / 9;

    private static readonly Dictionary<string, Unit> Units = new(StringComparer.Ordinal);

    static UnitTable()
    {
        AddGeometry();
        AddMatter();
        AddTime();
        AddTemperature();
        AddMechanics();
        AddHeat();
        Add("% percent mol%", Dimension.None, 0.01);
        Add("ppm", Dimension.None, 1e-6);
        Add("ppb", Dimension.None, 1e-9);
    }

    public static IEnumerable<string> Names => Units.Keys;

    public static Unit? Find(string name)
    {
        // The micro sign, the Greek letter and a plain u all mean micro.
        string spelling = Typeset
            .Plain(name)
            .Replace('ℓ', 'L')
            .Replace('µ', 'u')
            .Replace('μ', 'u')
            .Replace('º', '°')
            .Replace('˚', '°');
        return Units.TryGetValue(spelling, out var unit) ? unit with { Text = name } : null;
    }

    private static void AddGeometry()
    {
        Add("m", Dimension.Length, 1, prefixes: "kdcmun");
        Add("meter meters metre metres", Dimension.Length, 1);
        Add("micron microns", Dimension.Length, 1e-6);
        Add("Å angstrom", Dimension.Length, 1e-10);
        Add("in inch inches", Dimension.Length, Inch);
        Add("ft foot feet", Dimension.Length, Foot);
        Add("yd", Dimension.Length, 3 * Foot);
        Add("L l", Dimension.Volume, 1e-3, prefixes: "khdcmun");
        Add("liter liters litre litres", Dimension.Volume, 1e-3);
        Add("cc", Dimension.Volume, 1e-6);
        Add("gal gallon gallons", Dimension.Volume, Gallon);
        Add("bbl", Dimension.Volume, 42 * Gallon);
        Add("gpm", Dimension.VolumetricFlow, Gallon / 60);
        Add("cfm", Dimension.VolumetricFlow, Foot * Foot * Foot / 60);
    }

    private static void AddMatter()
    {
        Add("g", Dimension.Mass, 1e-3, prefixes: "Mkmun");
        Add("gram grams", Dimension.Mass, 1e-3);
        Add("t tonne tonnes", Dimension.Mass, 1000);
        Add("lb lbm lbs", Dimension.Mass, Pound);
        Add("mol", Dimension.Amount, 1, prefixes: "Mkmunp");
        Add("mole moles mols gmol gmole g-mol", Dimension.Amount, 1);
        Add("kmole kgmol kgmole", Dimension.Amount, 1000);
        Add("lbmol lbmole lb-mol lb-mole lb_mol", Dimension.Amount, 1000 * Pound);
        Add("molecule molecules", Dimension.Amount, 1 / 6.02214076e23);
        Add("M", Dimension.Concentration, 1000, prefixes: "munp");
    }

    private static void AddTime()
    {
        Add("s", Dimension.Time, 1, prefixes: "kmunp");
        Add("sec secs second seconds", Dimension.Time, 1);
        Add("min mins minute minutes", Dimension.Time, 60);
        Add("h hr hrs hour hours", Dimension.Time, 3600);
        Add("d day days", Dimension.Time, 86_400);
        Add("week weeks", Dimension.Time, 7 * 86_400);
        Add("yr year years", Dimension.Time, 365.25 * 86_400);
        Add("Hz", Dimension.None / Dimension.Time, 1);
    }

    private static void AddTemperature()
    {
        Add("K degK °K kelvin \u212A", Dimension.Temperature, 1);
        Add("degC °C oC C ℃ celsius Celsius", Dimension.Temperature, 1, offset: 273.15);
        Add("degF °F oF F ℉ fahrenheit Fahrenheit", Dimension.Temperature, Rankine, offset: 459.67 * Rankine);
        Add("degR °R R rankine Rankine", Dimension.Temperature, Rankine);
    }

    private static void AddMechanics()
    {
        Add("N", Dimension.Force, 1, prefixes: "km");
        Add("lbf", Dimension.Force, PoundForce);
        Add("Pa", Dimension.Pressure, 1, prefixes: "GMkhmu");
        Add("bar", Dimension.Pressure, 1e5, prefixes: "m");
        Add("bara", Dimension.Pressure, 1e5);
        Add("atm", Dimension.Pressure, Constants.Atmosphere);
        Add("psi psia", Dimension.Pressure, Psi);
        Add("torr Torr", Dimension.Pressure, Constants.Atmosphere / 760);
        Add("mmHg", Dimension.Pressure, 133.322387415);
        Add("inHg", Dimension.Pressure, 25.4 * 133.322387415);
        Add("psig", Dimension.Pressure, Psi, offset: Constants.Atmosphere);
        Add("barg", Dimension.Pressure, 1e5, offset: Constants.Atmosphere);
        Add("kPag", Dimension.Pressure, 1e3, offset: Constants.Atmosphere);
        Add("P", Dimension.Viscosity, 0.1, prefixes: "cmu");
        Add("poise", Dimension.Viscosity, 0.1);
        Add("cp centipoise", Dimension.Viscosity, 1e-3);
        Add("St", Dimension.Area / Dimension.Time, 1e-4, prefixes: "c");
    }

    private static void AddHeat()
    {
        Add("J", Dimension.Energy, 1, prefixes: "GMkm");
        Add("cal", Dimension.Energy, 4.184, prefixes: "GMk");
        Add("Btu BTU btu", Dimension.Energy, Btu, prefixes: "k");
        Add("MMBtu", Dimension.Energy, 1e6 * Btu);
        Add("Wh", Dimension.Energy, 3600, prefixes: "Mk");
        Add("W", Dimension.Power, 1, prefixes: "GMkm");
        Add("hp", Dimension.Power, 550 * Foot * PoundForce);
    }

    private static void Add(string spellings, Dimension dimension, double factor, string prefixes = "", double offset = 0)
    {
        foreach (string name in spellings.Split(' '))
        {
            Units.Add(name, new Unit(name, dimension, factor, offset));
            foreach (char prefix in prefixes)
                Units.Add(prefix + name, new Unit(prefix + name, dimension, factor * Multiple(prefix)));
        }
    }

    private static double Multiple(char prefix) =>
        prefix switch
        {
            'G' => 1e9,
            'M' => 1e6,
            'k' => 1e3,
            'h' => 1e2,
            'd' => 1e-1,
            'c' => 1e-2,
            'm' => 1e-3,
            'u' => 1e-6,
            'n' => 1e-9,
            'p' => 1e-12,
            _ => throw new ArgumentOutOfRangeException(nameof(prefix)),
        };
}
