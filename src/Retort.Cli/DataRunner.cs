using Retort.Cases;
using Retort.Diagnostics;
using Retort.Formats;
using Retort.Reports;
using Retort.Studies;

namespace Retort.Cli;

/// <summary>Reads a table, has it analysed, and presents and saves what comes of that.</summary>
internal sealed class DataRunner(Terminal terminal, string file, string? sheet, bool asJson)
{
    private readonly List<Output> outputs = [];
    private Documents documents = Documents.None;
    private RunInputs? inputs;

    public DiagnosticBag Messages { get; } = new();

    /// <summary>Asks for a file to be written after the analysis, if a path is given.</summary>
    public void Save(string? path, Action<Analysis, TextWriter> content, bool overwrite)
    {
        if (path is null)
            return;
        if (OutputFile.Objection(path, file) is { } objection)
            Messages.Add(objection);
        outputs.Add(new Output(path, content, overwrite));
    }

    /// <summary>Asks for a report, a plot or a workbook likewise.</summary>
    public void Save(Documents asked, RunInputs given)
    {
        (documents, inputs) = (asked, given);
        Messages.AddRange(asked.Paths.Select(path => OutputFile.Objection(path, file)).OfType<Diagnostic>());
    }

    public ExitStatus Run(Func<DataTable, Analysis> analyse)
    {
        if (!Messages.HasErrors)
            Messages.AddRange(OutputFile.Clashes([.. outputs.Select(output => output.Path), .. documents.Paths]));
        if (Analysed(analyse) is not { } analysis)
            return Fail();
        foreach (var (path, content, overwrite) in outputs)
        {
            if (OutputFile.Write(path, text => content(analysis, text), overwrite) is { } failure)
                Messages.Add(failure);
        }
        if (documents.AreAsked)
            Messages.AddRange(documents.Write(analysis, Messages.InOrder(), inputs!));
        if (asJson)
            AnalysisJson.Write(analysis, Messages.InOrder(), terminal.OutputStream);
        else
            AnalysisText.Write(analysis, terminal.NewPage());
        if (!asJson && terminal.IsScreen && Messages.InOrder().Count > 0)
            terminal.Output.WriteLine();
        terminal.Report(Messages.InOrder());
        return Messages.HasErrors ? ExitStatus.WrongInput : ExitStatus.Solved;
    }

    private Analysis? Analysed(Func<DataTable, Analysis> analyse)
    {
        try
        {
            return !Messages.HasErrors && DataTableReader.Read(file, sheet, Messages) is { } table ? analyse(table) : null;
        }
        catch (DiagnosticException failure)
        {
            Messages.Add(failure.Diagnostic);
            return null;
        }
    }

    private ExitStatus Fail()
    {
        var outcome = new Outcome(Status.InvalidInput, Messages.InOrder());
        if (asJson)
            JsonReport.Write(outcome, terminal.OutputStream);
        terminal.Report(outcome.Warnings.Concat(outcome.Errors));
        return outcome.Errors is [{ Code: "no-fit" }] ? ExitStatus.NoSolution : ExitStatus.WrongInput;
    }

    private sealed record Output(string Path, Action<Analysis, TextWriter> Content, bool Overwrite);
}
