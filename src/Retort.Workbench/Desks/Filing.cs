namespace Retort.Workbench;

/// <summary>Saving the open case, and what is done when its file has changed on disk.</summary>
/// <param name="shelf">The files.</param>
/// <param name="work">The case.</param>
/// <param name="open">Puts another document into the editor.</param>
internal sealed class Filing(Shelf shelf, CaseWork work, Func<Document, Update> open)
{
    private Document Document => work.Document;

    public Update Do(string action, Fields fields) =>
        action switch
        {
            "save" when Document.Stamp is not null => Save(Document.Name, Document.Stamp),
            "save" or "ask-name" => new Update().With("dialog", FileView.AskName(Document.Name)),
            "save-as" => Save(fields["name"].Trim(), fields["name"].Trim() == Document.Name ? Document.Stamp : null),
            "overwrite" => Save(fields["name"], fields["stamp"] == "" ? null : fields["stamp"]),
            "revert" => open(shelf.Read(Document.Name)),
            "look" => Look(),
            _ => new Update(),
        };

    private Update Save(string name, string? expected)
    {
        if (shelf.Save(Document, name, expected) is not { } saved)
        {
            return new Update().With(
                "dialog",
                FileView.Conflict(name, shelf.StampOf(name), name == Document.Name && Document.Stamp is not null)
            );
        }

        // Under another name its data may be others. Else a solve that is running goes on.
        bool isRenamed = name != Document.Name;
        work.Document = saved;
        Update update = isRenamed ? work.Edit(saved.Text, new Update { Name = name }) : new Update();
        return update.With("file", FileView.Bar(saved, isKept: true)).With("dialog", Html.None).With("notice", Html.None);
    }

    /// <summary>When the user comes back, a file that was edited elsewhere is loaded if no edit is lost by that.</summary>
    private Update Look()
    {
        if (Document.Stamp is null || shelf.StampOf(Document.Name) is not { } stamp || stamp == Document.Stamp)
            return new Update();
        return Document.IsEdited ? new Update().With("notice", FileView.Changed(Document.Name)) : open(shelf.Read(Document.Name));
    }
}
