using Retort.Cases;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;
using static Retort.Units.Constants;

namespace Retort.Chemistry;

/// <summary>The properties of an ideal mixture, as formulas in the variables of the case format.</summary>
/// <remarks>"Amount" means moles in a vessel and molar flow in a stream, so a heat capacity is in J/K or in W/K.</remarks>
internal sealed class Thermodynamics
{
    public static readonly Variable T = new(VariableKind.Temperature);
    public static readonly Variable P = new(VariableKind.Pressure);

    private readonly Inputs inputs;
    private readonly Expr[] formationEnthalpies;
    private readonly Expr[] entropies;
    private readonly Expr[] molarHeatCapacities;

    // Null for a species whose heat capacity is not that of a file.
    private readonly SpeciesPolynomials?[] polynomials;

    public Thermodynamics(Inputs inputs)
    {
        this.inputs = inputs;
        FluidDefinition fluid = inputs.Case.Fluid;
        SpeciesPolynomials?[] data = [.. Species.Select(s => s.Data is null ? null : new SpeciesPolynomials(s.Data, Terms))];
        polynomials = [.. data.Select((given, i) => (fluid.HeatCapacity ?? Species[i].HeatCapacity) is null ? given : null)];
        Formulas = [.. Species.Select(FormulaOf)];
        MolarMasses = [.. Species.Select((species, i) => MolarMass(species, Formulas[i]))];
        formationEnthalpies = Each(
            "enthalpy-of-formation",
            s => s.FormationEnthalpy,
            i => data[i] is { } given ? given.StandardEnthalpy : (Expr?)null,
            Dimension.MolarEnergy,
            (value, dimension) => inputs.Fixed(value, dimension)
        );
        entropies = Each(
            "entropy",
            s => s.Entropy,
            i => data[i] is { } given ? given.StandardEntropy : (Expr?)null,
            Dimension.MolarHeatCapacity,
            (value, dimension) => inputs.Fixed(value, dimension)
        );
        Compressibility = inputs.Local(fluid.Compressibility, Dimension.None, Bound.Positive) ?? 1;
        Density = inputs.Local(fluid.Density, Dimension.Density, Bound.Positive);
        Viscosity = inputs.Local(fluid.Viscosity, Dimension.Viscosity, Bound.Positive)
            ?? Inputs.Absent(
                "the viscosity",
                fluid.Span,
                $"Write 'fluid: {{phase: {(IsGas ? "gas" : "liquid")}, viscosity: ...}}'."
            );
        molarHeatCapacities = Each(
            "cp",
            s => s.HeatCapacity,
            i => data[i]?.HeatCapacity,
            Dimension.MolarHeatCapacity,
            (value, dimension) => inputs.Local(value, dimension, Bound.Positive)
        );
        HeatCapacity = fluid.HeatCapacity is { } whole ? MixtureHeatCapacity(whole) : Total(molarHeatCapacities);
    }

    public bool IsGas => inputs.Case.Fluid.IsGas;

    public TemperatureTerms Terms => field ??= new TemperatureTerms(T);

    /// <summary>Whether any species takes its heat capacity from a file.</summary>
    public bool HasPolynomials => Array.Exists(polynomials, given => given is not null);

    /// <summary>The largest jump of a species' enthalpy between its ranges. Energy is conserved no better than that.</summary>
    public double Mismatch => polynomials.Max(given => given?.Mismatch ?? 0);

    /// <summary>Each species' molar enthalpy, which includes that of its formation.</summary>
    public Expr[] Enthalpies =>
        field ??= [
            .. polynomials.Select(
                (given, i) =>
                    given is null
                        ? formationEnthalpies[i] + OverTemperature(molarHeatCapacities[i], StandardTemperature, T)
                        : given.Enthalpy + (formationEnthalpies[i] - given.StandardEnthalpy)
            ),
        ];

    public Formula?[] Formulas { get; }

    /// <summary>For each element, how many atoms of it each species has, as far as the formulas are known.</summary>
    public List<double[]> Elements =>
        [
            .. Formulas
                .SelectMany(formula => formula?.Atoms.Keys ?? [])
                .Distinct()
                .Select(element => Array.ConvertAll(Formulas, formula => formula?.Atoms.GetValueOrDefault(element) ?? 0)),
        ];

