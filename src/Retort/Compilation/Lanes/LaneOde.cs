using Retort.Numerics;
using Retort.Symbolics;

namespace Retort.Compilation;

/// <summary>An initial-value problem for lanes, with the methods that take one step of it.</summary>
/// <param name="inputs">The symbols that differ from case to case.</param>
/// <param name="system">The equations. They must not hold the independent variable.</param>
/// <param name="gauges">What is to be measured after every step.</param>
/// <param name="frame">The values of all other symbols.</param>
internal sealed class LaneOde(IReadOnlyList<Symbol> inputs, OdeSystem system, IReadOnlyList<Expr> gauges, double[] frame)
{
    public IReadOnlyList<Symbol> Inputs => inputs;

    public OdeSystem System => system;

    public IReadOnlyList<Expr> Gauges => gauges;

    public double[] Frame => frame;

    /// <summary>The inputs, the independent variable and the states.</summary>
    public Symbol[] Arguments { get; } = [.. inputs, .. system.Variables];

    public LaneFormula Rates => field ??= Formula(Derivatives);

    private Expr[] Derivatives => [.. system.States.Select(state => state.Derivative)];

    private BorderedJacobian Jacobian => field ??= new(Derivatives, [.. system.States.Select(state => state.Symbol)]);

    private Elimination Pivots => field ??= new(Jacobian.Pattern());

    /// <summary>About how many instructions a stiff step takes.</summary>
    public long StiffLength => 12L * Rates.Length + Pivots.Work + 8L * Pivots.Columns.Length;

    public LaneFormula Formula(IReadOnlyList<Expr> outputs) => new(Arguments, outputs, frame);

    /// <summary>Dormand and Prince's step, whose last slopes are the first of the next.</summary>
    /// <param name="at">The values of the <see cref="Arguments"/>.</param>
    /// <param name="slopes">The derivatives there.</param>
    /// <param name="h">The step.</param>
    public LaneTrial ExplicitStep(Lane[] at, Lane[] slopes, Lane h)
    {
        List<Lane[]> k = [slopes];
        Lane[] point = at;
        foreach (double[] couplings in DormandPrince.Couplings.AsSpan(1))
        {
            point = Moved(at, i => h * Lane.Dot(couplings, j => k[j][i]));
            k.Add(Rates.At(point));
        }

        return new LaneTrial(point, OfStates(i => h * Lane.Dot(DormandPrince.ErrorWeights, j => k[j][i])), k[^1]);
    }

    /// <summary>A step of <see cref="Rodas"/>.</summary>
    public LaneTrial StiffStep(Lane[] at, Lane h)
    {
        Lane perStep = 1 / h;
        LaneLu matrix = Factor(at, perStep / Rodas.Gamma);
        List<Lane[]> k = [];
        Lane[] point = at;
        for (int s = 0; s < Rodas.Corrections.Length; s++)
        {
            point =
                s < Rodas.Couplings.Length
                    ? Moved(at, i => Lane.Dot(Rodas.Couplings[s], j => k[j][i]))
                    : Moved(point, i => k[^1][i]);
            Lane[] rates = Rates.At(point);
            k.Add(matrix.Solve(OfStates(i => rates[i] + perStep * Lane.Dot(Rodas.Corrections[s], j => k[j][i]))));
        }

        return new LaneTrial(Moved(point, i => k[^1][i]), k[^1], []);
    }

    private LaneLu Factor(Lane[] at, Lane shift)
    {
        Lane[] slopes = Formula([.. Jacobian.Entries.Select(entry => entry.Value)]).At(at);
        var entries = new Lane[Pivots.Columns.Length];
        for (int i = 0; i < Pivots.Size; i++)
            entries[Pivots.IndexOf(i, i)] = i < system.States.Count ? shift : 1;
        for (int k = 0; k < slopes.Length; k++)
            entries[Pivots.IndexOf(Jacobian.Entries[k].Row, Jacobian.Entries[k].Column)] -= slopes[k];
        return new LaneLu(Pivots, entries);
    }

    private Lane[] OfStates(Func<int, Lane> value)
    {
        var values = new Lane[system.States.Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = value(i);
        return values;
    }

    private Lane[] Moved(Lane[] from, Func<int, Lane> change) =>
        [.. from.AsSpan(0, inputs.Count + 1), .. OfStates(i => from[inputs.Count + 1 + i] + change(i))];
}

/// <param name="Point">The arguments after a step, but for the independent variable.</param>
/// <param name="Errors">The estimate for each state.</param>
/// <param name="Slopes">The derivatives there, if the next step needs them.</param>
internal sealed record LaneTrial(Lane[] Point, Lane[] Errors, Lane[] Slopes);
