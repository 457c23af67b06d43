using Retort.Cases;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Chemistry;

/// <summary>
/// The mixture at one place: in a stream, in a tank, or anywhere along a tube. It gives each variable its meaning there.
/// </summary>
/// <remarks>
/// A reactor defines what it knows, in any order. The gas law supplies whichever of pressure and volume is left.
/// Definitions are lazy, since a temperature may be given in terms of a conversion, and a concentration needs the temperature.
/// </remarks>
internal sealed class Place(ReactingSystem system, Expr[] amounts, bool flows)
{
    private readonly Dictionary<VariableKind, Func<int, Expr>> definitions = [];
    private readonly Dictionary<(VariableKind, int), Expr?> known = [];
    private Dictionary<Expr, Expr>? shared;
    private Expr? total;

    /// <summary>Molar flows if the mixture flows, else moles.</summary>
    public Expr[] Amounts { get; } = amounts;

    /// <summary>The amounts that would be here if nothing had reacted, against which conversion is counted.</summary>
    public Expr[] Supplied { get; init; } = amounts;

    /// <summary>The share of its scale below which an amount is the solver's noise, and is reported as zero.</summary>
    public double Noise { get; init; } = 1e-21;

    /// <summary>For the outlet of a transient tank, its contents, which have a composition even while nothing flows.</summary>
    public Place? Contents { get; set; }

    /// <summary>The moles in a transient reactor up to here.</summary>
    public Expr[]? Held { get; set; }

    /// <summary>
    /// Whether every reaction is the catalyst's, as in a bed, and not only those with a rate per catalyst mass.
    /// </summary>
    public bool IsPacked { get; set; }

    /// <summary>
    /// What the amounts are divided by to compare them with the scales; see <see cref="ReactingSystem.IsIntensive"/>.
    /// </summary>
    public Expr Measure => this[VariableKind.Measure];

    /// <summary>For a catalyst with gradients inside it, the formulas of its mean rates and of what describes them.</summary>
    public Func<Variable, Expr?>? Particles { get; set; }

    /// <summary>
    /// Whether it is inside a particle, so that whatever it does not define stays a variable of the fluid outside.
    /// </summary>
    public bool IsPore { get; init; }

    public Expr Total => total ??= Sum(Amounts);

    public Expr T => this[VariableKind.Temperature];

    public Expr P => this[VariableKind.Pressure];

    /// <summary>The volumetric flow if the mixture flows, else its volume.</summary>
    public Expr Space => this[VariableKind.Space];

    private Inputs Inputs => system.Inputs;

    public Expr this[VariableKind kind, int index = 0] => Lookup(new Variable(kind, index));

    public void Define(VariableKind kind, Expr value) => definitions[kind] = _ => value;

    public void Define(VariableKind kind, Func<int, Expr> value) => definitions[kind] = value;

    /// <summary>Holds a gas at a volume, so that its pressure follows from the gas law.</summary>
    public void Confine(Expr volume)
    {
        definitions.Remove(VariableKind.Pressure);
        Define(VariableKind.Space, volume);
    }

    /// <summary>A formula in the variables of the case format, in terms of this place.</summary>
    /// <param name="formula">The formula.</param>
    /// <param name="amount">Stands in for the amount of each species, where that must be bounded.</param>
    public Expr Localise(Expr formula, Func<int, Expr>? amount = null) => formula.Substitute(leaf => Meaning(leaf, amount));

    /// <summary>The same, but the parts that a mechanism's formulas share stay shared. All must be defined by then.</summary>
    public Expr LocaliseShared(Expr formula)
    {
        lock (system)
            return formula.Substitute(leaf => Meaning(leaf, null), Inputs.Case.HasMechanism ? shared ??= [] : null);
    }

    public Expr Lookup(Variable variable, Func<int, Expr>? amount = null) =>
        variable.Kind switch
        {
            VariableKind.Moles when Held is not null => Max(Held[variable.Index], 0),
            <= VariableKind.PartialPressure when Contents is not null => Contents.Lookup(
                variable,
                amount is null ? null : Contents.Reported
            ),
            <= VariableKind.Conversion => OfSpecies(variable, amount?.Invoke(variable.Index) ?? Amounts[variable.Index]),
            _ => Cached(variable),
        };

    /// <summary>An amount as it is reported: never negative, and zero once it is used up.</summary>
    public Expr Reported(int species)
    {
        Expr least = system.Traces[species].IsZero
            ? 1e15 * Noise * system.Basis * system.Resolution(species)
            : system.Traces[species];
        return If(Less(least, Amounts[species] / Measure), Amounts[species], 0);
    }

