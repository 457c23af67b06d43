using Retort.Diagnostics;
using Retort.Symbolics;
using Retort.Units;

namespace Retort.Cases;

/// <summary>A name of a program, with its value in terms of the unknowns and the independent variable.</summary>
internal sealed record ProgramVariable(Snippet Name, Expr Value);

/// <summary>A differential equation with the rate of its unknown, or a nonlinear one with what must be zero.</summary>
internal sealed record ProgramEquation(Statement Statement, Unknown Symbol, Expr Right);

/// <summary>A Polymath program as expressions, with every explicit equation put in where it is used.</summary>
internal sealed class ProgramModel
{
    private const int MostNodes = 100_000;

    // The range within which products and quotients of steps stay far from overflow.
    private const double LargestEnd = 1e100;

    private readonly SymbolTable symbols = new();
    private readonly Dictionary<string, Expr> values = [];
    private readonly Dictionary<(StatementKind, string), double> settings = [];
    private readonly HashSet<Expr> nodes = [];

    private ProgramModel(ProgramOutline outline, List<Statement> order)
    {
        Outline = outline;
        Order = order;
        Independent = outline.Independent is { } t ? Declare(t) : null;
        List<Unknown> unknowns = outline.Equations.ConvertAll(equation => Declare(equation.Name));
        foreach (var statement in order)
            values[statement.Name.Text] = Bind(statement);
        Equations = [.. outline.Equations.Select((equation, i) => new ProgramEquation(equation, unknowns[i], Bind(equation)))];
        Arguments = Independent is null ? unknowns : [Independent, .. unknowns];

        var names = outline.Equations.Concat(outline.Explicit).Select(statement => statement.Name).Prepend(outline.Independent);
        Variables = [.. names.OfType<Snippet>().Select(name => new ProgramVariable(name, values[name.Text]))];
    }

    public ProgramOutline Outline { get; }

    /// <summary>The explicit equations, each after those that it uses.</summary>
    public IReadOnlyList<Statement> Order { get; }

    /// <summary>Null without differential equations.</summary>
    public Unknown? Independent { get; }

    public IReadOnlyList<ProgramEquation> Equations { get; }

    /// <summary>The independent variable if there is one, then the unknowns. A point gives a number for each.</summary>
    public IReadOnlyList<Unknown> Arguments { get; }

    /// <summary>The arguments, then the explicit variables as written.</summary>
    public IReadOnlyList<ProgramVariable> Variables { get; }

    /// <summary>Null if the program is wrong.</summary>
    public static ProgramModel? Derive(ProgramText text, DiagnosticBag diagnostics)
    {
        var outline = new ProgramOutline(text, diagnostics);
        List<Statement> order = ProgramOrder.Of(outline, diagnostics);
        if (diagnostics.HasErrors)
            return null;
        try
        {
            var model = new ProgramModel(outline, order);
            model.CheckConstants();
            model.ReadSettings();
            model.CheckRanges();
            return model;
        }
        catch (DiagnosticException failure)
        {
            diagnostics.Add(failure.Diagnostic);
            return null;
        }
    }

    public double[] NewFrame() => symbols.NewFrame();

    /// <summary>An initial value, a guess or a bound; null if the program has none.</summary>
    public double? Setting(StatementKind kind, Symbol symbol) =>
        settings.TryGetValue((kind, symbol.Name), out double value) ? value : null;

    private Unknown Declare(Snippet name)
    {
        Unknown symbol = symbols.Unknown(name.Text, Dimension.None);
        values[name.Text] = symbol;
        return symbol;
    }

    private Expr Bind(Statement statement) =>
        statement.Right.Count == 0
            ? Expr.Zero
            : ProgramOperations.Run(
                statement.Right,
                leaf => leaf.Kind == PostfixKind.Number ? (Expr)leaf.Number : values[leaf.Text],
                (step, operands) => Counted(ProgramOperations.Build(step.Text, operands), step)
            );

    private Expr Counted(Expr expr, Postfix step)
    {
        nodes.UnionWith(ExprGraph.InOrder([expr], nodes.Contains));
        return nodes.Count <= MostNodes
            ? expr
            : throw new DiagnosticException(
                "limit",
                step.Span,
                $"The program comes to more than {Prose.Count(MostNodes)} operations.",
                "Give a name to each part that is repeated."
            );
    }

    private void CheckConstants() => RequireValues(Order.Where(statement => values[statement.Name.Text].IsConstant));

    private void RequireValues(IEnumerable<Statement> constants)
    {
        var faults = new ProgramFaults(this, [.. Arguments.Select(_ => 1.0)]);
        if (faults.First(constants.Where(statement => !double.IsFinite(Bind(statement).Value))) is { } fault)
            throw new DiagnosticException(fault.AsError(""));
    }

    private void ReadSettings()
    {
        foreach (var setting in Outline.Settings)
        {
            if (setting.Names.FirstOrDefault(name => !values[name.Text].IsConstant) is { } varying)
            {
                throw new DiagnosticException(
                    "not-constant",
                    varying.Span,
                    $"{setting.Left} must be known before solving, but '{varying.Text}' is not.",
                    "Use numbers, or names that stand for numbers."
                );
            }

            settings[(setting.Kind, setting.Name.Text)] = Bind(setting).Value;
        }

        RequireValues(Outline.Settings);
    }

    private void CheckRanges()
    {
        foreach (var setting in Outline.Settings)
        {
            string name = setting.Name.Text;
            double value = settings[(setting.Kind, name)];
            DiagnosticException Wrong(string problem, string remedy) => new("range", setting.Name.Span, problem, remedy);

            bool isEnd = setting.Kind != StatementKind.Start || name == Independent?.Name;
            if (isEnd && Math.Abs(value) > LargestEnd)
                throw Wrong($"{setting.Left} is beyond ±{Prose.Number(LargestEnd)}.", "Choose a shorter range.");
            if (setting.Kind == StatementKind.End && value == settings[(StatementKind.Start, name)])
                throw Wrong($"The range of '{name}' is empty: it starts and ends at {Prose.Number(value)}.", "Change one end.");
            if (setting.Kind == StatementKind.Maximum && value <= settings[(StatementKind.Minimum, name)])
                throw Wrong($"{name}(max) is not above {name}(min).", "Give the lower end as min and the upper as max.");
        }
    }
}
