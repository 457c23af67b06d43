using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>Says in the user's terms why an expression has no proper value.</summary>
internal static class Faults
{
    public const string TableRemedy = "Extend the table: Retort does not extrapolate.";

    public static Diagnostic? First(
        IEnumerable<Purposed> equations,
        double[] frame,
        UnitSystem units,
        string where,
        SourceSpan span
    )
    {
        foreach (var (purpose, expr) in equations)
        {
            if (expr.FirstFault(frame) is not { } fault)
                continue;
            return fault.IsOutsideTable
                ? Diagnostic.Error(
                    "outside-table",
                    fault.Node.Table!.Argument.Span,
                    $"{Prose.Capitalised(Describe(fault, units))} {where}.",
                    TableRemedy
                )
                : Diagnostic.Error(
                    "undefined",
                    span,
                    $"{Prose.Capitalised(purpose)} has no value {where}: it comes to {fault.Cause}.",
                    "Check the expression. If it divides by a species that is absent at first, supply a trace of that species."
                );
        }
        return null;
    }

    public static string Describe(Fault fault, UnitSystem units)
    {
        if (!fault.IsOutsideTable)
            return $"it comes to {fault.Cause}";
        LookupTable table = fault.Node.Table!;
        string Show(double value) => units.Show(value, table.ArgumentDimension, 6);

        return $"a table of {table.Argument} runs from {Show(table.Points[0])} to {Show(table.Points[^1])}, "
            + $"but is needed outside that range, at {Show(fault.Operands[0])}";
    }
}