    public Expr[] MolarMasses { get; }

    public Expr Compressibility { get; }

    /// <summary>The density, if the case gives it.</summary>
    public Expr? Density { get; }

    public Expr Viscosity { get; }

    /// <summary>The heat capacity of the whole amount.</summary>
    public Expr HeatCapacity { get; }

    /// <summary>The mass of the whole amount. A gas's density changes, so one that is given holds for the feed alone.</summary>
    public Expr Mass =>
        Density is null || (IsGas && MolarMasses.All(mass => mass.IsKnown())) ? Total(MolarMasses)
        : IsGas ? new Variable(VariableKind.FeedMass)
        : Density * new Variable(VariableKind.Space);

    /// <summary>Whether the enthalpy of a mixture is the sum of those of its parts.</summary>
    public bool IsAdditive =>
        HeatCapacity
            .Leaves<Variable>()
            .All(v => v.Kind is VariableKind.Amount or VariableKind.Temperature or VariableKind.Space or VariableKind.FeedMass);

    private IReadOnlyList<SpeciesDefinition> Species => inputs.Case.Species;

    public static Expr At(Expr formula, Expr temperature) =>
        formula.Substitute(leaf => leaf is Variable { Kind: VariableKind.Temperature, Owner: null } ? temperature : null);

    /// <summary>The heat that takes the whole amount from one temperature to another without reaction.</summary>
    public Expr SensibleHeat(Expr from, Expr to) =>
        HasPolynomials ? Warming(i => new Variable(VariableKind.Amount, i), from, to) : OverTemperature(HeatCapacity, from, to);

    /// <summary>Δcp of a change of amounts. It is zero where the case gives one heat capacity per volume or mass.</summary>
    public Expr HeatCapacityChange(double[] nu) => Weighted(nu, molarHeatCapacities);

    /// <summary>How much the enthalpy change of a reaction grows from one temperature to another: Kirchhoff's law.</summary>
    public Expr Kirchhoff(double[] nu, Expr from, Expr to) =>
        HasPolynomials && nu.Length > 0 ? Warming(i => nu[i], from, to) : OverTemperature(HeatCapacityChange(nu), from, to);

    /// <summary>ΔH at 298.15 K from the enthalpies of formation.</summary>
    public Expr StandardEnthalpyChange(double[] nu) => Weighted(nu, formationEnthalpies);

    /// <summary>ln Kp, with pressures in Pa, from ΔG° = ΔH° − TΔS°.</summary>
    public Expr LogPressureEquilibrium(double[] nu)
    {
        if (HasPolynomials)
            return nu.Sum() * Math.Log(StandardPressure) - Sum(Stoichiometry.NonZero(nu).Select(i => nu[i] * Gibbs(i)));
        Expr enthalpy = StandardEnthalpyChange(nu) + Kirchhoff(nu, StandardTemperature, T);
        Expr entropy = Weighted(nu, entropies) + OverTemperature(HeatCapacityChange(nu) / T, StandardTemperature, T);
        return (entropy - enthalpy / T) / GasConstant + nu.Sum() * Math.Log(StandardPressure);
    }

    public Expr[] EnthalpiesAt(Expr temperature)
    {
        Dictionary<Expr, Expr> done = [];
        return Array.ConvertAll(Enthalpies, h =>
            h.Substitute(leaf => leaf is Variable { Kind: VariableKind.Temperature } ? temperature : null, done)
        );
    }

    /// <summary>g/RT of a species at 1 bar.</summary>
    public Expr Gibbs(int i) =>
        polynomials[i] is { } given
            ? given.Gibbs
                + (formationEnthalpies[i] - given.StandardEnthalpy) / GasConstant * Terms.Inverse
                - (entropies[i] - given.StandardEntropy) / GasConstant
            : (Enthalpies[i] / T - entropies[i] - OverTemperature(molarHeatCapacities[i] / T, StandardTemperature, T))
                / GasConstant;

