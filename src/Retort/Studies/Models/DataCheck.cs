using Retort.Cases;
using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;

namespace Retort.Studies;

/// <summary>
/// Names, before anything is solved, all the data that the equations and the questions need and the case does not give.
/// </summary>
internal sealed class DataCheck(Inputs inputs)
{
    private const string VolumeName = "reactor.volume";

    private readonly HashSet<Missing> reported = [];

    /// <summary>Stands for the volume of a batch, which often cancels.</summary>
    public static Missing UnstatedVolume(Inputs inputs) =>
        Inputs.Absent(VolumeName, inputs.Case.Units[0].Name.Span, "Add 'volume' under reactor.");

    public void Equations(Flowsheet sheet)
    {
        List<Purposed> equations = [.. sheet.Units.SelectMany(unit => unit.Equations)];
        HashSet<Expr> lacking = equations.ConvertAll(equation => equation.Expr).Lacking();
        foreach (var (purpose, expr) in equations.Where(equation => lacking.Contains(equation.Expr)))
            Require(expr, purpose);
    }

    public void Require(Expr expr, string purpose)
    {
        foreach (var missing in expr.Lacks().Where(reported.Add))
            inputs.Diagnostics.Add(missing.Explain(purpose));
    }

    /// <summary>An answer that is only proportional to the batch's unstated volume is given for 1 m³, with a warning.</summary>
    public void RequireForReport(Expr expr, string label, SourceSpan span, Expr basis)
    {
        if (basis is Missing volume && expr.Lacks().Contains(volume))
        {
            inputs.Diagnostics.Warning(
                "assumed-volume",
                span,
                $"'{label}' depends on the reactor's volume, which is not given, so it is for 1 m^3.",
                "Add 'volume' under reactor."
            );
            expr = expr.Substitute(volume, 1);
        }
        Require(expr, $"the result '{label}'");
    }
}
