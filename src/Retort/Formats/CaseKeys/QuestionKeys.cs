using static Retort.Formats.Shape;

namespace Retort.Formats;

/// <summary>The keys of what a case asks.</summary>
internal static class QuestionKeys
{
    private static readonly Shape Ranges = Named(TextKind.Input, new ListShape(Expression));
    private static readonly Key Settings = new("set", Named(TextKind.Input, Value()), "The new value of each input.");

    public static readonly KeySet Change = new(
        "a change",
        new("at", Value("s"), "The time at which it happens."),
        new("when", Expression, "The condition on which it happens, such as T > 350 K."),
        Settings
    );

    public static readonly KeySet Range = new(
        "a range",
        new("from", Expression, "The first value."),
        new("to", Expression, "The last value."),
        new("points", Text, "How many values there are."),
        new("spacing", Word("linear", "log"), "The default is linear.")
    );

    public static readonly KeySet Design = new(
        "design",
        new("vary", Ranges, "The inputs to find, each with its lowest and its highest value."),
        new("such-that", Several(Expression), "The conditions to meet, such as X_A = 0.9."),
        new("minimize", Expression, "What to make least."),
        new("maximize", Expression, "What to make greatest."),
        new("minimise", Expression, "What to make least."),
        new("maximise", Expression, "What to make greatest.")
    );

    public static readonly KeySet Uncertainty = new(
        "uncertainty",
        new(
            "inputs",
            Named(TextKind.Input, Expression),
            "Each as normal(mean, deviation), uniform(a, b) or lognormal(median, sigma)."
        ),
        new("samples", Text, "How many are drawn. The default is 10000."),
        new("seed", Text, "The same seed gives the same samples. The default is 1."),
        new("percentiles", Several(Text), "Those to report, as in [5, 50, 95]."),
        new("sobol", Word("true", "false", "yes", "no"), "Whether to find each input's share of the variance."),
        new("steady-state", Word("lowest", "highest"), "Which one a sample takes where there are several.")
    );

    public static readonly KeySet Measurement = new(
        "a measurement",
        new("column", Text, "The column that holds it, as NAME or NAME in UNIT."),
        new("sigma", Expression, "Its standard deviation, as a quantity or in % of each value.")
    );

    private static readonly Key Measured = new(
        "measured",
        Named(TextKind.Expression, Either(Text, Measurement)),
        "What was measured, and its column, as in {C_A: CA}."
    );

    private static readonly Key Estimate = new(
        "estimate",
        Either(Several(new TextShape(TextKind.Input)), Ranges),
        "The inputs to fit, starting from their values in the case."
    );

    public static readonly KeySet Rival = new(
        "a rival",
        new("set", Named(TextKind.Input, new AnyShape()), "The entries of the case that this model replaces."),
        Measured,
        Estimate
    );

    public static readonly KeySet Fit = new(
        "fit",
        new("data", Several(new TextShape(TextKind.File)), "The tables of measurements: CSV, other text or xlsx."),
        new("sheet", Text, "The sheet of a workbook."),
        new("conditions", Named(TextKind.Input, Text), "What each row sets, and its column, as in {t: time}."),
        Measured,
        Estimate,
        new("sigma-is", Word("relative", "absolute"), "Whether each sigma is only a weight (the default), or the true error."),
        new("compare", Named(TextKind.Free, Rival), "Rival models, which are fitted to the same data and ranked."),
        new("next-experiment", Ranges, "The ranges of conditions in which to look for the most telling run.")
    );

    public static readonly KeySet Solver = new(
        "solver",
        new Key("relative-tolerance", Value(""), "Rarely needed: the default gives six correct digits.")
    );
}
