using Retort.Diagnostics;
using Retort.Units;

namespace Retort.Workbench;

/// <summary>The units to offer: the compound ones that problems are usually stated in, and then every simple one.</summary>
internal static class UnitHints
{
    private const string Usual = """
        K degC degF degR atm bar kPa psia L m^3 mL ft^3 gal m cm mm in ft m^2 ft^2 kg g lb s min h mol kmol lbmol W kW
        mol/L mol/m^3 kmol/m^3 mmol/L lbmol/ft^3 L/min L/s L/h mL/min m^3/s m^3/h ft^3/min gal/min
        mol/s mol/min mol/h kmol/h kmol/s lbmol/h kg/s kg/h lb/h kg/m^3 g/cm^3 lb/ft^3 g/mol kg/kmol cP Pa*s
        1/s 1/min 1/h 1/kg 1/atm 1/bar L/mol L/(mol*s) L/(mol*min) m^3/(mol*s) m^3/(kmol*h)
        mol/(L*s) mol/(L*min) mol/(m^3*s) mol/(kg*s) m^3/(kg*s) m^2/s cm^2/s m/s cm/s
        kJ/mol J/mol kcal/mol cal/mol Btu/lbmol J/(mol*K) cal/(mol*K) Btu/(lbmol*degR) kJ/(kg*K) J/(kg*K) kJ/(L*K)
        W/(m^2*K) Btu/(h*ft^2*degF) W/K kW/K W/(m^3*K) W/(m*K) Btu/h
        """;

    private static readonly List<Unit> All =
    [
        .. Usual.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(Parse),
        .. UnitTable.Names.Select(name => UnitTable.Find(name)!),
    ];

    /// <param name="example">A unit of the dimension that is wanted; null for any.</param>
    public static IEnumerable<string> Like(string? example)
    {
        Dimension? wanted =
            example is null ? null
            : example == "" ? Dimension.None
            : Parse(example).Dimension;
        return All.Where(unit => wanted is null || unit.Dimension == wanted).Select(unit => unit.Text).Distinct();
    }

    private static Unit Parse(string text) => UnitParser.Parse(Snippet.Detached(text, "unit"));
}