    /// <summary>The rate that reaction j would have if its catalyst were all at the conditions of this place.</summary>
    public Expr IntrinsicRate(int j)
    {
        RateLaw law = system.Reactions[j].Law;
        return law.At(this, i => system.Traces[i] * Measure)
            * (law.IsPerMass || IsPacked ? this[VariableKind.Activity] : One)
            * (Inputs.Case.Sensitivity.Count > 0 ? Inputs.Binder.Multiplier(j) : One);
    }

    /// <summary>The rate of reaction j in a space that holds a given volume and mass of catalyst.</summary>
    public Expr Turnover(int j, Expr volume, Expr mass) =>
        system.Strength * (system.Reactions[j].Law.IsPerMass ? mass : volume) * this[VariableKind.ReactionRate, j];

    /// <summary>Σⱼ νᵢⱼ xⱼ: what some extents or rates of the reactions make of a species.</summary>
    public Expr Formation(int species, Func<int, Expr> ofReaction) =>
        Sum(system.Stoichiometry.Changing[species], j => system.Reactions[j].Nu[species] * ofReaction(j));

    /// <summary>How fast a species is formed in a space that holds a given volume and mass of catalyst.</summary>
    public Expr Production(int species, Expr volume, Expr mass) =>
        system.IsDetailed
            ? system.Strength * volume * this[VariableKind.SpeciesRate, species]
            : Formation(species, j => Turnover(j, volume, mass));

    /// <summary>Σᵢ hᵢ nᵢ for any amounts, at the temperature here.</summary>
    public Expr Enthalpy(Func<int, Expr> amount) =>
        Sum(system.Species, i =>
            amount(i) is { IsZero: false } n ? n * LocaliseShared(system.Thermodynamics.Enthalpies[i]) : Zero
        );

    private Expr? Meaning(Expr leaf, Func<int, Expr>? amount) =>
        leaf switch
        {
            Variable { Owner: not null } foreign => Refuse(foreign.Text!, "it belongs to another place"),
            Aggregate aggregate => Refuse(aggregate.Text, "it is known only once the case is solved"),
            Variable variable => Lookup(variable, amount),
            _ => null,
        };

    private Expr OfSpecies(Variable variable, Expr amount) =>
        variable.Kind switch
        {
            VariableKind.Amount => amount,
            VariableKind.Concentration => amount / Space,
            VariableKind.MoleFraction when IsPore && system.Thermodynamics.IsGas => PorePressure(amount) / P,
            VariableKind.PartialPressure when IsPore && system.Thermodynamics.IsGas => PorePressure(amount),
            VariableKind.MoleFraction => amount / Total,
            VariableKind.PartialPressure when system.Thermodynamics.IsGas => amount / Total * P,
            VariableKind.MolarFlow when flows => amount,
            VariableKind.Moles => amount * Holdup(variable),
            VariableKind.Conversion when !Supplied[variable.Index].IsZero => 1 - amount / Supplied[variable.Index],
            _ => Unavailable(variable),
        };

    private Expr PorePressure(Expr concentration) =>
        concentration * system.Thermodynamics.Compressibility * Constants.GasConstant * T;

    /// <summary>Moles held per amount: 1 in a closed vessel, and the residence time in a stirred tank.</summary>
    private Expr Holdup(Variable variable) =>
        !flows ? One
        : definitions.TryGetValue(VariableKind.Moles, out var residenceTime) ? residenceTime(0)
        : Unavailable(variable);

    // Messages and tables look variables up after the derivation, on whichever thread needs them.
    private Expr Cached(Variable variable)
    {
        lock (system)
        {
            var key = (variable.Kind, variable.Index);
            if (known.TryGetValue(key, out var value))
                return value ?? Refuse(variable.Text, "it would depend on itself", variable.ToString());

            // While it is being defined it is known as null, which is how a circle shows.
            known[key] = null;
            value = definitions.TryGetValue(variable.Kind, out var definition) ? definition(variable.Index) : Derive(variable);
            known.Remove(key);

            // A refusal points at one use of the variable, so it is made afresh for each.
            return value is Missing ? value : known[key] = value;
        }
    }