    public Expr OverTemperature(Expr formula, Expr from, Expr to) =>
        Calculus.Integral(temperature => At(formula, temperature), from, to, inputs.Symbols.Nominal);

    private static Expr Weighted(double[] weights, Expr[] properties) =>
        Sum(Stoichiometry.NonZero(weights).Select(i => weights[i] * properties[i]));

    private static Expr Total(IEnumerable<Expr> molar) =>
        Sum(molar.Select((property, i) => new Variable(VariableKind.Amount, i) * property));

    /// <summary>Σ weightᵢ ∫cpᵢ dT, which a file's polynomials give in closed form.</summary>
    private Expr Warming(Func<int, Expr> weight, Expr from, Expr to)
    {
        Dictionary<Expr, Expr> atStart = [];
        Dictionary<Expr, Expr> atEnd = [];
        Expr Rise(int i) =>
            polynomials[i]?.Enthalpy is { } h
                ? h.Substitute(leaf => to, atEnd) - h.Substitute(leaf => from, atStart)
                : OverTemperature(molarHeatCapacities[i], from, to);

        return from == to ? Zero : Sum(polynomials.Select((_, i) => weight(i) is { IsZero: false } w ? w * Rise(i) : Zero));
    }

    private Formula? FormulaOf(SpeciesDefinition species) =>
        species.Formula is { } text ? inputs.Binder.Try(() => Formula.Parse(text))
        : species.Data is { } data ? new Formula(data.Atoms) { OwnWeights = data.AtomicWeights }
        : null;

    private Expr MolarMass(SpeciesDefinition species, Formula? formula)
    {
        Expr? given = inputs.Fixed(species.MolarMass, Dimension.MolarMass, Bound.Positive);
        if (given is not null && formula?.MolarMass is { } ofFormula)
        {
            inputs.RequireAgreement(given, ofFormula, Dimension.MolarMass, species.MolarMass!.Span, (stated, implied) =>
                $"The molar mass of {species.Name} is given as {stated}, but its formula makes it {implied}."
            );
        }
        return given ?? formula?.MolarMass ?? Absent("molar-mass", species);
    }

    /// <summary>
    /// A molar property of each species. Handbooks give those of liquids per mass, which the molar mass converts.
    /// </summary>
    private Expr[] Each(
        string key,
        Func<SpeciesDefinition, Value?> property,
        Func<int, Expr?> fromFile,
        Dimension molar,
        Func<Value, Dimension, Expr?> bind
    )
    {
        Expr Molar(Value value, int species)
        {
            Dimension basis = inputs.Choose(value, molar, molar / Dimension.MolarMass);
            return bind(value, basis)! * (basis == molar ? 1 : MolarMasses[species]);
        }

        return
        [
            .. Species.Select(
                (species, i) => property(species) is { } value ? Molar(value, i) : fromFile(i) ?? Absent(key, species)
            ),
        ];
    }

    private static Expr Absent(string key, SpeciesDefinition species)
    {
        string alternative = key switch
        {
            "cp" => ", or give fluid.heat-capacity for the whole mixture",
            "molar-mass" => ", or its formula",
            _ => "",
        };
        return Inputs.Absent(
            $"the {key} of {species.Name}",
            species.Name.Span,
            $"Add 'species: {{{species.Name}: {{{key}: ...}}}}'{alternative}."
        );
    }

    /// <summary>One heat capacity for the whole mixture replaces those of the species.</summary>
    private Expr MixtureHeatCapacity(Value value)
    {
        Dimension basis = inputs.Choose(
            value,
            Dimension.VolumetricHeatCapacity,
            Dimension.SpecificHeatCapacity,
            Dimension.MolarHeatCapacity
        );
        Expr capacity = inputs.Local(value, basis, Bound.Positive)!;
        Array.Fill(molarHeatCapacities, basis == Dimension.MolarHeatCapacity ? capacity : 0);
        if (basis == Dimension.MolarHeatCapacity)
            return Total(molarHeatCapacities);
        if (basis == Dimension.SpecificHeatCapacity)
            return capacity * Mass;
        return capacity
            * (IsGas ? Total(Species.Select(_ => Compressibility)) * GasConstant * T / P : new Variable(VariableKind.Space));
    }
}
