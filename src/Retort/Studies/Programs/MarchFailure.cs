using Retort.Cases;
using Retort.Diagnostics;
using Retort.Numerics;

namespace Retort.Studies;

/// <summary>Says in the terms of a program why its integration stopped short.</summary>
internal sealed class MarchFailure(ProgramRun run, ProgramOde ode, ProgramMarch march)
{
    private readonly double time = march.Path.TimeAt(march.Path.End);
    private readonly double[] state = march.Path.Steps[^1].Last;

    private string Where => run.Where(ode.Point(time, state));

    public Diagnostic Explain() => (FaultAhead() ?? VanishingDivisor())?.AsError(Where) ?? Otherwise();

    /// <summary>Looks a little further along the tangent, for a root or a logarithm that runs out of range.</summary>
    private ProgramFault? FaultAhead()
    {
        double[] rates = ode.Rates(time, state);
        if (rates.Any(rate => Math.Abs(rate) > 1e100))
            return null;
        for (double share = 1e-16; share < 1e-5; share *= 10)
        {
            double h = share * (ode.To - ode.From);
            double[] ahead = [.. state.Select((y, i) => double.IsFinite(rates[i]) ? y + h * rates[i] : y)];
            if (run.FaultAt(ode.Point(time + h, ahead)) is { } fault)
                return fault;
        }

        return null;
    }

    /// <summary>The divisor that has shrunk the most since halfway, if it has all but gone.</summary>
    private ProgramFault? VanishingDivisor()
    {
        Dictionary<(Statement Statement, Postfix Step), double> Divisors(double[] point)
        {
            var faults = new ProgramFaults(run.Model, point);
            faults.First(run.Model.Outline.Equations);
            return faults.Divisors;
        }

        Position halfway = march.Path.PositionOf((ode.From + time) / 2);
        var before = Divisors(ode.Point(march.Path, halfway));
        return Divisors(ode.Point(time, state))
            .Select(now => (Division: now.Key, Share: Math.Abs(now.Value / before.GetValueOrDefault(now.Key))))
            .Where(entry => entry.Share < 1e-5 && march.Turns < march.Path.Steps.Count / 10)
            .OrderBy(entry => entry.Share)
            .Select(entry => ProgramFaults.Division(entry.Division.Statement, entry.Division.Step))
            .FirstOrDefault();
    }

    private Diagnostic Otherwise()
    {
        double[] rates = ode.Rates(time, state);
        int fastest = Enumerable.Range(0, state.Length).MaxBy(i => Math.Abs(rates[i]) / (Math.Abs(state[i]) + 1e-300));
        Snippet name = run.Model.Equations[fastest].Statement.Name;
        Diagnostic Error(string problem, string remedy) => Diagnostic.Error("integration", name.Span, problem, remedy);

        if (march.Turns > march.Path.Steps.Count / 50)
        {
            return Error(
                $"A condition switches back and forth without end{Where}: each branch drives the solution into the other.",
                "Make the switch gradual, as in 0.5*(1 + tanh((x - limit)/width))."
            );
        }

        bool isHeadlong = Math.Abs(rates[fastest]) * (ode.To - ode.From) > 1e10 * Math.Abs(state[fastest]);
        return march.Ending == Ending.TooLong && !isHeadlong
            ? Error(
                $"The integration is still{Where} after {Prose.Count(march.Path.Steps.Count - 2)} steps.",
                "Shorten the range, or look for a rapid oscillation or a condition that keeps switching."
            )
            : Error(
                $"The integration cannot go on{Where}, where '{name}' = {Prose.Number(state[fastest])} changes without bound.",
                "Check the signs in its equation, or end the range before that."
            );
    }
}
