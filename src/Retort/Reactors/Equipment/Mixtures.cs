using Retort.Cases;
using Retort.Chemistry;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>Works out a feed or a charge from whichever of its properties the case gives, and checks that they agree.</summary>
internal sealed class Mixtures(ReactingSystem system)
{
    /// <summary>A feed that is shut off keeps this flow, and with it a composition.</summary>
    public const double Trickle = 1e-100;

    private const double R = Constants.GasConstant;

    private readonly Inputs inputs = system.Inputs;
    private readonly Thermodynamics thermodynamics = system.Thermodynamics;

    // All streams that lack one share it, so that it cancels where they meet.
    private Missing? unstatedTemperature;
    private Missing? unstatedPressure;

    /// <summary>Equilibrium does not depend on the flow, unless heat is exchanged at some rate.</summary>
    private bool IsIndifferentToFlow =>
        inputs.Case is { Feeds.Count: 1, Units: [ReactorDefinition { Kind: ReactorKind.Equilibrium } reactor] }
        && reactor.Heat is null or { Coolant: null, Duty: null };

    public ProcessStream Feed(MixtureDefinition feed)
    {
        Expr? space = Flow(feed.VolumetricFlow, Dimension.VolumetricFlow);
        Expr fallback = Inputs.Absent(
            $"the flow of {feed.Name}",
            feed.Name.Span,
            thermodynamics.IsGas && feed.Kind == CompositionKind.MoleFractions
                ? "Add molar-flow, mass-flow or volumetric-flow."
                : "Add its volumetric-flow."
        );
        bool lacksFlow = space is null && feed.Kind != CompositionKind.Amounts && feed.MolarFlow is null && feed.MassFlow is null;
        if (lacksFlow && inputs.Case.IsPellet)
        {
            fallback = 1;
        }
        else if (lacksFlow && IsIndifferentToFlow)
        {
            inputs.Assume("The feed has no flow, so flows are given for 1 m^3/s of it.");
            fallback = 1;
        }
        return Build(feed, space, fallback, null, flows: true);
    }

    /// <param name="charge">The contents.</param>
    /// <param name="volume">The vessel's, if it is given.</param>
    /// <param name="fallback">What stands for it otherwise.</param>
    /// <param name="temperature">That of a feed, which serves if the contents have none.</param>
    public ProcessStream Charge(MixtureDefinition charge, Expr? volume, Expr fallback, Expr? temperature) =>
        Build(charge, volume, fallback, temperature is Missing ? null : temperature, flows: false);

    /// <summary>A feed's values may change with time; those of a charge are taken before anything happens.</summary>
    private Expr? Given(Value? value, Dimension dimension, Bound bound, bool flows) =>
        (flows ? inputs : inputs.At(Moment.Start)).Timed(value, dimension, bound);

    private Expr? Flow(Value? value, Dimension dimension) =>
        Given(value, dimension, Bound.NonNegative, flows: true) is not { } flow ? null
        : system.IsIntensive ? Max(flow, Trickle)
        : flow;

    private ProcessStream Build(MixtureDefinition mixture, Expr? space, Expr fallback, Expr? borrowed, bool flows)
    {
        Expr[] shares = Composition(mixture, flows);
        Expr? temperature = Given(mixture.Temperature, Dimension.Temperature, Bound.Positive, flows)
            ?? ReactorTemperature(flows)
            ?? borrowed;
        Expr? pressure = Given(mixture.Pressure, Dimension.Pressure, Bound.Positive, flows);
        Expr? total = mixture.Kind switch
        {
            CompositionKind.Amounts => Sum(shares),
            CompositionKind.Concentrations => Sum(shares) * (space ??= fallback),
            _ => TotalFlow(mixture, shares),
        };
        if (mixture.Kind == CompositionKind.PartialPressures)
            pressure = SumOfPartialPressures(mixture, pressure, Sum(shares));

        ProcessStream stream = thermodynamics.IsGas
            ? Gas(mixture, shares, total, space ?? (total is null ? fallback : null), temperature, pressure)
            : Liquid(mixture, shares, total, space ?? fallback, temperature, pressure);
        return stream with { Flows = flows };
    }

