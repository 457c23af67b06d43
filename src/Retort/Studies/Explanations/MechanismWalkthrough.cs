using Retort.Cases;
using Retort.Diagnostics;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Studies;

/// <summary>
/// The derivation for a mechanism file: each balance once, for species i and reaction j, and not thousands of times.
/// </summary>
internal sealed class MechanismWalkthrough(Explanation explanation)
{
    private const int MostReactionsListed = 30;

    private static readonly Expr R = Units.Constants.GasConstant;
    private static readonly Glyph T = new("T");
    private static readonly Glyph P = new("P");
    private static readonly Glyph V = new("V");
    private static readonly Glyph Time = new("t");
    private static readonly Glyph Held = new("N", "i");
    private static readonly Glyph Flow = new("F", "i");
    private static readonly Glyph Fed = new("F", "i0");
    private static readonly Glyph Formed = new("r", "i");
    private static readonly Glyph Nu = new("nu", "ij");
    private static readonly Glyph Enthalpy = new("h", "i");
    private static readonly Glyph HeatCapacity = new("cp", "i");
    private static readonly Glyph K = new("k", "j");

    private CaseDefinition Case => explanation.Model.Case;

    private IEnumerable<ElementaryRate> Rates => Case.Reactions.Select(reaction => reaction.Elementary).OfType<ElementaryRate>();

    private bool HasRates => Case.Reactors.Any(reactor => reactor.Kind != ReactorKind.Equilibrium);

    public Derivation Walk()
    {
        Part[] parts =
        [
            new("The problem", [.. Problem()]),
            new("Balances", [.. Case.Reactors.DistinctBy(reactor => (reactor.Kind, reactor.Heat is null)).SelectMany(Balances)]),
            new("Rate law", HasRates ? [.. RateLaw(), .. RateConstants()] : []),
            new("Thermodynamics", [.. Thermodynamics()]),
            new("Evaluate", [.. Walkthrough.Evaluate(explanation.Solutions)]),
        ];
        return new Derivation(explanation.Title, Array.FindAll(parts, part => part.Passages.Count > 0));
    }

    private static Summation OverSpecies(Expr term) => new(new Glyph("i"), term);

    private IEnumerable<Passage> Problem()
    {
        yield return new Sentence(
            $"There are {Prose.Count(Case.Species.Count)} species, i, and {Prose.Count(Case.Reactions.Count)} reactions, j."
        );
        foreach (var reaction in explanation.Model.System.Reactions.Where(IsListed))
            yield return new Sentence($"{Prose.Capitalised(reaction.Name)}: {reaction.Definition.Equation.Text}");
        yield return new Sentence(
            string.Join(' ', explanation.Model.Inputs.Assumptions.Append(explanation.Premise).OfType<string>())
        );
    }

    private bool IsListed(Chemistry.Reaction reaction) =>
        HasRates && (Case.Reactions.Count <= MostReactionsListed || reaction.Definition.Elementary is null);

    private IEnumerable<Passage> Balances(ReactorDefinition reactor)
    {
        string name = Case.IsNetwork ? $"{reactor.Name}, and any like it," : "The reactor";
        bool isIdeal =
            (reactor.Dispersion ?? reactor.Peclet) is null && !reactor.Catalyst.HasGradients && !(reactor.IsTube && Case.HasTime);
        var (kind, equations) = reactor.Kind switch
        {
            ReactorKind.Equilibrium => ("comes to the least Gibbs energy that its elements, k, allow", AtRest()),
            ReactorKind.Batch or ReactorKind.Semibatch when isIdeal => ("is well mixed and has no outlet", InVessel(reactor)),
            ReactorKind.Cstr when isIdeal => ("is a stirred tank", InTank()),
            _ when reactor.IsTube && isIdeal => ("has plug flow", InTube()),
            _ => ("has the balances that docs/equations.md gives for its type, with the rates below", []),
        };
        return [new Sentence($"{name} {kind}."), .. reactor.Heat is null ? equations.SkipLast(1) : equations];
    }

    // Each of these ends with its energy balance.
    private static Equality[] AtRest() =>
        [
            new(
                new Glyph("g", "i") / (R * T) + Ln(new Glyph("P", "i") / new Glyph("P", "std")),
                new Summation(new Glyph("k"), new Glyph("a", "ik") * new Glyph("lambda", "k")),
                "a counts atoms"
            ),
            new(OverSpecies(new Glyph("a", "ik") * (Flow - Fed)), 0),
            new(OverSpecies(Flow * Enthalpy - Fed * new Glyph("h", "i0")), new Glyph("Q")),
        ];

