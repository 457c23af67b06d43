using Retort.Chemistry;
using Retort.Symbolics;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>The balances of a plug-flow tube with dispersion added, as finite volumes with closed (Danckwerts) ends.</summary>
/// <remarks>
/// Each node has the local flows and temperature, and what crosses the face after it, convection and dispersion together.
/// That flux is exact for any step where the sources are constant, so the scheme is of second order at every Péclet
/// number: ten Thije Boonkkamp and Anthonissen (2011), J. Sci. Comput. 46, 47–70. Heat disperses as the species do.
/// </remarks>
internal sealed class AxialDispersion
{
    private readonly ReactingSystem system;
    private readonly MeshNode node = new();
    private readonly Dictionary<Expr, Expr> local = [];
    private readonly Dictionary<Expr, Expr> done = [];
    private readonly List<MeshBalance> balances = [];
    private readonly Expr step;
    private readonly Expr cell;

    /// <param name="system">The chemistry.</param>
    /// <param name="plug">The balances in plug flow, whose first states are the flows.</param>
    /// <param name="fluid">The mixture, in their states.</param>
    /// <param name="size">The end of their independent variable.</param>
    /// <param name="mixingLength">D/u in units of that variable.</param>
    /// <param name="counterFlow">A coolant that comes the other way.</param>
    public AxialDispersion(
        ReactingSystem system,
        OdeSystem plug,
        Place fluid,
        Expr size,
        Expr mixingLength,
        CounterFlow? counterFlow
    )
    {
        this.system = system;
        step = size * node.After;
        cell = size * (node.Before + node.After) / 2;
        local[plug.Independent] = size * node.X;

        State[] flows = [.. plug.States.Where(state => state.IsAmount)];
        State? temperature = plug.States.FirstOrDefault(state => state.Symbol == fluid.T);
        MeshField[] amounts = [.. flows.Select((flow, i) => Declare(flow, system.Traces[i], FieldKind.Amount))];
        MeshField? warmth = temperature is null ? null : Declare(temperature, 1, FieldKind.Temperature);
        State[] others = [.. plug.States.Except(flows).Where(state => state != temperature)];
        MeshField[] faces = Array.ConvertAll(others, state => DeclareSummed(state, counterFlow));

        Expr restraint = Restraint(flows.Select((flow, i) => Depletion(flow, amounts[i].Here + 1e-2 * flow.Scale)));
        var weights = new Weights(If(Less(0, size), step / Here(mixingLength), 1), restraint * step);
        MeshField[] fluxes = AddSpecies(flows, amounts, weights);
        if (temperature is not null)
            AddHeat(plug, fluid, warmth!, fluxes, weights);
        foreach (var (state, face) in others.Zip(faces))
            AddSummed(state, face, counterFlow);

        Expr[] profile = [.. plug.States.Select(state => local[state.Symbol])];
        Problem = new MeshProblem(node, balances, [.. profile.Select(value => If(node.IsLast, value, 0))], profile)
        {
            Steepness = 1,
            HasKinks = system.Traces.Any(trace => !trace.IsZero),
        };
    }

    public MeshProblem Problem { get; }

    private Expr Here(Expr expr) => expr.Substitute(leaf => local.GetValueOrDefault(leaf), done);

    /// <summary>
    /// Near 1, unless a step would use up a species: its source is then left out of the flux, which keeps amounts positive.
    /// </summary>
    private static Expr Restraint(IEnumerable<Expr> depletions) => 1 / (1 + Sum(depletions.Select(share => Pow(share, 4))));

    /// <summary>The share of an amount that the reactions at a node would use up within the next step.</summary>
    private Expr Depletion(State flow, Expr amount) => Min(step * Max(-Here(flow.Derivative), 0) / Max(amount, 1e-100), 1e6);

    private MeshField Declare(State state, Expr resolution, FieldKind kind)
    {
        var field = new MeshField(state.Initial, resolution, kind);
        local[state.Symbol] = field.Here;
        return field;
    }

    /// <summary>
    /// What does not disperse is known at the faces: that after the node, or for a counter-flow that before it.
    /// </summary>
    private MeshField DeclareSummed(State state, CounterFlow? counterFlow)
    {
        bool isOpposed = state.Symbol == counterFlow?.Temperature;
        var face = new MeshField(isOpposed ? counterFlow!.Entering : state.Initial, state.Scale, FieldKind.Other);
        var (before, after) = Faces(face, isOpposed);
        local[state.Symbol] = (node.After * before + node.Before * after) / (node.Before + node.After);
        return face;
    }

    private (Expr Before, Expr After) Faces(MeshField face, bool isOpposed) =>
        isOpposed ? (face.Here, If(node.IsLast, face.Guess, face.Right)) : (If(node.IsFirst, face.Guess, face.Left), face.Here);

