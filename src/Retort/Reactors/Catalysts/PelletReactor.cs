using Retort.Cases;
using Retort.Chemistry;
using Retort.Diagnostics;
using Retort.Numerics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Reactors;

/// <summary>The balances inside a particle, in the fluid at some place. The unknowns are the mean rates.</summary>
internal sealed class PelletUnit : UnitModel
{
    public required PelletBalances Balances { get; init; }

    /// <summary>The arguments of the balances at that place.</summary>
    public required Expr[] Arguments { get; init; }

    public override IEnumerable<Purposed> Equations =>
        Terms.Concat(Arguments.Select(argument => new Purposed("the inside of the pellet", argument)));

    public static PelletUnit At(
        ReactingSystem system,
        Pellet pellet,
        Place fluid,
        SourceSpan span,
        IReadOnlyList<Symbol> rates,
        Func<Expr, Expr> settle
    )
    {
        var balances = new PelletBalances(system, pellet, showsAll: true);
        Purposed Term(int j, Expr rate) => new($"the rate of {system.Reactions[j].Name}", rate);

        // The mean rate of a tabulated law is a term too, so that the table's range is checked inside the particle.
        int[] tabulated = Array.FindAll(pellet.Reactions, j =>
            ExprGraph.InOrder([system.Reactions[j].Law.Formula]).Exists(node => node.Op == Op.Lookup)
        );
        return new PelletUnit
        {
            Name = "the pellet",
            Span = span,
            Unknowns = [.. rates.Select(rate => new Sought(rate, 0, 1, 1e-300, CoordinateKind.Free))],
            Terms =
            [
                .. pellet.Reactions.Select(j => Term(j, fluid.IntrinsicRate(j))),
                .. tabulated.Select(j => Term(j, fluid.Localise(pellet.MeanRate(j)))),
            ],
            Balances = balances,
            Arguments = Array.ConvertAll(balances.Arguments, argument => settle(fluid.Localise(argument))),
        };
    }
}

/// <summary>One catalyst particle in a fluid that it does not change.</summary>
internal sealed class PelletReactor : Reactor
{
    public PelletReactor(ReactingSystem system, ReactorDefinition definition, ProcessStream inlet)
        : base(system, definition, inlet)
    {
        Place fluid = inlet.At(system);
        HoldTemperature(fluid);
        HoldCatalyst(fluid);
        Unknown[] rates = [.. system.Reactions.Select(reaction => NewUnknown($"r_{reaction.Number}", Dimension.None))];
        fluid.Define(VariableKind.ReactionRate, j => rates[j]);
        fluid.Define(VariableKind.CatalystDensity, Catalyst.ParticleDensity ?? Catalyst.Absent("particle-density"));
        Stages.Add(new Stage(PelletUnit.At(system, Pellet!, fluid, Span, rates, expr => expr), fluid, new Portion(1, 1, 1, 1)));
    }

    public override Place Entrance(ProcessStream stream) => End;
}