    private Expr[] Composition(MixtureDefinition mixture, bool flows)
    {
        Dimension dimension = mixture.Kind switch
        {
            CompositionKind.Amounts => flows ? Dimension.MolarFlow : Dimension.Amount,
            CompositionKind.Concentrations => Dimension.Concentration,
            CompositionKind.PartialPressures => Dimension.Pressure,
            _ => Dimension.None,
        };
        Expr[] shares = [.. system.Species.Select(_ => Zero)];
        foreach (var (name, value) in mixture.Composition)
        {
            bool isGasFlow = thermodynamics.IsGas && dimension == Dimension.MolarFlow;
            Expr share = (isGasFlow ? Flow(value, dimension) : Given(value, dimension, Bound.NonNegative, flows))!;
            Expr index = inputs.Binder.Recover(() => inputs.Binder.Vocabulary.SpeciesIndex(name.Text, name.Span));

            // An unknown species spoils every amount, so that its absence raises no further errors.
            if (index is Missing)
                shares = Array.ConvertAll(shares, other => other + index);
            else
                shares[(int)index.Value] = share;
        }
        RequireProperSum(mixture, Sum(shares), flows);
        return shares;
    }

    private void RequireProperSum(MixtureDefinition mixture, Expr sum, bool flows)
    {
        if (mixture.Kind == CompositionKind.MoleFractions)
        {
            inputs.Require(LessOrEqual(Abs(sum - 1), Inputs.Rounding + 1e-12), frame =>
                Diagnostic.Error(
                    "bad-fractions",
                    mixture.Composition[0].Name.Span,
                    $"The mole fractions of {mixture.Name} sum to {Prose.Number(sum.Evaluate(frame))}, not to 1.",
                    "List every species, inerts too."
                )
            );
        }
        else if (thermodynamics.IsGas && !flows)
        {
            inputs.Require(Less(0, sum), _ =>
                Diagnostic.Error(
                    "out-of-range",
                    mixture.Name.Span,
                    $"There is no gas in {mixture.Name}.",
                    "Give a species an amount."
                )
            );
        }
    }

    // An isothermal reactor's temperature serves for a feed or a charge that has none.
    private Expr? ReactorTemperature(bool flows)
    {
        if (inputs.Case is not { IsNetwork: false, Units: [ReactorDefinition { Heat: null } reactor] })
            return null;
        if ((reactor.Temperature ?? (flows ? reactor.Start?.Contents?.Temperature : null)) is not { } stated)
            return null;

        Expr temperature = inputs.Local(stated, Dimension.Temperature, Bound.Positive)!;
        inputs.Assume($"The {(flows ? "feed" : "charge")} is at the reactor's temperature.");
        Expr atStart = temperature.Substitute(leaf =>
            leaf is Variable { Kind: VariableKind.Length or VariableKind.Conversion } ? Zero : Moment.Start.Of(leaf)
        );
        return Inputs.IsFixed(atStart) ? atStart : null;
    }

    private Expr? TotalFlow(MixtureDefinition mixture, Expr[] shares) =>
        Flow(mixture.MolarFlow, Dimension.MolarFlow)
        ?? (Flow(mixture.MassFlow, Dimension.MassFlow) is { } mass ? mass / MeanMolarMass(shares) : null);

    private Expr MeanMolarMass(Expr[] shares) =>
        Sum(system.Species, i => shares[i] * thermodynamics.MolarMasses[i]) / Sum(shares);

    private Expr SumOfPartialPressures(MixtureDefinition mixture, Expr? stated, Expr sum)
    {
        if (!thermodynamics.IsGas)
        {
            return inputs.Binder.Refuse(
                Diagnostic.Error(
                    "not-applicable",
                    mixture.Name.Span,
                    "A liquid has no partial pressures.",
                    "Give concentrations."
                )
            );
        }

        if (stated is not null)
        {
            inputs.RequireAgreement(stated, sum, Dimension.Pressure, mixture.Pressure!.Span, (given, implied) =>
                $"The pressure is given as {given}, but the partial pressures sum to {implied}."
            );
        }
        return sum;
    }

