using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Numerics;

namespace Retort.Studies;

/// <summary>Integrates a program at two tolerances or more, so that the digits that it gives have been seen to hold.</summary>
internal sealed class DifferentialProgram(ProgramRun run)
{
    private const double Tolerance = Effort.DefaultTolerance;

    private readonly ProgramOde ode = new(run.Model);

    public Solution Solve()
    {
        RequireRates(ode.From, ode.Initial);
        ProgramMarch first = March(Tolerance, TraceCare.Full);
        if (first.Ending != Ending.End)
            throw new DiagnosticException(new MarchFailure(run, ode, first).Explain());
        RequireRates(ode.To, first.Path.Steps[^1].Last);

        var (best, check) = Refine(first);
        double[] end = ode.Point(ode.To, best.Last);
        List<Result> results = run.ResultsAt(end);
        var tables = new ProgramTables(run, ode, best.Path, end);
        Table extremes = tables.Extremes();
        return new Solution
        {
            Results = results,
            Extremes = extremes,
            Remarks = Review(end, Finals(check), extremes),
            ProfileSource = new(() => tables.Profile(extremes)),
        };
    }

    // The integrator looks at the ends from just inside, and would not notice a division by zero right on one.
    private void RequireRates(double time, double[] state)
    {
        double[] point = ode.Point(time, state);
        if (!Array.TrueForAll(ode.Rates(time, state), double.IsFinite) && run.FaultAt(point) is { } fault)
            throw new DiagnosticException(fault.AsError(run.Where(point)));
    }

    private ProgramMarch March(double tolerance, TraceCare care)
    {
        ProgramMarch march = new ProgramMarch(ode, tolerance, care, run.Cancellation).Run();
        bool canEase = care == TraceCare.Full || (care == TraceCare.OwnSize && ode.Initial.Contains(0));
        return march.Ending is Ending.Stalled or Ending.TooLong && canEase ? March(tolerance, care + 1) : march;
    }

    /// <summary>The most accurate run, and the one before it to judge it by.</summary>
    private (ProgramMarch Best, ProgramMarch Check) Refine(ProgramMarch first)
    {
        ProgramMarch second = March(Tolerance / 100, first.Care);
        if (second.Ending != Ending.End)
        {
            ProgramMarch rough = March(Tolerance * 10, first.Care);
            return rough.Ending == Ending.End
                ? (first, rough)
                : throw new DiagnosticException(new MarchFailure(run, ode, second).Explain());
        }

        if (Finals(second).Zip(Finals(first), Agree).All(agrees => agrees))
            return (second, first);
        ProgramMarch third = new ProgramMarch(ode, Tolerance / 1e4, second.Care, run.Cancellation).Run();
        return third.Ending == Ending.End ? (third, second) : (second, first);
    }

    private double[] Finals(ProgramMarch march) => run.ValuesAt(ode.Point(ode.To, march.Last));

    private static bool Agree(double best, double check) =>
        !double.IsFinite(best) || Math.Abs(best - check) <= ProgramRun.Promised * Math.Abs(best);

    /// <summary>How far rounding in the states can move a variable such as 1 − X. Every run shares that error.</summary>
    private double Rounding(int variable, double[] point)
    {
        var bounds = new IntervalMachine(new Tape(run.Model.Arguments, [run.Model.Variables[variable].Value]), ode.Frame);
        bounds.Forward([point[0], .. point.Skip(1).Select(y => Interval.Outward(y, y))]);
        return bounds.IsContinuous ? bounds.Output(0).Width / 2 : 0;
    }

    /// <summary>Warns of final values that lack their digits. For one that is all but zero, a remark is enough.</summary>
    private List<string> Review(double[] end, double[] check, Table extremes)
    {
        List<string> remarks = [];
        double[] best = run.ValuesAt(end);
        foreach (var (k, (name, _)) in run.Model.Variables.Index())
        {
            double change = Math.Max(Math.Abs(best[k] - check[k]), Rounding(k, end));
            double size = extremes.Columns.Max(column => double.IsFinite(column.InSI[k]) ? Math.Abs(column.InSI[k]) : 0);
            if (size == 0 || !double.IsFinite(change) || Agree(best[k], best[k] + change))
                continue;
            if (Math.Abs(best[k]) + change < 1e-7 * size)
            {
                remarks.Add($"The final {name} is close to zero, and is known only to within {Prose.Number(change, 1)}.");
                continue;
            }

            run.Diagnostics.Warning(
                "digits",
                name.Span,
                $"The final '{name}' may have fewer than six correct digits: it is uncertain by {Prose.Number(change, 1)}.",
                "It is a small difference of large numbers, or the equations magnify small errors. Trust it only so far."
            );
        }

        return remarks;
    }
}
