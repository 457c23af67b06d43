namespace Retort.Units;

/// <summary>Powers of the five base quantities that reaction engineering needs.</summary>
internal sealed record Dimension(Rational Kilogram, Rational Metre, Rational Second, Rational Mole, Rational Kelvin)
{
    public static readonly Dimension None = new(0, 0, 0, 0, 0);
    public static readonly Dimension Mass = new(1, 0, 0, 0, 0);
    public static readonly Dimension Length = new(0, 1, 0, 0, 0);
    public static readonly Dimension Time = new(0, 0, 1, 0, 0);
    public static readonly Dimension Amount = new(0, 0, 0, 1, 0);
    public static readonly Dimension Temperature = new(0, 0, 0, 0, 1);

    public static readonly Dimension Area = Length * Length;
    public static readonly Dimension Volume = Area * Length;
    public static readonly Dimension Force = Mass * Length / Time / Time;
    public static readonly Dimension Pressure = Force / Area;
    public static readonly Dimension Energy = Force * Length;
    public static readonly Dimension Power = Energy / Time;
    public static readonly Dimension Density = Mass / Volume;
    public static readonly Dimension Viscosity = Pressure * Time;
    public static readonly Dimension Concentration = Amount / Volume;
    public static readonly Dimension MolarMass = Mass / Amount;
    public static readonly Dimension MolarFlow = Amount / Time;
    public static readonly Dimension MassFlow = Mass / Time;
    public static readonly Dimension VolumetricFlow = Volume / Time;
    public static readonly Dimension MolarEnergy = Energy / Amount;
    public static readonly Dimension MolarHeatCapacity = MolarEnergy / Temperature;
    public static readonly Dimension SpecificHeatCapacity = Energy / Mass / Temperature;
    public static readonly Dimension VolumetricHeatCapacity = Energy / Volume / Temperature;
    public static readonly Dimension Conductance = Power / Temperature;
    public static readonly Dimension RatePerVolume = MolarFlow / Volume;
    public static readonly Dimension RatePerMass = MolarFlow / Mass;

    public bool IsNone => this == None;

    public static Dimension operator *(Dimension a, Dimension b) =>
        new(a.Kilogram + b.Kilogram, a.Metre + b.Metre, a.Second + b.Second, a.Mole + b.Mole, a.Kelvin + b.Kelvin);

    public static Dimension operator /(Dimension a, Dimension b) => a * b.Pow(-1);

    public Dimension Pow(Rational power) => new(Kilogram * power, Metre * power, Second * power, Mole * power, Kelvin * power);

    /// <summary>The SI unit, such as <c>m^3/(mol*s)</c>; empty for a pure number.</summary>
    public override string ToString() => UnitSystem.SI.UnitFor(this).Text;
}
