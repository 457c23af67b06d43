using Retort.Chemistry;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Reactors;

/// <summary>An unknown of a unit, with what a solver needs to know to find it.</summary>
internal sealed record Sought(Symbol Symbol, Expr Guess, Expr Scale, Expr Resolution, CoordinateKind Kind)
{
    public static Sought Temperature(Unknown symbol, Expr guess) => new(symbol, guess, 100, 1, CoordinateKind.Level);

    /// <summary>The ends of an integration: how far it goes, and then each state.</summary>
    public static IEnumerable<Sought> Ends(OdeSystem system, Expr end)
    {
        static CoordinateKind KindOf(State state) =>
            state.IsAmount ? CoordinateKind.Amount
            : state.IsTemperature ? CoordinateKind.Level
            : CoordinateKind.Free;

        return system
            .States.Select(state => new Sought(
                state.Symbol,
                state.Initial,
                state.Scale,
                state.IsTally ? state.Scale : state.Resolution,
                KindOf(state)
            ))
            .Prepend(new Sought(system.Independent, end, end, end, CoordinateKind.Free));
    }

    public static IEnumerable<Sought> Flows(ReactingSystem system, Unknown[] symbols, Expr[] guesses) =>
        system.Species.Select(i => new Sought(
            symbols[i],
            guesses[i],
            system.Scale(i),
            system.Resolution(i),
            CoordinateKind.Amount
        ));
}

/// <summary>An expression with the name by which a message refers to it.</summary>
internal sealed record Purposed(string Purpose, Expr Expr);

/// <summary>
/// The equations of one piece of equipment. They may read the unknowns of any other, which is all that joins units up.
/// </summary>
internal abstract class UnitModel
{
    public required string Name { get; init; }

    public required SourceSpan Span { get; init; }

    public required IReadOnlyList<Sought> Unknowns { get; init; }

    /// <summary>
    /// Parts of the equations that have a name of their own, such as the rates. A fault is looked for in them first.
    /// </summary>
    public IReadOnlyList<Purposed> Terms { get; init; } = [];

    /// <summary>What flows through a reactor of a network. Where a splitter makes it zero, the reactor stands idle.</summary>
    public Expr? Throughput { get; set; }

    /// <summary>Everything that must be computable for the unit to be solved.</summary>
    public abstract IEnumerable<Purposed> Equations { get; }
}

/// <summary>A unit whose unknowns make its residuals zero. Each residual falls as its own unknown rises.</summary>
internal class AlgebraicUnit : UnitModel
{
    public required IReadOnlyList<Purposed> Residuals { get; init; }

    public override IEnumerable<Purposed> Equations => Terms.Concat(Residuals);
}

/// <summary>
/// A steady stirred tank. Its residuals are the right sides of its transient balances; its first unknowns are the flows.
/// </summary>
internal sealed class TankUnit : AlgebraicUnit
{
    public required Expr[] Inflows { get; init; }

    /// <summary>
    /// For each balance, what multiplies the rate of change of its unknown: a residence time or a heat capacity.
    /// </summary>
    public required IReadOnlyList<Expr> Inertia { get; init; }

    /// <summary>
    /// The same equations with each rate in as few as possible, which suits interval arithmetic and fast reactions.
    /// </summary>
    public required Lazy<IReadOnlyList<Expr>> Decoupled { get; init; }

    /// <summary>Null for an isothermal tank.</summary>
    public TankEnergy? Energy { get; init; }
}

/// <summary>The two sides of a tank's energy balance, G(T) = R(T), and the heat capacity of its outflow.</summary>
internal sealed record TankEnergy(Unknown Temperature, Expr Generation, Expr Removal, Expr Capacity);

/// <summary>A unit that is integrated from its inlet or its start: a tube or a batch. A solved frame holds its end.</summary>
internal class MarchingUnit : UnitModel
{
    public required OdeSystem System { get; init; }

    /// <summary>Where the integration ends.</summary>
    public required Expr End { get; init; }

    /// <summary>How far along a tube the integration is, for messages.</summary>
    public Expr? Length { get; init; }

    /// <summary>The same over a distribution of residence times.</summary>
    public Expr? Age { get; set; }

    /// <summary>How much of the integration only lets a stirred tank settle, from whose state the rest starts.</summary>
    public double LeadIn { get; set; }

    /// <summary>
    /// Set where a stream runs the other way, so that its temperature is known at the end and not at the start.
    /// </summary>
    public CounterFlow? CounterFlow { get; init; }

    /// <summary>
    /// Set where the unit also mixes back: the same balances with dispersion, whose sums are the states at the end.
    /// </summary>
    public MeshProblem? Dispersion { get; init; }

    /// <summary>Set where a wall cools the unit, so that it could run away.</summary>
    public Cooling? Cooling { get; init; }

    public override IEnumerable<Purposed> Equations =>
        Terms
            .Concat(
                System.States.SelectMany(state =>
                    new[] { state.Initial, state.Derivative }.Select(e => new Purposed(state.Purpose, e))
                )
            )
            .Concat(
                Dispersion?.Balances.Select(balance => new Purposed(
                    $"the dispersion in {Name}",
                    balance.Gain.Substitute(leaf => Dispersion.Arguments.Contains(leaf) ? System.Independent : null)
                ))
                    ?? []
            )
            .Append(new Purposed($"the size of {Name}", End))
            .Append(new Purposed($"the energy balance of {Name}", CounterFlow?.Entering ?? 0));
}

/// <param name="Temperature">The state that holds the counter-current stream's temperature.</param>
/// <param name="Leaving">Its value at the start, which is to be found.</param>
/// <param name="Entering">The value that it must have at the end.</param>
/// <param name="Opposite">The temperature at which the other stream enters.</param>
internal sealed record CounterFlow(Unknown Temperature, Unknown Leaving, Expr Entering, Expr Opposite);

/// <param name="Temperature">The reacting mixture's.</param>
/// <param name="StartShift">A setting, normally zero, that is added to its temperature at the start.</param>
/// <param name="CoolantShift">The same for the coolant's.</param>
internal sealed record Cooling(Unknown Temperature, Symbol StartShift, Symbol CoolantShift);

/// <summary>A stream brought to chemical equilibrium. Its first unknowns are the flows.</summary>
internal sealed class EquilibriumUnit : UnitModel
{
    public required Expr[] Inflows { get; init; }

    /// <summary>The independent reactions that come to rest.</summary>
    public required Stoichiometry Reactions { get; init; }

    /// <summary>
    /// ln(forward rate / reverse rate): first for the independent reactions, then for any that are sums of those.
    /// </summary>
    public required IReadOnlyList<Purposed> Affinities { get; init; }

    /// <summary>Set where no reactions are written. A mechanism has nothing else: its affinities would be too many.</summary>
    public LeastGibbs? Gibbs { get; init; }

    /// <summary>Heat left over, which falls as the last unknown, the temperature, rises. Null if isothermal.</summary>
    public Expr? EnergyBalance { get; init; }

    public override IEnumerable<Purposed> Equations =>
        Affinities
            .Concat(Gibbs?.Potentials.Select(potential => new Purposed("the Gibbs energy", potential)) ?? [])
            .Concat(Gibbs is null ? [] : Inflows.Select(flow => new Purposed($"the feed of {Name}", flow)))
            .Append(new Purposed($"the energy balance of {Name}", EnergyBalance ?? 0));
}

/// <param name="Elements">For each element, how many atoms of it each species has.</param>
/// <param name="Potentials">μ/RT of each pure species, at the temperature and the pressure of the mixture.</param>
internal sealed record LeastGibbs(List<double[]> Elements, Expr[] Potentials);
