namespace Retort.Workbench;

/// <summary>A case or a program that is being edited.</summary>
/// <param name="Name">Its file, relative to the folder.</param>
/// <param name="Text">As it stands in the editor.</param>
/// <param name="Stamp">The hash of the file that it was read from or saved to; null if there was none.</param>
/// <param name="Original">The text of that file or of an example, which need not be kept; null for a new case.</param>
internal sealed record Document(string Name, string Text, string? Stamp, string? Original)
{
    public bool IsEdited => Text != Original;
}
