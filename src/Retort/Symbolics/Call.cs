namespace Retort.Symbolics;

/// <summary>A function that is computed by a solver and not by a formula.</summary>
internal interface IProcedure
{
    int Outputs { get; }

    /// <summary>
    /// The outputs, NaN if it fails; with the gradient, they are followed by their slopes in each argument in turn.
    /// </summary>
    double[] Run(double[] arguments, bool withGradient);
}

/// <summary>One output of a procedure, or its slope in one argument. Second derivatives count as zero: they only steer.</summary>
internal sealed class Call(IProcedure procedure, int index, Expr[] arguments) : Expr(Op.Call, arguments, null)
{
    public IProcedure Procedure { get; } = procedure;

    /// <summary>Its place among the results of <see cref="IProcedure.Run"/>.</summary>
    public int Index { get; } = index;

    public bool IsSlope => Index >= Procedure.Outputs;

    public override Expr With(Expr[] operands) => new Call(Procedure, Index, operands);

    /// <summary>How fast it changes, given how fast its arguments do.</summary>
    public Expr Change(Expr[] rates) =>
        IsSlope
            ? Zero
            : Sum(rates.Select((rate, k) => rate * new Call(Procedure, (k + 1) * Procedure.Outputs + Index, Operands)));
}
