namespace Retort.Workbench;

/// <summary>What the page is to change after an action. Whatever is null stays as it is.</summary>
internal sealed class Update
{
    /// <summary>New markup, by the id of the element that holds it.</summary>
    public Dictionary<string, string> Parts { get; } = [];

    /// <summary>Replies may overtake each other, and a part never goes back to an earlier one.</summary>
    public long Serial { get; set; }

    /// <summary>The screen: start, case or data.</summary>
    public string? Screen { get; set; }

    /// <summary>The file that is open.</summary>
    public string? Name { get; set; }

    /// <summary>For the editor. It can be undone, unless the screen is set too.</summary>
    public string? Text { get; set; }

    public List<Marker>? Markers { get; set; }

    /// <summary>Why the action was not done.</summary>
    public string? Refusal { get; init; }

    /// <summary>Whether the page is to ask for a solve.</summary>
    public bool Solves { get; set; }

    public Update With(string id, Html content)
    {
        Parts[id] = content.Source;
        return this;
    }
}

/// <summary>A message, with the characters of the editor that it underlines.</summary>
internal sealed record Marker(int Start, int End, bool IsError, string Code, string Message);
