namespace Retort.Tests;

/// <summary>Sweeps of 48 points that between them use all that lanes can do, and meet all that they cannot.</summary>
internal static class LaneCases
{
    private const string Robertson = """
        fluid: liquid
        parameters: {k1: 0.04 1/s}
        reactions:
          - {equation: A -> B, rate: k1 * C_A}
          - {equation: B -> A, rate: (1e4 L/(mol*s)) * C_B * C_C}
          - {equation: B -> C, rate: (3e7 L/(mol*s)) * C_B^2}
        initial: {concentrations: {A: 1 mol/L}}
        reactor: {type: batch}
        time: 1e5 s
        sweep: {k1: {from: 0.02 1/s, to: 0.06 1/s, points: 48}}

        """;

    private const string Tube = """
        fluid: {phase: liquid, heat-capacity: 4 kJ/(L*K)}
        reactions:
          - {equation: A -> B, k: 'arrhenius(0.01 1/s, 60 kJ/mol, 320 K)', heat-of-reaction: -80 kJ/mol}
          - {equation: B -> C, k: 'arrhenius(0.001 1/s, 80 kJ/mol, 320 K)', heat-of-reaction: -60 kJ/mol}
        feed: {temperature: 320 K, volumetric-flow: 1 L/s, concentrations: {A: 2 mol/L}}
        sweep: {feed.temperature: {from: 300 K, to: 340 K, points: 48}}

        """;

    private const string Cooled = "heat: {Ua: 100 W/(L*K), coolant: {temperature: 320 K}}";

    /// <summary>Each with the least number of its points that lanes must settle.</summary>
    public static Dictionary<string, (string Text, int InLanes)> All { get; } =
        new()
        {
            ["stiff"] = (Robertson + "report: {A: C_A, B: C_B, half: 'at(t, X_A = 0.5)', most: max(C_B)}", 48),
            ["summary"] = (Tube + $"reactor: {{type: pfr, volume: 200 L, {Cooled}}}", 44),
            ["probes"] = (
                Tube
                    + $$"""
                    reactor: {type: pfr, volume: 200 L, {{Cooled}}}
                    report: {a: integral(C_B), b: min(T), c: 'at_max(V, C_B)', d: 'at(T, C_A <= 1.2 M)', e: T - start(T), f: 'selectivity(B, A)'}
                    """,
                44
            ),
            ["until"] = (
                Tube + $"reactor: {{type: pfr, {Cooled}}}\nuntil: X_A = 0.9\nreport: {{V: V, tau: tau, hot: max(T), Q: Q}}",
                48
            ),
            ["never met in some"] = (
                Tube + $"reactor: {{type: pfr, volume: 200 L, {Cooled}}}\nreport: {{V: 'at(V, T = 345 K)'}}",
                12
            ),
            ["pressure runs out in some"] = (
                """
                fluid: gas
                reactions: [{equation: A -> 2 B, rate: (2e-4 m^3/(kg*s)) * C_A}]
                feed: {temperature: 500 K, pressure: 5 bar, molar-flows: {A: 1 mol/s}}
                reactor: {type: packed-bed, catalyst: {mass: 20 kg}, pressure-drop: {alpha: 0.01 1/kg}}
                sweep: {reactor.catalyst.mass: {from: 5 kg, to: 90 kg, points: 8}, feed.pressure: {from: 2 bar, to: 9 bar, points: 6}}
                report: {X: X_A, P: P}
                """,
                20
            ),
            ["a reactant runs out in some"] = (
                """
                fluid: liquid
                parameters: {k: 1 mol/(m^3*s)}
                reactions: [{equation: A -> B, rate: k * (C_A / (1 mol/m^3))^0.4}, {equation: B -> C, k: 0.1 1/s}]
                initial: {concentrations: {A: 1 mol/m^3}}
                reactor: {type: batch}
                time: 2 s
                sweep: {k: {from: 0.1 mol/(m^3*s), to: 2 mol/(m^3*s), points: 48}}
                report: {A: C_A, B: C_B}
                """,
                16
            ),
            ["impossible inputs in some"] = (
                """
                fluid: liquid
                reactions: [{equation: A + B -> C, k: 1 L/(mol*s)}]
                initial: {concentrations: {A: 1 M, B: 1 M}}
                reactor: {type: batch}
                time: 3 s
                sweep: {initial.concentrations.B: {from: -0.5 M, to: 4.2 M, points: 48}}
                report: {A: C_A, B: C_B}
                """,
                42
            ),
            ["start-up of tanks"] = (
                """
                fluid: liquid
                reactions: [{equation: 2 A -> B, k: 0.05 L/(mol*s)}]
                feed: {volumetric-flow: 1 L/s, concentrations: {A: 2 M}}
                initial: {concentrations: {B: 0.1 M}}
                reactor: {type: cstr, volume: 30 L, series: 3}
                time: 40 s
                sweep: {feed.volumetric-flow: {from: 0.5 L/s, to: 3 L/s, points: 48}}
                report: {A: C_A, made: integral(F_B), first: start(C_B)}
                """,
                48
            ),
            ["semibatch"] = (
                """
                fluid: liquid
                reactions: [{equation: A + B -> C, k: 0.05 L/(mol*s)}]
                feed: {volumetric-flow: 0.1 L/s, concentrations: {B: 2 M}}
                initial: {concentrations: {A: 1 M}}
                reactor: {type: semibatch, volume: 5 L}
                time: 60 s
                sweep: {time: {from: 0 s, to: 94 s, points: 48}}
                report: {X: X_A, V: V, B: max(C_B)}
                """,
                46
            ),
        };
}