    private ProcessStream Liquid(
        MixtureDefinition mixture,
        Expr[] shares,
        Expr? total,
        Expr space,
        Expr? temperature,
        Expr? pressure
    )
    {
        total ??=
            space
            / MeanMolarMass(shares)
            * (
                thermodynamics.Density is { } density && Inputs.IsFixed(density)
                    ? density
                    : Inputs.Absent(
                        "the liquid's density",
                        mixture.Name.Span,
                        "Mole fractions alone do not fix its concentrations; give those, or fluid.density."
                    )
            );
        Expr[] amounts = Amounts(mixture, shares, total, space);
        return new ProcessStream(
            amounts,
            temperature ?? UnstatedTemperature(mixture),
            pressure ?? UnstatedPressure(mixture),
            space,
            amounts
        );
    }

    /// <summary>
    /// Any three of amount, volume, temperature and pressure fix a gas. Given all four, the pressure gives way.
    /// </summary>
    private ProcessStream Gas(
        MixtureDefinition mixture,
        Expr[] shares,
        Expr? total,
        Expr? space,
        Expr? temperature,
        Expr? pressure
    )
    {
        Place At(Expr t, Expr p) => new ProcessStream(shares, t, p, 0, shares).At(system);
        Expr Z(Expr t, Expr p) => At(t, p).Localise(thermodynamics.Compressibility);

        if (total is not null && space is not null)
        {
            Expr concentration = mixture.Kind == CompositionKind.Concentrations ? Sum(shares) : total / space;
            if (temperature is null && pressure is { } p)
                temperature = Calculus.Root(t => Z(t, p) * concentration * R * t - p, p / (concentration * R));
            Expr known = temperature ??= UnstatedTemperature(mixture);
            Expr implied = Calculus.Root(x => x - Z(known, x) * concentration * R * known, pressure ?? concentration * R * known);
            if (pressure is not null && mixture.Pressure is not null)
                inputs.RequireAgreement(pressure, implied, Dimension.Pressure, mixture.Pressure.Span, Disagreement);
            pressure = implied;
        }
        temperature ??= UnstatedTemperature(mixture);
        pressure ??= UnstatedPressure(mixture);
        total ??= pressure * space! / (Z(temperature, pressure) * R * temperature);
        Expr[] amounts = Amounts(mixture, shares, total, space);
        var gas = new ProcessStream(amounts, temperature, pressure, 0, amounts);
        return thermodynamics.Density is { } density ? gas with { Bulk = GasMass(gas.At(system), density) } : gas;
    }

    private static string Disagreement(string given, string implied) =>
        $"The pressure is given as {given}, but by the gas law this much gas in this volume is at {implied}. "
        + "Is an inert left out?";

    private Expr GasMass(Place gas, Expr formula)
    {
        Expr density = gas.Localise(formula);
        if (inputs.Case.Feeds.Count < 2)
        {
            inputs.RequireAgreement(
                density,
                MeanMolarMass(gas.Amounts) * gas.Total / gas.Space,
                Dimension.Density,
                inputs.Case.Fluid.Density!.Span,
                (given, implied) => $"The density is given as {given}, but the molar masses and the gas law make it {implied}."
            );
        }
        inputs.Assume("The density of the gas is that of the feed; further on it follows the gas law.");
        return density * gas.Space;
    }

    private static Expr[] Amounts(MixtureDefinition mixture, Expr[] shares, Expr total, Expr? space)
    {
        Expr factor = mixture.Kind switch
        {
            CompositionKind.Amounts => One,
            CompositionKind.Concentrations => space!,
            _ => total / Sum(shares),
        };
        return Array.ConvertAll(shares, share => share * factor);
    }

    private Missing UnstatedTemperature(MixtureDefinition mixture) =>
        unstatedTemperature ??= Inputs.Absent(
            $"{mixture.Path}.temperature",
            mixture.Name.Span,
            $"Add 'temperature' under {mixture.Name}."
        );

    private Missing UnstatedPressure(MixtureDefinition mixture) =>
        unstatedPressure ??= Inputs.Absent(
            $"{mixture.Path}.pressure",
            mixture.Name.Span,
            $"Add 'pressure' under {mixture.Name}."
        );
}