    private static Equality[] InVessel(ReactorDefinition reactor)
    {
        bool isFed = reactor.Kind == ReactorKind.Semibatch;
        Expr work = reactor.HoldsPressure ? 0 : V * new Slope(P, Time);
        return
        [
            new(new Slope(Held, Time), (isFed ? Fed : Zero) + Formed * V),
            new(P * V, R * T * OverSpecies(Held), "the gas law"),
            new(OverSpecies(Held * HeatCapacity) * new Slope(T, Time), Gains(isFed) + work),
        ];
    }

    private Equality[] InTank() =>
        [
            new(Case.HasTime ? new Slope(Held, Time) : Zero, Fed - Flow + Formed * V),
            new(P * new Glyph("v"), R * T * OverSpecies(Flow), "the gas law"),
            Case.HasTime
                ? new(OverSpecies(Held * HeatCapacity) * new Slope(T, Time), Gains(isFed: true) + V * new Slope(P, Time))
                : new(0, Gains(isFed: true)),
        ];

    private static Equality[] InTube() =>
        [
            new(new Slope(Flow, V), Formed),
            new(P * new Glyph("v"), R * T * OverSpecies(Flow), "the gas law"),
            new(OverSpecies(Flow * HeatCapacity) * new Slope(T, V), new Glyph("q") - OverSpecies(Enthalpy * Formed)),
        ];

    private static Expr Gains(bool isFed) =>
        new Glyph("Q")
        - V * OverSpecies(Enthalpy * Formed)
        - (isFed ? OverSpecies(Fed * (Enthalpy - new Glyph("h", "i0"))) : Zero);

    private IEnumerable<Passage> RateLaw()
    {
        var (rate, constant) = (new Glyph("r", "j"), new Glyph("Kc", "j"));
        yield return new Equality(Formed, new Summation(new Glyph("j"), Nu * rate));
        yield return new Equality(rate, K * (new Glyph("C", "left") - new Glyph("C", "right") / constant));
        yield return new Sentence(
            "Each C is the product of the concentrations on that side, raised to their orders. An irreversible reaction lacks "
                + "the second term, and one with its own reverse constant has that in place of k/Kc."
        );
        yield return new Equality(
            Ln(constant),
            OverSpecies(Nu * (Ln(new Glyph("P", "std") / (R * T)) - new Glyph("g", "i") / (R * T)))
        );
        if (Rates.Count() < Case.Reactions.Count)
        {
            yield return new Sentence(
                "The reactions that the case writes itself have the rate laws and the heats that it gives."
            );
        }
    }

    private IEnumerable<Passage> RateConstants()
    {
        var (m, low, high, reduced, f) = (
            new Glyph("M"),
            new Glyph("k", "low"),
            new Glyph("k", "high"),
            new Glyph("Pr"),
            new Glyph("F")
        );
        Expr arrhenius = new Glyph("A") * Pow(T, new Glyph("b")) * Exp(-new Glyph("E") / (R * T));
        Cell[] Form(ElementaryRate rate) =>
            rate.Constant switch
            {
                Arrhenius when rate.Collider is null => ["elementary", arrhenius],
                Arrhenius => ["three-body", m * arrhenius],
                Falloff { IsActivated: true } => ["chemically activated", low * f / (1 + reduced)],
                Falloff { Broadening: null } => ["Lindemann falloff", high * reduced / (1 + reduced)],
                Falloff { Broadening: Sri } => ["SRI falloff", high * f * reduced / (1 + reduced)],
                Falloff => ["Troe falloff", high * f * reduced / (1 + reduced)],
                PressureTable => ["PLOG", "ln k is linear in ln P between levels"],
                _ => ["Chebyshev", "log k is a polynomial in 1/T and log P"],
            };

        var forms = Rates.Select(Form).GroupBy(form => form[0].Text).OrderByDescending(alike => alike.Count());
        yield return new Grid([
            ["form", "k", "reactions"],
            .. forms.Select(Cell[] (alike) => [.. alike.First(), Prose.Count(alike.Count())]),
        ]);
        if (Rates.Any(rate => rate.Collider is not null))
        {
            yield return new Equality(
                m,
                OverSpecies(new Glyph("epsilon", "ij") * new Glyph("C", "i")),
                "with the file's efficiencies"
            );
        }

        if (Rates.Any(rate => rate.Constant is Falloff))
            yield return new Equality(reduced, low * m / high);
    }

    private static IEnumerable<Passage> Thermodynamics() =>
        [
            new Sentence("The file gives each species' cp, h and s as functions of T. h includes the enthalpy of formation."),
            new Equality(new Glyph("g", "i"), Enthalpy - T * new Glyph("s", "i"), "at the standard pressure"),
        ];
}
