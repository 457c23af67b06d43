using Retort.Symbolics;

namespace Retort.Reactors;

/// <summary>How fast an unknown of another unit changes with time. It is known once the whole network is.</summary>
internal sealed class Trend(Unknown of) : Expr
{
    public Unknown Unknown { get; } = of;

    /// <summary>The rate of change of an expression, given the states of one's own unit.</summary>
    public static Expr Of(Expr quantity, IEnumerable<State> own) =>
        quantity.RateOfChange(leaf =>
            leaf is Unknown unknown
                ? own.FirstOrDefault(state => state.Symbol == unknown)?.Derivative ?? new Trend(unknown)
                : Zero
        );
}

/// <summary>The gas in a tank, which a step of the pressure warms or cools at once.</summary>
/// <param name="Pressure">The state that follows the pressure, and stays behind at a step.</param>
/// <param name="Target">The pressure that it is to have.</param>
/// <param name="Temperature">The gas's temperature.</param>
/// <param name="Slope">dT/dP while no heat is exchanged.</param>
internal sealed record Compression(Unknown Pressure, Expr Target, Unknown Temperature, Expr Slope);

/// <summary>The differential equations of one transient tank.</summary>
internal sealed class HoldupUnit : UnitModel
{
    public required IReadOnlyList<State> States { get; init; }

    public required IReadOnlyList<Limit> Limits { get; init; }

    public Compression? Compression { get; init; }

    public override IEnumerable<Purposed> Equations => Terms;
}

/// <summary>The greatest value of something along a transient tube, at each moment.</summary>
internal sealed class Watch(Unknown symbol)
{
    public Unknown Symbol { get; } = symbol;

    /// <summary>Null until a report asks for it.</summary>
    public Expr? Value { get; set; }
}

/// <summary>Dispersion adds (1/ρ) ∂(ρ M ∂U/∂x)/∂x to flow × S, where ρ is what U is a share of.</summary>
/// <param name="Coefficient">M, in units of the flow times x.</param>
/// <param name="FluidDensity">ρ for the composition.</param>
/// <param name="HeatDensity">ρ for the temperature.</param>
internal sealed record AxialMixing(Expr Coefficient, Expr FluidDensity, Expr HeatDensity);

/// <summary>A transient tube: its steady balances ∂U/∂x = S, and how long the fluid and the heat take to get on.</summary>
/// <remarks>
/// What is carried obeys (pace / flow) ∂U/∂t + ∂U/∂x = S. All other states, such as the flow, the pressure and the
/// coolant's temperature, hold nothing back and obey the steady balance at every moment.
/// </remarks>
/// <param name="Unit">The steady balances. Their first states are the concentrations, or a gas's mole fractions.</param>
/// <param name="Flow">
/// The state by which the paces are divided: the volumetric flow, unless a solid holds back a gas's heat.
/// </param>
/// <param name="FluidPace">The fluid's holdup in a unit of x.</param>
/// <param name="Start">Each state at time zero; after a steady start, in terms of <paramref name="Steady"/>.</param>
/// <param name="Steady">The same tube at the steady state that it starts from, if it does.</param>
internal sealed record TubeModel(MarchingUnit Unit, Unknown Flow, Expr FluidPace, Expr[] Start, UnitModel? Steady)
{
    /// <summary>The moles of each species held up to x.</summary>
    public required Unknown[] Held { get; init; }

    /// <summary>Null when isothermal.</summary>
    public Unknown? Temperature { get; init; }

    /// <summary>Null unless a solid holds heat, so that heat travels slower than the fluid.</summary>
    public Expr? ThermalPace { get; init; }

    /// <summary>Where it does, the heat capacity of a volume of the liquid or a mole of the gas.</summary>
    public Expr FluidCapacity { get; init; } = 1;

    /// <summary>The temperature of a counter-current coolant, whose initial value holds at the far end.</summary>
    public Unknown? OpposedCoolant { get; init; }

    /// <summary>The catalyst's activity, which stays where it is.</summary>
    public Unknown? Activity { get; init; }

    /// <summary>The integral of −d(activity)/dt over x.</summary>
    public Unknown? Decay { get; init; }

    public required Watch[] Watches { get; init; }

    /// <summary>Null in plug flow.</summary>
    public AxialMixing? Mixing { get; init; }

    /// <summary>What the rest of the network sees of it, at its outlet.</summary>
    public IEnumerable<Unknown> Outputs =>
        Unit.System.States.Select(state => state.Symbol).Concat(Watches.Select(watch => watch.Symbol));
}

/// <summary>A whole transient network as one system in time.</summary>
/// <remarks>The outputs of each tube are among its states, followed by their slopes, and are set from outside.</remarks>
internal sealed class CourseUnit : MarchingUnit
{
    public required IReadOnlyList<TubeModel> Tubes { get; init; }

    public required IReadOnlyList<Compression> Compressions { get; init; }

    /// <summary>Where the solver leaves its estimate of the error of the tubes.</summary>
    public required Symbol Error { get; init; }

    /// <summary>Where it leaves how far it refined them.</summary>
    public required Symbol Level { get; init; }

    /// <summary>For each species, all that has been fed less all that has left.</summary>
    public required Expr[] Gained { get; init; }

    /// <summary>For each species, all that has been fed and all that has left.</summary>
    public required Expr[] Passed { get; init; }
}
