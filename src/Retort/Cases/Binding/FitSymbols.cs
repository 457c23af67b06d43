using Retort.Symbolics;
using Retort.Units;

namespace Retort.Cases;

/// <summary>What a fit leaves in a frame for the report, besides the estimates.</summary>
internal sealed class FitSymbols(SymbolTable symbols)
{
    public Symbol SumOfSquares { get; } = symbols.Setting("ssr", Dimension.None, double.NaN);

    /// <summary>For each use of <c>stderr</c>, where its value goes and what it is of.</summary>
    public Dictionary<Symbol, Expr> Errors { get; } = [];

    public Symbol ErrorOf(Expr estimate)
    {
        Symbol error = symbols.Setting("stderr", Dimension.None, double.NaN);
        Errors[error] = estimate;
        return error;
    }
}
