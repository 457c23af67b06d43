namespace Retort.Tests;

/// <summary>Isothermal cases in SI with a flow of 1 m³/s, so that a volume and a space time are the same number.</summary>
internal static class Ideal
{
    public const double R = 8.31446261815324;
    public const string FirstOrder = "{equation: A -> B, k: 1 1/s}";
    public const string Series = FirstOrder + ", {equation: B -> C, k: 0.5 1/s}";

    /// <summary>A liquid in a reactor that has no size or end yet.</summary>
    /// <param name="type">batch, cstr, pfr or packed-bed.</param>
    /// <param name="reactions">The items of the list of reactions.</param>
    /// <param name="start">The concentrations of the charge or the feed.</param>
    public static Case Liquid(string type, string reactions, string start = "A: 1 mol/m^3") =>
        Case.Parse(
            $$"""
            fluid: liquid
            reactions: [{{reactions}}]
            {{(type == "batch" ? "initial:" : "feed:\n  volumetric-flow: 1 m^3/s")}}
              concentrations: { {{start}} }
              temperature: 400 K
            reactor: {type: {{type}}}
            """
        );

    public static Case Liquid(string type, double seconds, string reactions, string start = "A: 1 mol/m^3") =>
        type == "batch"
            ? Liquid(type, reactions, start).With("time", seconds, "s")
            : Liquid(type, reactions, start).With("reactor.volume", seconds, "m^3");

    /// <summary>The same for a gas at 400 K, whose pressure follows from its concentrations.</summary>
    public static Case Gas(string type, string reactions, string start = "A: 1 mol/m^3") =>
        Liquid(type, reactions, start).With("fluid", "gas");

    /// <summary>A → B with −rA = k·CAⁿ and k = 1 in SI.</summary>
    public static string OfOrder(double order) =>
        FormattableString.Invariant($"{{equation: A -> B, -r_A: (1 mol/(m^3*s)) * (C_A / (1 mol/m^3))^{order}}}");

    /// <summary>The variable that measures the space time in a reactor of this type.</summary>
    public static string Clock(string type) => type == "batch" ? "t" : "tau";

    /// <summary>Solves a case for one report line.</summary>
    public static Result Ask(this Case problem, string expression) =>
        Solve.One(problem.With("report.answer", expression))["answer"];

    /// <summary>The only error of a case that must be refused as wrong input.</summary>
    public static Diagnostic Mistake(this Case problem) => Assert.Single(Solve.Errors(problem, Status.InvalidInput));
}