    private Expr Derive(Variable variable) =>
        variable.Kind switch
        {
            VariableKind.Measure when !IsPore => !system.IsIntensive ? One
            : system.Thermodynamics.IsGas ? Total
            : Space,
            VariableKind.TotalConcentration when Contents is null => TotalConcentration(),
            not (VariableKind.ReactionRate or VariableKind.SpeciesRate) when IsPore => variable,
            _ when Particles?.Invoke(variable) is { } formula => Localise(formula),
            VariableKind.TotalMoles when Held is not null => Sum(Held),
            not (VariableKind.Space or VariableKind.VolumetricFlow or VariableKind.TotalFlow) when Contents is not null =>
                Contents.Lookup(variable),
            VariableKind.ReactionRate => IntrinsicRate(variable.Index),
            VariableKind.SpeciesRate => SpeciesRate(variable),
            VariableKind.Space => Localise(system.Thermodynamics.Compressibility) * Total * Constants.GasConstant * T / P,
            VariableKind.Pressure => GasPressure(),
            VariableKind.VolumetricFlow when flows => Space,
            VariableKind.Volume when !flows => Space,
            VariableKind.TotalFlow when flows => Total,
            VariableKind.TotalMoles => Total * Holdup(variable),
            VariableKind.Activity
                when !(system.IsIntensive && Inputs.Case.Reactors.Any(r => r.Catalyst.Deactivation is not null)) => One,
            VariableKind.Effectiveness
                when !(Inputs.Case.IsNetwork && Inputs.Case.Reactors.Any(r => r.Catalyst.HasGradients))
                    || Particles is not null => One,
            _ => Inputs.Moment?.Of(variable) ?? Unavailable(variable),
        };

    // At a given pressure it does not depend on the amounts, which keeps them out of the slopes of third bodies.
    private Expr TotalConcentration() =>
        definitions.ContainsKey(VariableKind.Space) || IsPore
            ? Total / Space
            : P / (Localise(system.Thermodynamics.Compressibility) * Constants.GasConstant * T);

    // P V = Z n R T, where Z may itself depend on P.
    private Expr GasPressure()
    {
        Expr ideal = Total * Constants.GasConstant * T / Space;
        Expr Compressibility(Expr pressure) =>
            Localise(
                system.Thermodynamics.Compressibility.Substitute(leaf =>
                    leaf switch
                    {
                        Variable { Kind: VariableKind.Pressure } => pressure,
                        Variable { Kind: VariableKind.PartialPressure } partial => pressure
                            * new Variable(VariableKind.MoleFraction, partial.Index),
                        _ => null,
                    }
                )
            );

        return Calculus.Root(pressure => pressure - Compressibility(pressure) * ideal, ideal);
    }

    private Expr SpeciesRate(Variable variable)
    {
        bool perMass =
            Inputs.Binder.Try(() => Inputs.Binder.Expressions.Names.SpeciesRateDimension(variable.Index))
            == Dimension.RatePerMass;
        Expr Rate(int j) =>
            this[VariableKind.ReactionRate, j]
            * (perMass || !system.Reactions[j].Law.IsPerMass ? One : this[VariableKind.CatalystDensity]);

        return Formation(variable.Index, Rate);
    }

    private Missing Unavailable(Variable variable) =>
        Refuse(
            variable.Text,
            variable.Kind switch
            {
                VariableKind.Conversion => $"no {system.Names[variable.Index]} is supplied",
                VariableKind.PartialPressure => "a liquid has no partial pressures",
                VariableKind.Moles or VariableKind.TotalMoles =>
                    "only a single tank has one amount held (integral(C_A) adds up a tube or a train)",
                VariableKind.MolarFlow or VariableKind.TotalFlow or VariableKind.VolumetricFlow => Inputs.Case.IsBatch
                    ? "nothing flows out of a batch or semibatch reactor"
                    : "the outflow follows from it",
                VariableKind.Activity or VariableKind.Effectiveness =>
                    $"only a reactor has a catalyst (name one, as in R1.{variable})",
                VariableKind.Time => "a steady state has no time (tau is the space time)",
                VariableKind.CoolantTemperature => "there is no coolant here",
                VariableKind.Length => "only a tube has a length",
                VariableKind.Thiele or VariableKind.WeiszPrater =>
                    "it needs a catalyst with a diffusivity, on which that reaction runs",
                VariableKind.Mears => "it needs a catalyst with a film-coefficient, on which that reaction runs",
                _ => "it has no meaning at this place",
            },
            variable.ToString()
        );

    private Missing Refuse(Snippet? text, string reason, string name = "") =>
        new Missing(name, user =>
            Diagnostic.Error(
                "not-available",
                text?.Span ?? Inputs.Case.Span,
                $"{text?.Text ?? name} cannot be used in {user}: {reason}."
            )
        );
}
