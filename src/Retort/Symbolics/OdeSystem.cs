namespace Retort.Symbolics;

/// <summary>One differential equation with its starting value.</summary>
/// <param name="Symbol">The quantity that changes.</param>
/// <param name="Initial">Its value at the start.</param>
/// <param name="Derivative">How fast it changes with the independent variable.</param>
/// <param name="Scale">How large it can get.</param>
/// <param name="Resolution">The least value that should still have all its digits.</param>
internal sealed record State(Unknown Symbol, Expr Initial, Expr Derivative, Expr Scale, Expr Resolution)
{
    /// <summary>What the equation is, as messages name it: "the mole balance of A".</summary>
    public required string Purpose { get; init; }

    /// <summary>Whether it only adds something up (heat, an extent) and no other equation reads it.</summary>
    public bool IsTally { get; init; }

    /// <summary>The states of one group may read those of an earlier, but a stiff step can do without knowing how.</summary>
    public int Group { get; init; }

    /// <summary>Whether it is an amount, which cannot be negative.</summary>
    public bool IsAmount { get; init; }

    /// <summary>Whether the equations change at a trace of it, so that even a rough solution must resolve that trace.</summary>
    public bool MattersAsTrace { get; init; }

    public bool IsTemperature => Symbol.Dimension == Units.Dimension.Temperature;
}

/// <summary>Where the equations stop making sense: <paramref name="Margin"/> must stay positive.</summary>
/// <param name="Margin">Falls to zero at the limit.</param>
/// <param name="Code">The code of the error.</param>
/// <param name="Event">What happens there: "the pressure runs out".</param>
/// <param name="Remedy">What the user can do about it.</param>
/// <param name="Span">The part of the case to point at.</param>
internal sealed record Limit(Expr Margin, string Code, string Event, string Remedy, Diagnostics.SourceSpan Span);

/// <summary>An initial-value problem that starts where the independent variable is zero.</summary>
internal sealed record OdeSystem(Unknown Independent, IReadOnlyList<State> States, IReadOnlyList<Limit> Limits)
{
    /// <summary>The independent variable, then the states: all that changes along the way.</summary>
    public IReadOnlyList<Unknown> Variables { get; } = [Independent, .. States.Select(state => state.Symbol)];

    /// <summary>Further functions of the independent variable whose kinks and jumps must not be stepped over.</summary>
    public IReadOnlyList<Expr> Forcings { get; init; } = [];

    /// <summary>Functions of the variables, at the start.</summary>
    public Expr[] AtStart(params Expr[] functions)
    {
        Dictionary<Expr, Expr> known = States.ToDictionary(state => (Expr)state.Symbol, state => state.Initial);
        known[Independent] = 0;
        return Array.ConvertAll(functions, function => function.Substitute(_ => null, known));
    }

    public int IndexOf(Unknown symbol) => States.TakeWhile(state => state.Symbol != symbol).Count();
}
