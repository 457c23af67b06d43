using System.Text;
using Retort.Cases;
using Retort.Diagnostics;
using Retort.Reports;
using Retort.Studies;

namespace Retort.Workbench;

/// <summary>The case in the editor, with its sliders.</summary>
internal sealed class CaseWork(Shelf shelf, Document document)
{
    private Drag? drag;

    public Document Document { get; set; } = document;

    public SliderSet Sliders { get; } = new();

    /// <summary>The latest text that could be read as a case.</summary>
    public CaseDefinition? Known { get; private set; }

    /// <summary>Takes a new text, keeps it as a draft, and checks it.</summary>
    public Update Edit(string text, Update update)
    {
        Document = Document with { Text = text };
        drag = null;
        bool isKept = shelf.Drafts.Keep(Document);
        var parsed = Case.Parse(text, Document.Name);
        Sliders.Follow(Knobs.Of(parsed));
        Known = parsed.Definition ?? Known;
        Tell(Case.Parse(Sliders.Applied(text), Document.Name).Check(), update);
        update.Solves = true;
        return Draw(update).With("file", FileView.Bar(Document, isKept));
    }

    /// <summary>Lists messages under the editor, and underlines their places.</summary>
    public void Tell(IReadOnlyList<Diagnostic> messages, Update update)
    {
        Marker? Place(Diagnostic message) =>
            message.Span is { } span && span.Source.Name == Document.Name
                ? new(Sliders.Unapplied(span.Start), Sliders.Unapplied(span.End), message.IsError, message.Code, message.Message)
                : null;

        update.Markers = [.. messages.Select(Place).OfType<Marker>()];
        update.With("problems", FileView.Problems(messages, Place));
    }

    /// <summary>Null if the action is not one of its own.</summary>
    public Update? Do(string action, Fields fields)
    {
        var update = new Update { Solves = true };
        Knob? knob = Sliders.AreUsable ? Sliders.Find(fields["knob"]) : null;
        switch (action)
        {
            case "edit":
                return Edit(fields["text"], update);
            case "write-back":
                update.Text = Sliders.Applied(Document.Text);
                return Edit(update.Text, update);
            case "slide" or "release" when knob is not null:
                // The slider is in the user's hand, so it is not drawn again.
                Sliders.Move(knob, fields.Number("number"));
                drag =
                    action == "release" ? null
                    : drag?.Knob == knob ? drag
                    : new Drag(knob);
                return update.With("moved", SliderView.Moved(Sliders));
            case "type" when knob is not null:
                Sliders.Centre(knob, Typed(fields["number"]));
                break;
            case "add-slider" when knob is not null:
                Sliders.Add(knob.Name);
                update.Solves = false;
                break;
            case "remove-slider":
                Sliders.Remove(fields["knob"]);
                break;
            case "reset-sliders":
                Sliders.Reset();
                break;
            default:
                return null;
        }

        drag = null;
        return Draw(update);
    }

    /// <summary>Once a slider is let go, the answer comes from the text again, just as that of <c>retort run</c> does.</summary>
    public Question Ask()
    {
        (string name, string text, Drag? dragged) = (Document.Name, Sliders.Applied(Document.Text), drag);
        double number = dragged is null ? 0 : Sliders.ValueOf(dragged.Knob);
        var inputs = Sliders.All.ToDictionary(knob => knob.Name, knob => knob.Show(Sliders.ValueOf(knob)));
        var source = new RunInputs(Path.GetFileName(name), text, []);
        return run =>
        {
            Outcome? reused = dragged?.Solve(() => Case.Parse(text, name), number, run.Report, run.Token);
            var (outcome, samples) = reused is null ? Solve(Case.Parse(text, name), run) : (reused, null);
            Showing? showing =
                outcome.Status == Status.Solved ? Showing.Of(outcome, source, samples) with { Inputs = inputs } : null;
            return new Solved(showing, [.. outcome.Errors, .. outcome.Warnings]) { IsReused = reused is not null };
        };
    }

    public Reply Download() =>
        Reply.File(Path.GetFileName(Document.Name), Encoding.UTF8.GetBytes(Sliders.Applied(Document.Text)));

    /// <summary>An outcome has only the statistics of samples, so those are kept as CSV while they are solved.</summary>
    private static (Outcome Outcome, MemoryStream? Samples) Solve(Case parsed, Solver.Run run)
    {
        const double MostSamples = 200_000;
        bool keepsSamples =
            parsed.Definition is { Uncertainty: { } study, Sweep: var axes }
            && axes.Aggregate((double)study.Samples, (count, axis) => count * (axis.Points ?? axis.Values.Count)) <= MostSamples;
        MemoryStream? samples = keepsSamples ? new() : null;
        return (parsed.Solve(new Delivery { Rows = samples is null ? null : new CsvRows(samples) }, run, run.Token), samples);
    }

    private static double Typed(string text) =>
        Attempt.Or(() => ExpressionParser.Parse(Snippet.Detached(text.Trim(), "slider"), _ => false))
            is QuantitySyntax { Unit.Text: "", Number: var number }
        && double.IsFinite(number)
            ? number
            : throw new DiagnosticException(
                "usage",
                null,
                $"'{text}' is not a plain number.",
                "Write it with a decimal point, and without its unit."
            );

    private Update Draw(Update update) => update.With("sliders", SliderView.Panel(Sliders));
}
