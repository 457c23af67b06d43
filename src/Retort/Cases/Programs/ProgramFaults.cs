using Retort.Diagnostics;
using Retort.Symbolics;

namespace Retort.Cases;

/// <summary>An operation in a program that has no proper value.</summary>
internal sealed record ProgramFault(Statement Statement, SourceSpan Span, string Cause, string Remedy)
{
    /// <param name="where">Empty, or a blank and then a place: " at t = 2".</param>
    public Diagnostic AsError(string where) => Diagnostic.Error("undefined", Span, Problem(where), Remedy);

    public Diagnostic AsWarning(string where) => Diagnostic.Warning("undefined", Span, Problem(where), Remedy);

    private string Subject => Statement.Kind == StatementKind.Explicit ? $"'{Statement.Left}'" : Statement.Left;

    private string Problem(string where) => $"{Subject} has no value{where}: it comes to {Cause}.";
}

/// <summary>Evaluates a program at one point as it was written, so that a fault can be shown at its own operator.</summary>
internal sealed class ProgramFaults
{
    private readonly Dictionary<string, Reading> readings = [];

    public ProgramFaults(ProgramModel model, IReadOnlyList<double> point)
    {
        foreach (var (i, argument) in model.Arguments.Index())
            readings[argument.Name] = new Reading(point[i], null);
        foreach (var statement in model.Order)
            readings[statement.Name.Text] = Read(statement);
    }

    /// <summary>Each division that was carried out, in the order of evaluation, with its divisor.</summary>
    public Dictionary<(Statement Statement, Postfix Step), double> Divisors { get; } = [];

    public static ProgramFault Division(Statement statement, Postfix step) =>
        new(
            statement,
            step.Span,
            "a division by zero",
            "Keep the divisor from zero, or guard the division: if (…) then (…) else (…)."
        );

    /// <summary>What spoils the first of some statements that has no value. Only branches that are taken count.</summary>
    public ProgramFault? First(IEnumerable<Statement> statements) =>
        statements.Select(statement => Read(statement).Fault).FirstOrDefault(fault => fault is not null);

    private Reading Read(Statement statement) =>
        statement.Right.Count == 0
            ? new Reading(0, null)
            : ProgramOperations.Run(
                statement.Right,
                leaf => leaf.Kind == PostfixKind.Number ? new Reading(leaf.Number, null) : readings[leaf.Text],
                (step, operands) => Combine(statement, step, operands)
            );

    private Reading Combine(Statement statement, Postfix step, Reading[] x)
    {
        // The graph drops whatever is multiplied by zero, which would hide a fault here.
        double value = step.Text switch
        {
            "*" => x[0].Value * x[1].Value,
            "/" => x[0].Value / x[1].Value,
            "-" => x[0].Value - x[1].Value,
            _ => ProgramOperations.Build(step.Text, [.. x.Select(operand => (Expr)operand.Value)]).Value,
        };
        if (step.Text == "/")
            Divisors[(statement, step)] = x[1].Value;
        if (double.IsFinite(value))
            return new Reading(value, null);

        Reading[] taken = step.Text == "if" ? [x[0], x[x[0].Value != 0 ? 1 : 2]] : x;
        return new Reading(value, Array.Find(taken, operand => operand.Fault is not null)?.Fault ?? Explain(statement, step, x));
    }

    private static ProgramFault Explain(Statement statement, Postfix step, Reading[] x)
    {
        const string Guard = "Check the values that lead there, or guard it: if (…) then (…) else (…).";
        if (step.Text == "/" && x[1].Value == 0)
            return Division(statement, step);

        string cause = step.Text switch
        {
            "^" when x[0].Value == 0 => "a negative power of zero",
            "^" when x[0].Value < 0 && !double.IsInteger(x[1].Value) => "a fractional power of a negative number",
            "sqrt" => "the square root of a negative number",
            "ln" or "log" or "log10" => "the logarithm of a number that is not positive",
            "exp" or "exp10" or "sinh" or "cosh" => $"{step.Text}({Prose.Number(x[0].Value)}), which is too large to hold",
            _ when ProgramOperations.FunctionNamed(step.Text) is not null =>
                $"{step.Text}({Prose.Number(x[0].Value)}), which is not defined",
            _ => "a number too large to hold",
        };
        return new ProgramFault(statement, step.Span, cause, Guard);
    }

    private sealed record Reading(double Value, ProgramFault? Fault);
}
