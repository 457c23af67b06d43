using Retort.Cases;
using Retort.Compilation;
using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Studies;

/// <summary>A fit without a reactor: its responses are formulas in the parameters and the conditions.</summary>
internal sealed class Regression : IPredictor
{
    private readonly Expr[] responses;
    private readonly Kernel values;
    private readonly Kernel slopes;
    private readonly List<ReportLine> report;

    private Regression(Binder binder, FitProblem problem, List<ReportLine> asked)
    {
        Binder = binder;
        Problem = problem;
        Symbol[] conditions = [.. problem.Conditions.Select(condition => (Symbol)condition.Target)];
        responses = [.. problem.Responses.Select(response => Close(response.Term.Expr))];
        values = new Kernel(conditions, responses);
        slopes = new Kernel(
            conditions,
            [
                .. responses,
                .. problem.Parameters.SelectMany(parameter =>
                    responses.Select(response => response.Derivative(parameter.Symbol))
                ),
            ]
        );
        report =
            asked.Count == 0 ? FitLines.Of(binder, problem) : asked.ConvertAll(line => line with { Value = Close(line.Value) });
        foreach (var line in report.Where(line => line.Value.Leaves<Symbol>().Intersect(conditions).Any()))
        {
            binder.Diagnostics.Error(
                "not-available",
                line.Span,
                $"'{line.Label}' depends on a condition, which has another value in each row.",
                "Write the value that is meant in its place."
            );
        }
    }

    public Binder Binder { get; }

    public FitProblem Problem { get; }

    public double Accuracy => 1e-13;

    public bool IsExact => true;

    public bool IsCostly => false;

    /// <summary>Null if the case is wrong.</summary>
    public static Regression? Derive(CaseDefinition definition, DiagnosticBag diagnostics)
    {
        var binder = new Binder(definition, diagnostics, Questions.Variations(definition, diagnostics, null));
        foreach (var value in definition.Inputs.All)
            binder.Try(() => binder.Bind(value));

        var questions = new Questions(binder);
        Regression? regression =
            questions.Fit is { } problem && !diagnostics.HasErrors
                ? binder.Try(() => new Regression(binder, problem, questions.Report))
                : null;
        return diagnostics.HasErrors ? null : regression;
    }

    public bool Allows(FitParameter parameter, double value) => true;

    public Prediction Over(IReadOnlyList<Experiment> experiments, Effort effort) =>
        (parameters, withSlopes) =>
        {
            double[] frame = Binder.Symbols.NewFrame();
            foreach (var (parameter, value) in Problem.Parameters.Zip(parameters))
                frame[parameter.Symbol.Slot] = value;

            Kernel.Bound kernel = (withSlopes ? slopes : values).Bind(frame);
            var rows = new double[experiments.Count][];
            for (int row = 0; row < rows.Length; row++)
            {
                experiments[row].Conditions.CopyTo(kernel.Arguments);
                kernel.Evaluate(rows[row] = new double[responses.Length * (withSlopes ? 1 + parameters.Length : 1)]);
            }

            return rows;
        };

    /// <summary>The report, once the estimates are the case's own values.</summary>
    public Solution Solution() => FitLines.Solve(report, Binder);

    // arrhenius() and polynomials speak of the temperature without naming it.
    private Expr Close(Expr formula) =>
        formula.Substitute(leaf =>
            leaf switch
            {
                Variable { Kind: VariableKind.Temperature } when Binder.Parameter("T") is { } given => Binder.Expect(
                    Binder.Bind(given),
                    Dimension.Temperature,
                    "T",
                    given.Span
                ),
                Variable or Aggregate => throw new DiagnosticException(
                    "not-available",
                    (leaf as Variable)?.Text?.Span ?? (leaf as Aggregate)?.Text.Span ?? Problem.Definition.Span,
                    $"Without a reactor, {(leaf is Variable { Kind: VariableKind.Temperature } ? "T" : leaf)} has no value.",
                    "Give it a column under conditions, or add the reactor."
                ),
                _ => null,
            }
        );
}
