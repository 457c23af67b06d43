namespace Retort.Tests;

/// <summary>A cooled tank with a first-order exothermic reaction, both as a case and worked by hand.</summary>
/// <remarks>
/// With time in space times, dX/dt = Da (1 − X) − X and dT/dt = T0 − T − κ (T − Tc) + ΔT Da (1 − X).
/// The tank holds 100 L, and its feed of 1 L/s carries 4000 W/K.
/// </remarks>
internal sealed record ExothermicTank
{
    public double Feed { get; init; } = 300;

    public double Coolant { get; init; } = 300;

    /// <summary>ΔT, the adiabatic rise.</summary>
    public double Rise { get; init; } = 150;

    /// <summary>κ = UA / (v ρ cp).</summary>
    public double Cooling { get; init; } = 0.5;

    /// <summary>E / R.</summary>
    public double Activation { get; init; } = 10_000;

    public double DamkohlerAt350 { get; init; } = 1.2;

    public Case Case =>
        Case.Parse(
            FormattableString.Invariant(
                $$"""
                fluid: {phase: liquid, heat-capacity: 4 kJ/(L*K)}
                reactions:
                  - equation: A -> B
                    k: ({{DamkohlerAt350 / 100}} 1/s) * exp(({{Activation}} K) * (1 / (350 K) - 1 / T))
                    heat-of-reaction: {{-Rise}} kJ/mol
                feed:
                  temperature: {{Feed}} K
                  volumetric-flow: 1 L/s
                  concentrations: {A: 4 mol/L}
                reactor:
                  type: cstr
                  volume: 100 L
                  heat:
                    UA: {{4 * Cooling}} kW/K
                    coolant: {temperature: {{Coolant}} K}
                report: {T: T, X: X_A, V: V in L}
                """
            )
        );

    public static ExothermicTank Random(SeededDraw draw) =>
        new()
        {
            Feed = draw.Between(280, 330),
            Coolant = draw.Between(290, 330),
            Cooling = draw.LogBetween(0.05, 3),
            Rise = draw.Between(100, 350),
            Activation = draw.Between(7000, 16_000),
            DamkohlerAt350 = draw.LogBetween(0.1, 3),
        };

    public double Damkohler(double t) => DamkohlerAt350 * Math.Exp(Activation * (1 / 350.0 - 1 / t));

    public double Conversion(double t) => Damkohler(t) / (1 + Damkohler(t));

    /// <summary>The feed temperature that makes a temperature steady.</summary>
    public double FeedFor(double t) => t + Cooling * (t - Coolant) - Rise * Conversion(t);

    /// <summary>Every steady temperature, from a scan in steps of under 0.01 K over all conversions.</summary>
    public double[] States()
    {
        double cold = (Feed + Cooling * Coolant) / (1 + Cooling);
        return SecondRoute.Roots(t => FeedFor(t) - Feed, cold - 1, cold + Rise / (1 + Cooling) + 1, 50_000);
    }

    /// <summary>The temperatures at which two states merge: first ignition, then extinction.</summary>
    public double[] Folds() => SecondRoute.Roots(Determinant, 250, 700);

    public double[] HopfPoints() => [.. SecondRoute.Roots(Trace, 250, 700).Where(t => Determinant(t) > 0)];

    public bool IsStable(double t) => Determinant(t) > 0 && Trace(t) < 0;

    public string Kind(double t) =>
        Determinant(t) < 0
            ? "saddle"
            : $"{(Trace(t) < 0 ? "stable" : "unstable")} {(Trace(t) * Trace(t) < 4 * Determinant(t) ? "focus" : "node")}";

    private double Trace(double t) => Feedback(t) - (1 + Damkohler(t)) - (1 + Cooling);

    private double Determinant(double t) => (1 + Damkohler(t)) * (1 + Cooling) - Feedback(t);

    /// <summary>How the heat released grows with T at a fixed conversion.</summary>
    private double Feedback(double t) => Rise * Conversion(t) * Activation / (t * t);
}
