namespace Retort.Symbolics;

internal enum Relation
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// <summary>A statement about expressions. It keeps its comparisons apart, so that a solver can find where each turns.</summary>
internal abstract record Condition
{
    public abstract IEnumerable<Comparison> Comparisons { get; }

    /// <summary>The truth of the statement, as 1 or 0.</summary>
    public abstract Expr AsExpr();

    public abstract Condition Negated();

    public abstract Condition Map(Func<Comparison, Comparison> change);

    /// <summary>Whether it holds, given the same for each of its comparisons.</summary>
    public abstract bool Holds(Func<Comparison, bool> holds);
}

/// <summary>One comparison, with the text and the dimension by which messages describe it.</summary>
internal sealed record Comparison(Expr Left, Relation Relation, Expr Right, Comparison.Wording Words) : Condition
{
    public override IEnumerable<Comparison> Comparisons => [this];

    /// <summary>Zero where the comparison turns.</summary>
    public Expr Gap => Left - Right;

    /// <summary>The left side as the user wrote it, where the comparison has been restated in other terms.</summary>
    public Expr? Original { get; init; }

    public override Expr AsExpr() =>
        Relation switch
        {
            Relation.Equal => Expr.Apply(Op.Equal, [Left, Right]),
            Relation.NotEqual => 1 - Expr.Apply(Op.Equal, [Left, Right]),
            Relation.Less => Expr.Less(Left, Right),
            Relation.LessOrEqual => Expr.LessOrEqual(Left, Right),
            Relation.Greater => Expr.Less(Right, Left),
            _ => Expr.LessOrEqual(Right, Left),
        };

    public override Condition Negated() =>
        this with
        {
            Relation = Relation switch
            {
                Relation.Equal => Relation.NotEqual,
                Relation.NotEqual => Relation.Equal,
                Relation.Less => Relation.GreaterOrEqual,
                Relation.LessOrEqual => Relation.Greater,
                Relation.Greater => Relation.LessOrEqual,
                _ => Relation.Less,
            },
        };

    public override Condition Map(Func<Comparison, Comparison> change) => change(this);

    public override bool Holds(Func<Comparison, bool> holds) => holds(this);

    public bool HoldsAt(double gap) =>
        Relation switch
        {
            Relation.Equal => gap == 0,
            Relation.NotEqual => gap < 0 || gap > 0,
            Relation.Less => gap < 0,
            Relation.LessOrEqual => gap <= 0,
            Relation.Greater => gap > 0,
            _ => gap >= 0,
        };

    /// <param name="Whole">The comparison as typed.</param>
    /// <param name="Subject">Its left side as typed.</param>
    /// <param name="Dimension">What both sides measure.</param>
    /// <param name="IsDifference">Whether the sides are rises or drops, which take no offset.</param>
    internal sealed record Wording(Diagnostics.Snippet Whole, string Subject, Units.Dimension Dimension, bool IsDifference)
    {
        /// <summary>"X_A = 0.7222".</summary>
        public string Show(double value, Units.UnitSystem units)
        {
            Units.Unit unit = units.UnitFor(Dimension);
            return $"{Subject} = {(IsDifference ? unit.AsDifference : unit).Show(value)}";
        }
    }
}

/// <summary>Two statements joined by <c>and</c> or <c>or</c>.</summary>
internal sealed record Junction(Condition First, bool IsAnd, Condition Second) : Condition
{
    public override IEnumerable<Comparison> Comparisons => First.Comparisons.Concat(Second.Comparisons);

    public override Expr AsExpr() =>
        IsAnd ? Expr.Min(First.AsExpr(), Second.AsExpr()) : Expr.Max(First.AsExpr(), Second.AsExpr());

    public override Condition Negated() => new Junction(First.Negated(), !IsAnd, Second.Negated());

    public override Condition Map(Func<Comparison, Comparison> change) =>
        new Junction(First.Map(change), IsAnd, Second.Map(change));

    public override bool Holds(Func<Comparison, bool> holds) =>
        IsAnd ? First.Holds(holds) && Second.Holds(holds) : First.Holds(holds) || Second.Holds(holds);
}
