namespace Retort.Units;

/// <summary>Chooses a unit for any dimension: SI, or as near as possible to the units that a case itself uses.</summary>
internal sealed class UnitSystem
{
    private readonly Dictionary<Dimension, Unit> typed = [];
    private readonly Dictionary<Dimension, Unit> simple = [];

    /// <param name="habits">The units of a case, the most telling first.</param>
    public UnitSystem(IEnumerable<Unit> habits)
    {
        List<Unit> units = [.. habits.Where(unit => !unit.Dimension.IsNone)];
        foreach (var unit in units)
            typed.TryAdd(unit.Dimension, unit);
        foreach (var unit in units.Where(unit => unit.Parts.Count == 1 && unit.Parts[0].Dimension == unit.Dimension))
            simple.TryAdd(unit.Dimension, unit.Parts[0]);
        foreach (var part in units.SelectMany(unit => unit.Parts))
            simple.TryAdd(part.Dimension, part);
    }

    public static UnitSystem SI { get; } = new([]);

    public Unit UnitFor(Dimension dimension)
    {
        if (typed.TryGetValue(dimension, out var unit))
            return unit;
        if (simple.TryGetValue(dimension, out unit) && dimension != Dimension.Temperature && !dimension.IsNone)
            return unit;
        return Compose(dimension);
    }

    /// <summary>An SI value as a message shows it.</summary>
    public string Show(double value, Dimension dimension, int digits = 4) => UnitFor(dimension).Show(value, digits);

    /// <summary>The same, for a rise or a drop.</summary>
    public string ShowDifference(double value, Dimension dimension) => UnitFor(dimension).AsDifference.Show(value, 4);

    // A dimension is tried with and without a derived unit taken out of it, and the shortest spelling wins.
    private Unit Compose(Dimension dimension)
    {
        // A heat capacity per volume is shorter in Pa/K, but nobody would know it.
        if (dimension == Dimension.Energy / Dimension.Volume / Dimension.Temperature)
            return Spell(Around(Simple(Dimension.Energy, "J"), 1, dimension), dimension);

        Rational kilograms = dimension.Kilogram;
        List<List<Factor>> spellings =
        [
            InBaseUnits(dimension),
            Around(Simple(Dimension.Energy, "J"), 1, dimension),
            Around(Simple(Dimension.Power, "W"), 1, dimension),
            Around(Simple(Dimension.Pressure, "Pa"), kilograms, dimension),
            Around(Simple(Dimension.Pressure, "Pa"), kilograms + 1, dimension),
        ];
        return Spell(spellings.MinBy(Awkwardness)!, dimension);
    }

    private List<Factor> Around(Unit derived, Rational power, Dimension dimension) =>
        power.IsZero ? InBaseUnits(dimension) : [new(derived, power), .. InBaseUnits(dimension / derived.Dimension.Pow(power))];

    private List<Factor> InBaseUnits(Dimension dimension)
    {
        Rational volumes = dimension.Metre * Rational.Near(1.0 / 3);
        bool asVolume = volumes.Denominator == 1 || dimension.Metre.Denominator > 1;
        List<Factor> factors =
        [
            asVolume && simple.TryGetValue(Dimension.Volume, out var litre)
                ? new(litre, volumes)
                : new(LengthUnit(asVolume), dimension.Metre),
            new(Simple(Dimension.Amount, "mol"), dimension.Mole),
            new(Simple(Dimension.Mass, "kg"), dimension.Kilogram),
            new(Simple(Dimension.Time, "s"), dimension.Second),
            new(UnitTable.Find("K")!, dimension.Kelvin),
        ];
        return [.. factors.Where(factor => !factor.Power.IsZero)];
    }

    // A case in ft^3 and inches should see its volumes in ft^3.
    private Unit LengthUnit(bool forVolume)
    {
        Unit? cubed = typed.GetValueOrDefault(Dimension.Volume) ?? typed.GetValueOrDefault(Dimension.VolumetricFlow);
        Unit? side = cubed?.Parts.FirstOrDefault(part => part.Dimension == Dimension.Length);
        return forVolume && side is not null ? side : Simple(Dimension.Length, "m");
    }

    private Unit Simple(Dimension dimension, string otherwise) =>
        simple.TryGetValue(dimension, out var unit) && (unit.Offset == 0) ? unit : UnitTable.Find(otherwise)!;

    // Engineers expect m^3, but seldom s^2 or a lone m in a compound.
    private static double Awkwardness(List<Factor> factors) =>
        factors.Sum(factor =>
        {
            double power = Math.Abs(factor.Power.Value);
            bool length = factor.Unit.Dimension == Dimension.Length;
            return 1 + (length ? (power % 3 == 0 ? 0 : 0.5) : Math.Abs(power - 1));
        });

    private static Unit Spell(List<Factor> factors, Dimension dimension)
    {
        static string Raised(Unit unit, Rational power) => power == 1 ? unit.Text : $"{unit.Text}^{power}";

        List<string> above = [.. factors.Where(f => f.Power.Value > 0).Select(f => Raised(f.Unit, f.Power))];
        List<string> below = [.. factors.Where(f => f.Power.Value < 0).Select(f => Raised(f.Unit, -f.Power))];
        string text = string.Join('*', above);
        if (below.Count > 0)
            text = (above.Count == 0 ? "1" : text) + (below.Count == 1 ? $"/{below[0]}" : $"/({string.Join('*', below)})");
        return new Unit(text, dimension, factors.Aggregate(1.0, (size, f) => size * Math.Pow(f.Unit.Factor, f.Power.Value)));
    }

    private sealed record Factor(Unit Unit, Rational Power);
}
