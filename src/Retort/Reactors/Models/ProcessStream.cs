using Retort.Cases;
using Retort.Chemistry;
using Retort.Symbolics;

namespace Retort.Reactors;

/// <summary>A stream between units, or the charge of a vessel.</summary>
/// <param name="Amounts">Molar flows, or moles.</param>
/// <param name="T">Its temperature.</param>
/// <param name="P">Its pressure.</param>
/// <param name="Bulk">
/// What reactions leave unchanged: the volume of a liquid, or the mass of a gas whose density is given.
/// </param>
/// <param name="Supplied">The amounts that it would have if nothing had reacted upstream.</param>
internal sealed record ProcessStream(Expr[] Amounts, Expr T, Expr P, Expr Bulk, Expr[] Supplied)
{
    public bool Flows { get; init; } = true;

    /// <summary>The stream as a place.</summary>
    public Place At(ReactingSystem system) => Becoming(system, Amounts);

    /// <summary>A place that this stream reaches with other amounts. Its reactor redefines whatever else changes.</summary>
    public Place Becoming(ReactingSystem system, Expr[] amounts, double noise = 1e-21)
    {
        var place = new Place(system, amounts, Flows) { Supplied = Supplied, Noise = noise };
        place.Define(VariableKind.Temperature, T);
        place.Define(VariableKind.Pressure, P);
        place.Define(system.Thermodynamics.IsGas ? VariableKind.FeedMass : VariableKind.Space, Bulk);
        return place;
    }

    /// <summary>This stream as it leaves a place.</summary>
    public ProcessStream Leaving(Place place) => this with { Amounts = place.Amounts, T = place.T, P = place.P };

    /// <summary>The heat that takes the stream to another temperature.</summary>
    public Expr HeatTo(ReactingSystem system, Expr temperature) =>
        At(system).Localise(system.Thermodynamics.SensibleHeat(T, temperature));
}
