using Retort.Diagnostics;
using Retort.Reactors;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>d ln y / d ln k for some results y and the rate constant k of every reaction, by central differences.</summary>
/// <remarks>A reaction's reverse constant changes with its forward one, so that no equilibrium moves.</remarks>
internal sealed class RateSensitivity
{
    // In ln k. The error of the difference, about a sixth of its square, is then that of the results divided by it.
    private const double Step = 0.01;

    private readonly Model model;
    private readonly List<int> lines;

    private RateSensitivity(Model model, List<int> lines) => (this.model, this.lines) = (model, lines);

    /// <summary>Null if the case asks for none.</summary>
    public static RateSensitivity? Bind(Model model)
    {
        if (model.Case.Sensitivity is not [var first, ..])
            return null;
        List<string> labels = [.. model.Report.Lines.Select(line => line.Label)];
        foreach (var label in model.Case.Sensitivity.Where(label => !labels.Contains(label.Text)))
        {
            model.Inputs.Diagnostics.Error(
                "unknown-result",
                label.Span,
                $"No result has the label '{label}'.",
                Spelling.Suggest(label.Text, labels, "Give it a line under report, and name that line here.")
            );
        }

        if (model.System.Reactions.Count == 0 || model.Sheet.Reactors.All(reactor => reactor is EquilibriumReactor))
            model.Inputs.Diagnostics.Error("not-applicable", first.Span, "No rate enters this case.", "Remove 'sensitivity'.");
        return new RateSensitivity(model, [.. model.Case.Sensitivity.Select(label => labels.IndexOf(label.Text))]);
    }

    /// <summary>A row for each reaction and a column for each result. What cannot be found is NaN, with a warning.</summary>
    public Table Of(Solution solution, Effort effort, DiagnosticBag diagnostics, Action<double> progress)
    {
        List<int> running = Running();

        // A steady state is followed, which is far quicker than a search and cannot jump to another. So is a design's.
        bool follows = model.Design is not null || solution.Certainty != Certainty.Unique;
        double[]?[] results = follows ? Followed(solution, running, effort, progress) : Solved(running, effort, progress);
        Column ColumnOf(int line, int place)
        {
            Result result = solution.Results[line];
            double[] slopes = new double[model.System.Reactions.Count];
            foreach (var (k, j) in running.Index())
                slopes[j] = (results[2 * k]?[line] - results[2 * k + 1]?[line]) / (2 * Step * result.InSI) + 0.0 ?? double.NaN;
            if (!double.IsFinite(1 / result.InSI))
                Array.Fill(slopes, double.NaN);
            diagnostics.AddRange(Warnings(result, slopes, model.Case.Sensitivity[place].Span));
            return new Column(result.Label, Unit.One, slopes);
        }

        return new Table([.. lines.Select(ColumnOf)], [.. model.System.Reactions.Select(r => r.Definition.Equation.Text.Text)]);
    }

    private static double Factor(long point) => Math.Exp(point % 2 == 0 ? Step : -Step);

    private static IEnumerable<Diagnostic> Warnings(Result result, double[] slopes, SourceSpan span)
    {
        List<int> lacking = [.. Enumerable.Range(1, slopes.Length).Where(number => !double.IsFinite(slopes[number - 1]))];
        if (lacking.Count == 0)
            yield break;
        string which = lacking.Count == 1 ? "reaction" : $"{Prose.Count(lacking.Count)} reactions, the first of them reaction";
        yield return Diagnostic.Warning(
            "undefined-sensitivity",
            span,
            double.IsFinite(1 / result.InSI)
                ? $"'{result.Label}' has no sensitivity to {which} {Prose.Count(lacking[0])}: a change of 1 % leaves it no value."
                : $"'{result.Label}' is zero or undefined, so it has no relative sensitivities."
        );
    }

    /// <summary>The reactions that can run at all. The others, such as those of an absent element, change nothing.</summary>
    private List<int> Running()
    {
        var stoichiometry = model.System.Stoichiometry;
        if (!model.Case.HasMechanism || model.System.IsIntensive)
            return [.. stoichiometry.Reactions];
        double[] reach = stoichiometry.Reach(Array.ConvertAll(model.System.Supply, amount => amount.IsZero ? 0.0 : 1));
        return [.. stoichiometry.Reactions.Where(j => stoichiometry.Changed[j].TrueForAll(i => reach[i] > 0))];
    }

    /// <summary>The results with each constant raised and then lowered; null where there is no solution.</summary>
    private double[]?[] Solved(List<int> running, Effort effort, Action<double> progress)
    {
        List<Varied> varied = running.ConvertAll(j => VariedOf(model.Inputs.Binder.Multiplier(j)));
        void Source(long point, Span<double> factors)
        {
            factors.Fill(1);
            factors[(int)(point / 2)] = Factor(point);
        }

        var results = new double[]?[2 * running.Count];
        Action Digest(Batch batch)
        {
            for (int point = 0; point < batch.Count; point++)
            {
                results[batch.First + point] = batch.Solved(point) switch
                {
                    null => [.. batch.Results(point)],
                    [{ Error: null } only] => [.. only.Results.Select(result => result.InSI)],
                    _ => null,
                };
            }

            return () => { };
        }

        new Ensemble(model, varied, results.Length, Source, effort).Run(0, results.Length, Digest, progress);
        return results;
    }

    private double[]?[] Followed(Solution solution, List<int> running, Effort effort, Action<double> progress)
    {
        var solver = new PointSolver(model);
        double[]? Near(int point)
        {
            double[] frame = [.. solution.Frame!];
            frame[model.Inputs.Binder.Multiplier(running[point / 2]).Slot] = Factor(point);
            return Attempt.Or(() => solver.Follow(frame, effort));
        }

        return Work.Map([.. Enumerable.Range(0, 2 * running.Count)], Near, progress, effort.Cancellation);
    }

    private static Varied VariedOf(Input factor) => new(Snippet.Detached(factor.Name, "sensitivity"), factor, Unit.One);
}
