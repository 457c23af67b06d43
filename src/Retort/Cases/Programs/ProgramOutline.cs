using Retort.Diagnostics;

namespace Retort.Cases;

/// <summary>Sorts the statements of a program, and reports what is missing, said twice or undefined.</summary>
internal sealed class ProgramOutline
{
    public const int MostUnknowns = 300;

    private readonly DiagnosticBag diagnostics;
    private readonly Dictionary<string, Statement> definitions = [];
    private readonly Dictionary<(StatementKind, string), Statement> settings = [];
    private readonly HashSet<Statement> used = [];

    public ProgramOutline(ProgramText text, DiagnosticBag diagnostics)
    {
        this.diagnostics = diagnostics;
        Text = text;
        Independent = FindIndependent();
        foreach (var statement in text.Statements)
            File(Disambiguated(statement));
        Equations = [.. definitions.Values.Where(statement => statement.Kind != StatementKind.Explicit)];
        if (CheckKind())
            CheckSettings();
        CheckNames();
    }

    public ProgramText Text { get; }

    /// <summary>Null without differential equations.</summary>
    public Snippet? Independent { get; }

    /// <summary>The differential or the nonlinear equations, as written.</summary>
    public List<Statement> Equations { get; }

    public IEnumerable<Statement> Explicit => definitions.Values.Where(statement => statement.Kind == StatementKind.Explicit);

    /// <summary>The initial values, guesses and bounds that count.</summary>
    public IEnumerable<Statement> Settings => settings.Values.Where(used.Contains);

    public Statement? DefinitionOf(string name) => definitions.GetValueOrDefault(name);

    private Snippet? FindIndependent()
    {
        List<Statement> rates = [.. Text.Statements.Where(statement => statement.Kind == StatementKind.Differential)];
        if (rates.Count == 0)
            return null;

        // Where every derivative is written y', only the range names the variable.
        Snippet? first = rates.Select(rate => rate.Independent).FirstOrDefault(name => name is not null);
        first ??= Text.Statements.FirstOrDefault(statement => statement.Kind == StatementKind.End)?.Name;
        foreach (var other in rates.Select(rate => rate.Independent).Where(name => name is not null && name.Text != first!.Text))
        {
            diagnostics.Error(
                "independent-variable",
                other!.Span,
                $"This derivative is with respect to '{other}', but the first is with respect to '{first}'.",
                "Use one independent variable, in the same letter case."
            );
        }

        return first ?? new Snippet("t", rates[0].Name.Span);
    }

    // f(f) is the equation for a friction factor f, unless f is the independent variable.
    private Statement Disambiguated(Statement statement) =>
        statement is { Kind: StatementKind.End, Name.Text: "f" } && Independent?.Text != "f"
            ? statement with
            {
                Kind = StatementKind.Nonlinear,
            }
            : statement;

    private void File(Statement statement)
    {
        string name = statement.Name.Text;
        Statement? earlier = statement.IsDefinition ? DefinitionOf(name) : settings.GetValueOrDefault((statement.Kind, name));
        if (earlier is not null)
            ReportTwice(statement, earlier);
        else if (statement.IsDefinition && name == Independent?.Text)
            Error("defined-twice", statement, $"'{name}' is the independent variable, so it has no equation.", "Rename one.");
        else if (statement.IsDefinition)
            definitions[name] = statement;
        else
            settings[(statement.Kind, name)] = statement;
    }

    private void ReportTwice(Statement statement, Statement earlier)
    {
        SourceSpan first = earlier.Name.Span;
        string subject = statement.IsDefinition ? statement.Name.Text : statement.Left;
        Error(
            "defined-twice",
            statement,
            $"'{subject}' is defined twice: here and on line {Prose.Count(first.Source.LineOf(first.Start))}.",
            statement.Kind != earlier.Kind && (statement.Kind == StatementKind.Explicit || earlier.Kind == StatementKind.Explicit)
                ? $"Remove one of them. A starting value is written {subject}(0) = …"
                : "Remove or rename one of them."
        );
    }