    private Expr Gain(MeshField face, Expr source, bool isOpposed = false)
    {
        var (before, after) = Faces(face, isOpposed);
        return before - after + cell * source;
    }

    private void AddSummed(State state, MeshField face, CounterFlow? counterFlow) =>
        balances.Add(
            new MeshBalance(face, Gain(face, Here(state.Derivative), state.Symbol == counterFlow?.Temperature) / state.Scale, 0)
        );

    // In a gas it is the mole fractions that disperse, and the total flow is not changed by that.
    private MeshField[] AddSpecies(State[] flows, MeshField[] amounts, Weights weights)
    {
        MeshField[] fluxes = [.. flows.Select(flow => new MeshField(flow.Initial, 1e-4 * flow.Scale, FieldKind.Other))];
        bool isGas = system.Thermodynamics.IsGas;
        Expr total = isGas ? Sum(amounts, amount => amount.Here) : 1;
        Expr totalAhead = isGas ? Sum(amounts, amount => amount.Right) : 1;
        Expr carrier = isGas ? Sum(fluxes, flux => flux.Here) : 1;
        Expr growth = isGas ? Sum(flows, flow => Here(flow.Derivative)) : 0;
        foreach (var (i, amount) in amounts.Index())
        {
            Expr share = amount.Here / total;
            Expr source = Here(flows[i].Derivative);
            Expr fromSources = weights.Ahead * (source - share * growth) + weights.Half * share * growth;
            Expr beyond =
                weights.Back * carrier * (share - amount.Right / totalAhead)
                + If(Less(amount.Resolution, amount.Here), Restraint([Depletion(flows[i], amount.Here)]), 0) * fromSources;
            balances.Add(
                new MeshBalance(
                    amount,
                    Gain(fluxes[i], source) / flows[i].Scale,
                    (node.Before + node.After) / (2 * flows[i].Scale)
                )
            );
            balances.Add(
                new MeshBalance(fluxes[i], (amount.Here + If(node.IsLast, 0, beyond) - fluxes[i].Here) / flows[i].Scale, 0)
            );
        }

        return fluxes;
    }

    /// <summary>
    /// What is balanced is the flux of sensible heat, so that energy is conserved whatever the heat capacities.
    /// </summary>
    private void AddHeat(OdeSystem plug, Place fluid, MeshField temperature, MeshField[] fluxes, Weights weights)
    {
        State? StateOf(Expr leaf) => plug.States.FirstOrDefault(state => state.Symbol == leaf);
        Expr Entering(Expr expr) => expr.Substitute(leaf => leaf == plug.Independent ? 0 : StateOf(leaf)?.Initial);
        Expr Crossing(Expr expr) =>
            Here(
                expr.Substitute(leaf => StateOf(leaf) is { IsAmount: true } flow ? fluxes[plug.IndexOf(flow.Symbol)].Here : null)
            );

        Expr sensible = fluid.Localise(system.Thermodynamics.SensibleHeat(system.Datum, Thermodynamics.T));
        Expr capacity = fluid.Localise(system.Thermodynamics.HeatCapacity);
        Expr scale = Entering(capacity);
        var flux = new MeshField(Entering(sensible), scale, FieldKind.Other);
        Expr source = Here(sensible.RateOfChange(leaf => StateOf(leaf)?.Derivative ?? Zero));
        Expr beyond = weights.Back * (temperature.Here - temperature.Right) + weights.Ahead * Here(StateOf(fluid.T)!.Derivative);
        balances.Add(new MeshBalance(temperature, Gain(flux, source) / (100 * scale), (node.Before + node.After) / 200));
        balances.Add(
            new MeshBalance(
                flux,
                (Crossing(sensible) + Crossing(capacity) * If(node.IsLast, 0, beyond) - flux.Here) / (100 * scale),
                0
            )
        );
    }

    /// <summary>How the flux at a face follows from the node before it, for the Péclet number of that step.</summary>
    private sealed class Weights
    {
        public Weights(Expr peclet, Expr step)
        {
            peclet = Max(peclet, 1e-300);
            Expr isSmall = Less(peclet, 1e-3);
            Back = If(isSmall, 1 / peclet - 0.5 + peclet / 12, 1 / (Exp(Min(peclet, 200)) - 1));
            Expr lean = If(isSmall, peclet / 12, 0.5 - 1 / peclet + Back);
            Half = step / 2;
            Ahead = step * lean;
        }

        /// <summary>Multiplies the difference from the next node.</summary>
        public Expr Back { get; }

        /// <summary>Multiplies the source of what disperses.</summary>
        public Expr Ahead { get; }

        /// <summary>Multiplies the source of what does not.</summary>
        public Expr Half { get; }
    }
}
