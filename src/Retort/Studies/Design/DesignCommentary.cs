using Retort.Diagnostics;
using Retort.Numerics;

namespace Retort.Studies;

/// <summary>What a design has to say: what limits its answer, what to beware of, or why there is none.</summary>
internal sealed class DesignCommentary(Model model, Effort effort)
{
    private const double OnBound = 1e-7;

    private readonly DesignProblem problem = model.Design!;

    private IEnumerable<int> Constraints => Enumerable.Range(0, problem.Constraints.Count);

    public DiagnosticException NeverSolved(Diagnostic? cause) =>
        new(
            "design-infeasible",
            problem.Definition.Span,
            $"The case has no solution anywhere in the range of the design. {cause?.Problem}",
            cause?.Remedy
        );

    public DiagnosticException Infeasible(DesignPoint closest)
    {
        int[] broken = [.. Constraints.Where(k => closest.Violation(k) > DesignPoint.Slack / problem.Constraints.Count)];
        string names = Prose.List(broken.Select(k => problem.Constraints[k].Words.Whole.Text));
        string reached = Prose.List(broken.Select(k => problem.Constraints[k].Words.Show(closest.Subject(k), model.Units)));
        string together = problem.Constraints.Count > broken.Length ? " together with the others" : "";
        return new(
            "design-infeasible",
            problem.Constraints[broken[0]].Words.Whole.Span,
            $"The constraint {names} cannot be met{together} within the range of the design. "
                + $"The closest reached is {reached}, with {Where(closest)}.",
            "Widen the range, or relax the constraint."
        );
    }

    public IEnumerable<string> Notes(DesignPoint best)
    {
        var constraints = Constraints
            .Skip(problem.Equalities)
            .Where(k => Math.Abs(best.Values[k + 1]) < 10 * DesignPoint.Slack)
            .Select(k => $"the constraint {problem.Constraints[k].Words.Whole}");
        var bounds = problem.Inputs.Select(
            (input, i) =>
                best.Position[i] switch
                {
                    < OnBound => $"the lower bound of {input.Input.Name}",
                    > 1 - OnBound => $"the upper bound of {input.Input.Name}",
                    _ => null,
                }
        );
        List<string> active = [.. constraints, .. bounds.OfType<string>()];
        yield return active.Count > 0 ? $"Active: {Prose.List(active)}." : "No bound or inequality is active.";
        if (problem.Objective is not null)
            yield return "This is the best of several local searches, started from samples of the whole range.";
    }

    public IEnumerable<Diagnostic> Warnings(DesignPoint best, DesignPoint[] feasible)
    {
        if (best.IsUnstable)
        {
            yield return Warning(
                "unstable-design",
                "The design is met only at an unstable steady state.",
                "It can be held only by feedback control."
            );
        }

        if (best.IsAtEdge && problem.Objective is not null)
        {
            yield return Warning(
                "design-at-edge",
                "The search stopped at an edge beyond which this steady state is unstable or does not exist.",
                "The optimum may lie elsewhere along that edge, where a reactor has no margin. "
                    + "Add a constraint to keep clear of it."
            );
        }
        if (problem.Objective is null && Array.Find(feasible, other => other.DistanceTo(best.Position) > 1e-3) is { } rival)
        {
            yield return Warning(
                "design-not-unique",
                $"Other inputs meet the constraints too, such as {Where(rival)}.",
                "The one nearest to the case's own values is given. Narrow the range, or add an objective."
            );
        }
        if (OtherStates(best) is { } others)
            yield return others;
    }

    /// <summary>The trials were brief, so the inputs found get a full search, which also says how sure it is.</summary>
    private Diagnostic? OtherStates(DesignPoint best)
    {
        List<PlantState> all = Attempt.Or(() => model.Plant.Solve(best.State.Frame, effort)) ?? [];
        best.State.Certainty = all.Count > 0 ? all.Max(state => state.Certainty) : Certainty.Searched;
        if (all.Count < 2)
            return null;
        Block whole = model.Plant.Whole;
        double Distance(PlantState state) =>
            Coordinate.Distance(whole.Coordinates(state.Frame), whole.Read(state.Frame), whole.Read(best.State.Frame));

        int number = 1 + new StateOrder(model).Sort(all).Index().MinBy(state => Distance(state.Item)).Index;
        string kind = best.Stability.Kind is { } known ? $", a {known}" : "";
        return Warning(
            "other-steady-states",
            $"These inputs give {Prose.Count(all.Count)} steady states. "
                + $"The design uses number {Prose.Count(number)}, by rising temperature and conversion{kind}.",
            "A start-up may reach another; run the case without design to see them all."
        );
    }

    private Diagnostic Warning(string code, string text, string remedy) =>
        Diagnostic.Warning(code, problem.Definition.Span, text, remedy);

    private string Where(DesignPoint point) =>
        Prose.List(problem.Inputs.Select((input, i) => input.Input.Show(input.Value(point.Position[i]))));
}
