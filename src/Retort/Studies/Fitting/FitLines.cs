using Retort.Cases;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>The lines of a report that need a fit, and nothing solved after it.</summary>
internal static class FitLines
{
    public const string Undetermined = "the data do not determine it";

    /// <summary>
    /// What is shown where the case has no report: each estimate with its standard error, and the sum of squares.
    /// </summary>
    public static List<ReportLine> Of(Binder binder, FitProblem problem)
    {
        SourceSpan span = problem.Definition.Span;
        IEnumerable<ReportLine> Lines(FitParameter parameter) =>
            [
                new(parameter.Name, parameter.Symbol, parameter.Symbol.Dimension, span) { Shown = parameter.Input.Unit },
                new($"{parameter.Name} error", binder.Fit!.ErrorOf(parameter.Symbol), parameter.Symbol.Dimension, span)
                {
                    Shown = parameter.Input.Unit,
                    IsDifference = true,
                },
            ];

        return [.. problem.Parameters.SelectMany(Lines), new ReportLine("ssr", binder.Fit!.SumOfSquares, Dimension.None, span)];
    }

    public static bool NeedNoSolution(IEnumerable<ReportLine> lines) =>
        !lines.Select(line => line.Value).Leaves<Symbol>().Any(leaf => leaf is Unknown or Probe);

    public static Solution Solve(IEnumerable<ReportLine> lines, Binder binder)
    {
        double[] frame = binder.Symbols.NewFrame();
        UnitSystem units = binder.Units;
        Result Answer(ReportLine line)
        {
            string? reason =
                line.Value.FirstFault(frame) is not { } fault ? null
                : fault.Node is Symbol ? Undetermined
                : Faults.Describe(fault, units);
            return Result.Of(line, units, line.Value.Evaluate(frame), reason);
        }

        return new Solution { Results = [.. lines.Select(Answer)], MoleClosure = double.NaN };
    }
}
