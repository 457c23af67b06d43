using Retort.Reports;

namespace Retort.Workbench;

/// <summary>The name of the open file, its mistakes, and the questions about saving it.</summary>
internal static class FileView
{
    private static readonly Html CancelButton = Html.Of($"""<button type="button" data-closes>Cancel</button>""");

    public static Html Title(string name) => Html.Of($"""<span class="name">{name}</span>""");

    public static Html Bar(Document document, bool isKept)
    {
        string state =
            !isKept ? "not saved, and no draft can be written in this folder"
            : document.IsEdited ? "not saved"
            : document.Stamp is null ? "example"
            : "saved";
        return Html.Of(
            $"""
            {Title(document.Name)}<span class="state">{state}</span>
            <button id="save" data-do="save" title="Ctrl+S">Save</button>
            <button id="save-as" data-do="ask-name">Save as…</button>
            """
        );
    }

    public static Html Problems(IReadOnlyList<Diagnostic> messages, Func<Diagnostic, Marker?> place)
    {
        Html Item(Diagnostic message, int k) =>
            Html.Of(
                $"""
                <li class="{(message.IsError ? "error" : "warning")}"><span class="unseen">{(
                    message.IsError ? "Error" : "Warning"
                )}: </span>
                {(place(message) is { } marker ? Jump(marker, message, k) : Html.Of($"{RunInputs.Located(message)}"))}</li>
                """
            );
        static Html Jump(Marker marker, Diagnostic message, int k) =>
            Html.Of(
                $"""
                <button id="jump-{k}" class="link" data-offset="{marker.Start}">Line {message.Line}</button> {message.Message}
                """
            );

        return Html.If(messages.Count > 0, $"""<ul tabindex="0" aria-label="Messages">{messages.Select(Item)}</ul>""");
    }

    public static Html Notice(string text) => Html.Of($"<p>{text}</p>");

    public static Html Changed(string name) =>
        Html.Of(
            $"""
            <p>{name} has changed on disk since you began to edit it.
            <button data-do="revert">Load it, and drop my edits</button></p>
            """
        );

    public static Html AskName(string name) =>
        Html.Of(
            $"""
            <form data-submits="save-as"><h2 id="question">Save the case</h2>
            {Html.Field("name", "Name of the file, in the folder that is served", name)}
            <div class="refusal" role="alert"></div>
            <div class="buttons"><button class="main">Save</button>{CancelButton}</div></form>
            """
        );

    /// <param name="name">The file.</param>
    /// <param name="stamp">What it is now, which is all that may be overwritten.</param>
    /// <param name="isOwn">Whether the text came from it.</param>
    public static Html Conflict(string name, string? stamp, bool isOwn)
    {
        string problem =
            stamp is null ? "has been removed"
            : isOwn ? "has changed on disk"
            : "exists already";
        return Html.Of(
            $"""
            <h2 id="question">{name} {problem}</h2><p>Nothing has been written.</p>
            <div class="buttons"><button class="main" data-do="ask-name">Choose another name</button>
            <button data-do="overwrite" data-name="{name}" data-stamp="{stamp}">{(
                stamp is null ? "Write it again" : "Overwrite it"
            )}</button>
            {Html.If(
                isOwn && stamp is not null,
                $"""<button data-do="revert">Load it, and drop my edits</button>"""
            )}{CancelButton}</div>
            """
        );
    }
}
