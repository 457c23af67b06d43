using Retort.Cases;
using Retort.Diagnostics;
using Retort.Units;
using static Retort.Units.Constants;

namespace Retort.Formats;

/// <summary>One section of species in a Cantera file.</summary>
internal sealed class CanteraSpecies(List<CanteraMap> entries, Dictionary<string, double> atomicWeights, MechanismFiles files)
    : ISpeciesSource
{
    private readonly ILookup<string, CanteraMap> byName = entries.ToLookup(entry => NameOf(entry).Text);

    public IEnumerable<string> Names => byName.Select(same => same.Key);

    public SpeciesData? Find(string name)
    {
        if (byName[name].FirstOrDefault() is not { } entry)
            return null;
        if (byName[name].Skip(1).FirstOrDefault() is { } second)
        {
            files.Warn(
                "repeated-thermo",
                NameOf(second).Span,
                $"{name} has data already, and the first entry counts.",
                "Keep one."
            );
        }

        var thermo = new CanteraMap(entry.Required("thermo"), entry.Units);
        double pressure = thermo.Quantity("reference-pressure", Dimension.Pressure, Atmosphere);
        return new SpeciesData(NameOf(entry), Atoms(entry), MechanismChecks.Rising(Ranges(thermo), NameOf(entry)))
        {
            ReferencePressure =
                pressure > 0
                    ? pressure
                    : throw MechanismEquation.Wrong(thermo.Span, "The reference pressure must be above zero.", null),
            AtomicWeights = atomicWeights,
        };
    }

    private static Snippet NameOf(CanteraMap entry) => CanteraMap.TextOf(entry.Required("name"));

    private static Dictionary<string, double> Atoms(CanteraMap entry)
    {
        Dictionary<string, double> atoms = [];
        foreach (var (element, count) in new CanteraMap(entry.Required("composition"), entry.Units).Entries)
        {
            if (CanteraMap.NumberOf(count) is not 0 and var number)
                atoms[SpeciesData.Element(element.Text)] = number;
        }

        return atoms;
    }

    private static List<ThermoRange> Ranges(CanteraMap thermo) =>
        CanteraMap.TextOf(thermo.Required("model")) switch
        {
            { Text: "NASA7" } => Polynomials(thermo, 7, (low, high, a) => ThermoRange.Nasa7(low, high, a)),
            { Text: "NASA9" } => Polynomials(thermo, 9, (low, high, a) => new ThermoRange(low, high, a)),
            { Text: "Shomate" } => Polynomials(thermo, 7, Shomate),
            { Text: "constant-cp" } => [ConstantHeatCapacity(thermo)],
            var model => throw MechanismEquation.Unsupported(
                model.Span,
                $"species data of the model '{model}'",
                "It reads NASA7, NASA9, Shomate and constant-cp."
            ),
        };

    private static List<ThermoRange> Polynomials(CanteraMap thermo, int length, Func<double, double, double[], ThermoRange> range)
    {
        double[] ends = thermo.Quantities("temperature-ranges", Dimension.Temperature);
        double[][] rows = [.. CanteraMap.ItemsOf(thermo.Required("data")).Select(CanteraMap.NumbersOf)];
        return rows.Length == ends.Length - 1 && Array.TrueForAll(rows, row => row.Length == length)
            ? [.. rows.Select((row, k) => range(ends[k], ends[k + 1], row))]
            : throw MechanismEquation.Wrong(
                thermo.Span,
                $"These data need one row of {Prose.Count(length)} coefficients for each range of temperatures.",
                null
            );
    }

    // cp = A + B t + C t² + D t³ + E/t² in J/(mol K), with t = T/(1000 K). F is in kJ/mol, and s holds A ln t + G.
    private static ThermoRange Shomate(double low, double high, double[] c)
    {
        double[] a = [1e6 * c[4], 0, c[0], 1e-3 * c[1], 1e-6 * c[2], 1e-9 * c[3], 0, 1e3 * c[5], c[6] - c[0] * Math.Log(1000)];
        return new ThermoRange(low, high, Array.ConvertAll(a, value => value / GasConstant)) { IncludesHigh = true };
    }

    private static ThermoRange ConstantHeatCapacity(CanteraMap thermo)
    {
        double t0 = thermo.Quantity("T0", Dimension.Temperature, StandardTemperature);
        double h0 = thermo.Quantity("h0", Dimension.MolarEnergy, 0) / GasConstant;
        double s0 = thermo.Quantity("s0", Dimension.MolarHeatCapacity, 0) / GasConstant;
        double cp = thermo.Quantity("cp0", Dimension.MolarHeatCapacity, 0) / GasConstant;
        return t0 > 0
            ? new ThermoRange(
                thermo.Quantity("T-min", Dimension.Temperature, 0),
                thermo.Quantity("T-max", Dimension.Temperature, double.PositiveInfinity),
                [0, 0, cp, 0, 0, 0, 0, h0 - cp * t0, s0 - cp * Math.Log(t0)]
            )
            : throw MechanismEquation.Wrong(thermo.Span, "T0 must be above absolute zero.", null);
    }
}