    private bool CheckKind()
    {
        if (definitions.Count == 0)
        {
            diagnostics.Error("empty", new(Text.Source, 0, 0), "The program has no equations.", "Write one a line, as in y = 2.");
        }
        else if (Independent is not null && Equations.Find(equation => equation.Kind == StatementKind.Nonlinear) is { } odd)
        {
            Error(
                "unsupported",
                odd,
                "A program cannot have both differential and nonlinear equations.",
                $"Solve this one for {odd.Name}, or differentiate it."
            );
        }
        else if (Equations.Count > MostUnknowns)
        {
            string problem = $"The program has more than {Prose.Count(MostUnknowns)} differential or nonlinear equations.";
            Error("limit", Equations[MostUnknowns], problem, "Split it into smaller ones.");
        }
        else
        {
            return true;
        }

        return false;
    }

    private void CheckSettings()
    {
        if (Independent is { } t)
        {
            Require(StatementKind.Start, t, $"The range of '{t}' has no start.", $"Add a line such as {t}(0) = 0.");
            Require(StatementKind.End, t, $"The range of '{t}' has no end.", $"Add a line such as {t}(f) = 10.");
        }

        foreach (var name in Equations.Select(equation => equation.Name))
        {
            if (Independent is not null)
                Require(StatementKind.Start, name, $"'{name}' has no initial value.", $"Add a line such as {name}(0) = 0.");
            else
                RequireGuess(name);
        }

        foreach (var stray in settings.Values.Where(setting => !used.Contains(setting)))
            diagnostics.Warning("unused", stray.Name.Span, $"{stray.Left} has no effect: {WhyUnused(stray)}.", "Remove it.");
    }

    private void RequireGuess(Snippet x)
    {
        bool isBounded =
            settings.ContainsKey((StatementKind.Minimum, x.Text)) || settings.ContainsKey((StatementKind.Maximum, x.Text));
        if (Equations.Count == 1 && isBounded)
        {
            Require(StatementKind.Minimum, x, $"The bracket of '{x}' has no lower end.", $"Add a line such as {x}(min) = 0.");
            Require(StatementKind.Maximum, x, $"The bracket of '{x}' has no upper end.", $"Add a line such as {x}(max) = 1.");
        }
        else if (Equations.Count == 1)
        {
            Require(
                StatementKind.Start,
                x,
                $"'{x}' has no bracket.",
                $"Add {x}(min) = … and {x}(max) = …, or a guess {x}(0) = …"
            );
        }
        else
        {
            Require(StatementKind.Start, x, $"'{x}' has no initial guess.", $"Add a line such as {x}(0) = 1.");
        }
    }

    private void Require(StatementKind kind, Snippet name, string problem, string remedy)
    {
        Statement? setting = settings.GetValueOrDefault((kind, name.Text));
        if (setting is not null)
            used.Add(setting);

        // Only a guess may be left empty.
        if (setting is null || (setting.Right.Count == 0 && Independent is not null))
            diagnostics.Error("missing", (setting?.Name ?? name).Span, problem, remedy);
    }

    private string WhyUnused(Statement setting) =>
        (setting.Kind, DefinitionOf(setting.Name.Text)?.Kind) switch
        {
            (_, StatementKind.Explicit) => $"'{setting.Name}' is given by an explicit equation",
            (StatementKind.End, _) => $"'{setting.Name}' is not the independent variable",
            (StatementKind.Start, null) => $"'{setting.Name}' has no equation",
            (StatementKind.Start, _) => "the whole bracket is searched",
            _ => "only the unknown of a single nonlinear equation takes a bracket",
        };

    private void CheckNames()
    {
        const int MostReported = 100;
        List<string> known = [.. definitions.Keys, .. Independent is null ? [] : new[] { Independent.Text }];
        var unknown = definitions
            .Values.Concat(Settings)
            .SelectMany(statement => statement.Names)
            .Where(name => !definitions.ContainsKey(name.Text) && name.Text != Independent?.Text);
        foreach (var name in unknown.DistinctBy(name => name.Text).Take(MostReported))
            diagnostics.Error("unknown-name", name.Span, $"'{name.Text}' is not defined.", RemedyFor(name.Text, known));
    }

    private static string RemedyFor(string name, List<string> known) =>
        name == "pi" ? "Add the line pi = 3.14159265358979."
        : ProgramOperations.FunctionNamed(name) is not null ? $"For the function, write {name}(…)."
        : Spelling.Suggest(name, known, $"Add a line {name} = …, or check the spelling: letter case matters.");

    private void Error(string code, Statement statement, string problem, string remedy) =>
        diagnostics.Error(code, statement.Name.Span, problem, remedy);
}
