using Retort.Diagnostics;
using Retort.Formats;
using Retort.Reports;

namespace Retort.Workbench;

/// <summary>The state of one page. The page sends it actions, and shows what comes back.</summary>
internal sealed class Desk(string id, Shelf shelf)
{
    private readonly Lock gate = new();
    private readonly Display display = new(id);
    private CaseWork? work;
    private DataWork? data;
    private long serial;

    public string Id => id;

    public Solver Solver { get; } = new();

    public Update Do(string action, Fields fields) =>
        action switch
        {
            "solve" => Solve(),
            "progress" => new Update().With("share", ResultView.Progress(Solver.Progress)),
            _ => Change(() => display.Do(action, fields) ?? work?.Do(action, fields) ?? Navigate(action, fields)),
        };

    public Update Upload(string name, byte[] content) => Change(() => Receive(name, content));

    public Suggestions Complete(Fields fields)
    {
        CaseWork? current = work;
        string folder = Path.Join(".", Path.GetDirectoryName(current?.Document.Name));
        IEnumerable<string> Tables() =>
            shelf.Files().Where(Shelf.IsTable).Select(name => Path.GetRelativePath(folder, name).Replace('\\', '/'));
        return Completion.At(fields["before"], fields["after"], current?.Known, Tables);
    }

    public Reply? Download(string kind)
    {
        lock (gate)
        {
            return kind == "case" ? work?.Download()
                : display.IsFresh ? display.Current!.Download(kind)
                : throw new DiagnosticException("usage", null, "There is no result yet for the case as it now stands.");
        }
    }

    private Update Change(Func<Update> change)
    {
        lock (gate)
        {
            Update update = change();
            update.Serial = ++serial;
            if (update.Solves)
            {
                Solver.Cancel();
                display.Outdate();
            }

            return update;
        }
    }

    private Update Solve()
    {
        Question? question;
        Solver.Run run;
        lock (gate)
            (question, run) = (data?.Ask() ?? work?.Ask(), Solver.Begin());
        Solved? solved = question is null ? null : run.Answer(question);
        return Change(() => solved is null || run.Token.IsCancellationRequested ? new Update() : Present(solved));
    }

    private Update Present(Solved solved)
    {
        var update = new Update();
        if (data is null && !solved.IsReused)
            work?.Tell(solved.Messages, update);
        if (solved.Showing is null)
        {
            // The messages of a case stand under its editor.
            Diagnostic error = solved.Messages.First(message => message.IsError);
            display.Hold(data is null && !solved.IsReused ? ResultView.SeeMessages : RunInputs.Located(error));
            return display.Current is null ? display.Draw(update) : display.Explain(update);
        }

        display.Show(solved.Showing);
        return display.Draw(update);
    }

    private Update Navigate(string action, Fields fields) =>
        action switch
        {
            "hello" => Greet(fields),
            "start" => Start(),
            "open" => Open(fields["name"]),
            "example" => Open(
                shelf.Add(fields["name"], shelf.Examples.GetValueOrDefault(fields["name"], "").ReplaceLineEndings("\n"))
            ),
            "compose" => Open(shelf.Add("case.yaml", CaseForm.Text(fields))),
            "discard" => Discard(fields["name"]),
            "cancel" => Cancel(),
            "again" => new Update { Solves = true },

            // The desk of a page that was long idle may have made way for others.
            "edit" => Resume(fields["name"], fields["text"]),
            "data" when data is not null => Open(new DataWork(data.Name, fields, data.Case)),
            "data-case" when data is { Table: not null } => Open(
                shelf.Add(Path.ChangeExtension(data.Name, ".yaml"), data.Starter())
            ),
            "data-fit" when data is { Table: not null, Case: { } document } => Open(
                document with
                {
                    Text = new FitWriter(data, document).Text(),
                }
            ),
            "back" when work is not null => Open(work.Document),
            _ when work is not null && data is null => new Filing(shelf, work, Open).Do(action, fields),
            "look" or "save" => new Update(),
            _ => throw new DiagnosticException("usage", null, "This page is out of date.", "Reload it; the text is kept."),
        };

    /// <summary>A reloaded page names its file. A new one gets the command's file, or the latest draft.</summary>
    private Update Greet(Fields fields)
    {
        string? name = fields.Has("name") ? fields["name"] : shelf.First ?? shelf.Drafts.All().FirstOrDefault()?.Name;
        try
        {
            return name is null or "" ? Start() : Open(name);
        }
        catch (DiagnosticException failure)
        {
            return Start().With("notice", FileView.Notice(failure.Message));
        }
    }

    private Update Start()
    {
        Solver.Cancel();
        (work, data) = (null, null);
        return Screen("start", "").With("start", StartView.Screen(shelf)).With("file", Html.None);
    }

    private Update Discard(string name)
    {
        shelf.Drafts.Drop(name);
        return Start();
    }

    private Update Cancel()
    {
        Solver.Cancel();
        if (!display.IsFresh)
            display.Hold(ResultView.Stopped);
        return display.Draw(new Update());
    }

    private Update Resume(string name, string text)
    {
        work = new CaseWork(shelf, shelf.Open(name));
        return work.Edit(text, new Update());
    }

    private Update Receive(string name, byte[] content)
    {
        Document? document = work?.Document;
        bool IsAwaited(string file) =>
            Outline.Of(document?.Text ?? "").Descendants.Any(entry => entry.Value.Trim(' ', '"', '\'') == file);
        if (!IsAwaited(name) && (Shelf.IsCase(name) || (!Shelf.IsTable(name) && IsProgram(name, content))))
            return Open(shelf.Add(name, TextFile.From(TextFile.Decode(content), name).Text));

        // What nothing can use is not left in the folder.
        var messages = new DiagnosticBag();
        if (!IsAwaited(name) && new Upload(content).Confining(() => DataTableReader.Read(name, null, messages)) is null)
            return new Update().With("notice", FileView.Notice(RunInputs.Located(messages.InOrder().First(m => m.IsError))));

        string stored = shelf.Store(name, content, document);
        Update update = IsAwaited(Path.GetFileName(stored))
            ? Open(document!)
            : Open(new DataWork(stored, new Fields([]), document));
        return stored == name ? update : update.With("notice", FileView.Notice($"{name} is kept in the folder as {stored}."));
    }

    private static bool IsProgram(string name, byte[] content) =>
        content.Length <= TextFile.LargestSize
        && ProgramReader.Recognises(new SourceText(name, TextFile.Decode(content).ReplaceLineEndings("\n")));

    private Update Open(string name) =>
        Shelf.IsTable(name) ? Open(new DataWork(name, new Fields([]), null)) : Open(shelf.Open(name));

    private Update Open(Document document)
    {
        (work, data) = (new CaseWork(shelf, document), null);
        Update update = Screen("case", document.Name);
        update.Text = document.Text;
        if (document.IsEdited && shelf.StampOf(document.Name) != document.Stamp)
            update.With("notice", FileView.Changed(document.Name));
        return work.Edit(document.Text, update);
    }

    private Update Open(DataWork table)
    {
        Solver.Cancel();
        data = table;
        work = table.Case is null ? null : work;
        Update update = Screen("data", table.Name);
        update.Solves = table.Purpose != DataWork.Fit || table.Table is null;
        return update
            .With("data", DataView.Form(table))
            .With("file", FileView.Title(table.Name))
            .With("view", update.Solves ? Html.None : DataView.FitPrompt);
    }

    private Update Screen(string screen, string name)
    {
        display.Clear();
        return display.Draw(new Update { Screen = screen, Name = name }).With("notice", Html.None).With("dialog", Html.None);
    }
}
