using Retort.Chemistry;
using Retort.Symbolics;
using Retort.Units;
using static Retort.Symbolics.Expr;

namespace Retort.Reactors;

/// <summary>Streams that meet adiabatically, at the lowest pressure of those that do not come back from downstream.</summary>
internal sealed class Mixer
{
    private readonly ReactingSystem system;
    private readonly MixLink link;
    private readonly Unknown[] flows;
    private readonly Unknown? temperature;
    private readonly ProcessStream first;

    /// <param name="system">The chemistry.</param>
    /// <param name="link">The outlet.</param>
    /// <param name="upstream">The inlets that are already known.</param>
    /// <param name="carried">The outlet's tracers.</param>
    /// <param name="recycleDiffers">Whether a stream that comes back is known to have another temperature.</param>
    public Mixer(
        ReactingSystem system,
        MixLink link,
        List<ProcessStream> upstream,
        (Expr Bulk, Expr[] Supplied) carried,
        bool recycleDiffers
    )
    {
        this.system = system;
        this.link = link;
        first = upstream[0];
        bool closesLoop = upstream.Count < link.Sources.Count;
        flows = closesLoop
            ? Array.ConvertAll(system.Names, name =>
                system.Inputs.Symbols.Unknown($"F_{name} of {link.Name}", Dimension.MolarFlow)
            )
            : [];
        Expr[] amounts = closesLoop ? [.. flows] : [.. system.Species.Select(i => Sum(upstream, inlet => inlet.Amounts[i]))];
        Outlet = new ProcessStream(
            amounts,
            first.T,
            upstream.Select(inlet => inlet.P).Aggregate(Min),
            carried.Bulk,
            carried.Supplied
        );
        if (!recycleDiffers && upstream.TrueForAll(HasOutletTemperature))
            return;

        // Without heat capacities the temperature cannot be found, which matters only if something needs it.
        Expr data =
            Sum(upstream, inlet => inlet.T + inlet.At(system).Localise(system.Thermodynamics.HeatCapacity))
            + (closesLoop ? Outlet.At(system).Localise(system.Thermodynamics.HeatCapacity) : 0);
        temperature = data.IsKnown() ? system.Inputs.Symbols.Unknown($"T of {link.Name}", Dimension.Temperature) : null;
        Outlet = Outlet with { T = temperature ?? first.T * Exp(data.Taint() - 1) };
    }

    public ProcessStream Outlet { get; }

    /// <summary>
    /// Whether a stream has the outlet's temperature whatever the inputs, so that mixing needs no heat capacities.
    /// </summary>
    public bool HasOutletTemperature(ProcessStream inlet)
    {
        static bool IsConstant(Expr t) =>
            ExprGraph.InOrder([t]).TrueForAll(node => node.Op != Op.Leaf || node is Input { IsVaried: false });

        double[] nominal = system.Inputs.Symbols.Nominal;
        return inlet.T == Outlet.T
            || (
                IsConstant(inlet.T)
                && IsConstant(Outlet.T)
                && Math.Abs(inlet.T.Evaluate(nominal) - Outlet.T.Evaluate(nominal)) < 1e-9
            );
    }

    /// <summary>Null where the outlet is a plain formula in the inlets.</summary>
    public AlgebraicUnit? Balances(List<ProcessStream> inlets)
    {
        List<Sought> unknowns = flows.Length == 0 ? [] : [.. Sought.Flows(system, flows, Outlet.Supplied)];
        List<Purposed> residuals =
        [
            .. flows.Select((flow, i) => new Purposed($"the mixing of {link.Name}", Sum(inlets, s => s.Amounts[i]) - flow)),
        ];
        if (temperature is not null)
        {
            unknowns.Add(Sought.Temperature(temperature, first.T));
            residuals.Add(new Purposed($"the mixing of {link.Name}", -Sum(inlets, inlet => inlet.HeatTo(system, temperature))));
        }
        return unknowns.Count == 0
            ? null
            : new AlgebraicUnit
            {
                Name = link.Name,
                Span = link.Span,
                Unknowns = unknowns,
                Residuals = residuals,
            };
    }
}
