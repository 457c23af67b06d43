using System.CommandLine;
using Retort.Diagnostics;
using Retort.Reports;
using Retort.Studies;

namespace Retort.Cli;

/// <summary><c>retort explain</c>: the derivation of a case, or the same equations as a program.</summary>
internal sealed class ExplainCommand(Terminal terminal, CancellationToken cancellation)
{
    private readonly Option<string> form = new("--as")
    {
        Description = "The form to write it in.",
        DefaultValueFactory = _ => "text",
    };

    /// <param name="file">The case file.</param>
    /// <param name="settings">The changes to it.</param>
    /// <param name="runner">Loads it.</param>
    public Command Build(Argument<string> file, Option<string[]> settings, Func<ParseResult, CaseRunner> runner)
    {
        form.AcceptOnlyFromAmong("text", "latex", "python", "polymath");
        var command = new Command("explain", "Derive the equations of a case step by step, or write them as a program.")
        {
            file,
            settings,
            form,
        };
        command.SetAction(parsed => (int)Run(runner(parsed), parsed.GetRequiredValue(form)));
        return command;
    }

    private ExitStatus Run(CaseRunner runner, string chosen)
    {
        var diagnostics = new DiagnosticBag();
        diagnostics.AddRange(runner.BadSettings());
        Explanation? explanation = diagnostics.HasErrors ? null : runner.Load().Explain(diagnostics, cancellation);
        ExitStatus status =
            explanation is null ? ExitStatus.WrongInput
            : explanation.Solutions.Count == 0 ? ExitStatus.NoSolution
            : ExitStatus.Solved;
        try
        {
            // The equations are worth seeing even where they have no solution, but a program starts from that.
            if (status == ExitStatus.Solved || (status == ExitStatus.NoSolution && chosen is "text" or "latex"))
                Write(explanation!, chosen);
        }
        catch (DiagnosticException refusal)
        {
            diagnostics.Add(refusal.Diagnostic);
            status = ExitStatus.WrongInput;
        }

        terminal.Report(diagnostics.InOrder());
        return status;
    }

    private void Write(Explanation explanation, string chosen)
    {
        if (chosen == "text")
        {
            DerivationWriter.AsText(explanation.Derive(), terminal.NewPage());
            return;
        }

        terminal.Output.Write(
            chosen switch
            {
                "latex" => DerivationWriter.AsLatex(explanation.Derive()),
                "python" => new PythonWriter(explanation).Write(),
                _ => new PolymathWriter(explanation).Write(),
            }
        );
    }
}
