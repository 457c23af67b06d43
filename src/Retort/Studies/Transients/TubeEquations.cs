using Retort.Cases;
using Retort.Compilation;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>A transient tube as code, cut loose from its network.</summary>
/// <remarks>
/// Whatever in its equations changes with time but not along the tube, such as a feed or a coolant's inlet, becomes a
/// symbol: its surroundings. They are all that a solver of the tube needs to know of the rest.
/// </remarks>
internal sealed class TubeEquations
{
    private readonly HashSet<Expr> own;
    private readonly Separation surroundings;
    private readonly int firstOutput;

    public TubeEquations(TubeModel model, Flowsheet sheet, Inputs inputs)
    {
        Model = model;
        OdeSystem system = model.Unit.System;
        OdeSystem course = sheet.InTime!.System;
        own = [.. system.Variables];
        FirstSurrounding = inputs.Symbols.NewFrame().Length;
        surroundings = new Separation(own.Contains, leaf => leaf is Unknown or Trend, FirstSurrounding);
        firstOutput = course.IndexOf(system.States[0].Symbol);

        State Loose(State state) =>
            state with
            {
                Initial = Cut(state.Initial),
                Derivative = Cut(state.Derivative),
                Scale = Cut(state.Scale),
                Resolution = Cut(state.Resolution),
            };
        Ode = new CompiledOde(
            new OdeSystem(
                system.Independent,
                [.. system.States.Select(Loose)],
                [.. system.Limits.Select(limit => limit with { Margin = Cut(limit.Margin) })]
            )
        );
        Equations = [.. model.Unit.Equations.Select(equation => equation with { Expr = Cut(equation.Expr) })];
        UsesTables = ExprGraph.InOrder(Equations.Select(equation => equation.Expr)).Exists(node => node.Op == Op.Lookup);

        Expr[] paces = [Cut(model.FluidPace), Cut(model.ThermalPace ?? model.FluidPace)];
        Expr[] mixing = model.Mixing is { } axial
            ? [Cut(axial.Coefficient), Cut(axial.FluidDensity), Cut(axial.HeatDensity)]
            : [0, 1, 1];
        Transport = new Kernel(system.Variables, [.. paces, .. mixing]);
        HasFixedPaces = !paces.Leaves<Symbol>().Any(leaf => own.Contains(leaf) || leaf.Slot >= FirstSurrounding);
        Capacity = new Kernel(system.Variables, [Cut(model.FluidCapacity)]);
        Watches = [.. model.Watches.Select(watch => watch.Value).OfType<Expr>()];
        Watched = new Kernel(system.Variables, Array.ConvertAll(Watches, Cut));

        Expr[] outside = [.. surroundings.Outside.Select(sheet.Settle)];
        Surroundings = new Kernel(course.Variables, outside);
        SurroundingCount = outside.Length;
        Start = new Kernel(
            ((MarchingUnit?)model.Steady)?.System.Variables ?? [],
            [.. model.Start.Select(start => Supplies.AtStart(inputs, sheet.Settle(start)))]
        );
        Early = inputs.Binder.Timeline!.Early;
        CourseVariables = course.Variables;
    }

    public TubeModel Model { get; }

    public CompiledOde Ode { get; }

    /// <summary>For saying which of them has no value.</summary>
    public List<Purposed> Equations { get; }

    public bool UsesTables { get; }

    /// <summary>
    /// At a place: the paces of the fluid and of heat, then the coefficient of dispersion and its two densities.
    /// </summary>
    public Kernel Transport { get; }

    public bool HasFixedPaces { get; }

    public Kernel Capacity { get; }

    public Expr[] Watches { get; }

    public Kernel Watched { get; }

    /// <summary>The surroundings at a place on the network's path.</summary>
    public Kernel Surroundings { get; }

    public int SurroundingCount { get; }

    /// <summary>The surroundings have the slots after those of the case's own frames.</summary>
    public int FirstSurrounding { get; }

    /// <summary>The states at time zero; after a steady start, at a place on the steady path.</summary>
    public Kernel Start { get; }

    public Symbol Early { get; }

    public IReadOnlyList<Unknown> CourseVariables { get; }

    public IReadOnlyList<State> States => Ode.System.States;

    /// <summary>Which state a symbol is; −1 for none.</summary>
    public int IndexOf(Unknown? symbol) => symbol is null ? -1 : Ode.System.IndexOf(symbol);

    /// <summary>The states of the network, with this tube's outputs and their slopes put in.</summary>
    public double[] WithOutlet(double[] state, double[] outputs, double[] slopes)
    {
        double[] changed = [.. state];
        outputs.CopyTo(changed, firstOutput);
        slopes.CopyTo(changed, firstOutput + States.Count + Model.Watches.Length);
        return changed;
    }

    private Expr Cut(Expr expr) => surroundings.Cut(expr);
}
