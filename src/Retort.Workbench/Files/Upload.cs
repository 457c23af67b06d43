using Retort.Formats;

namespace Retort.Workbench;

/// <summary>A file that has been dropped in, to be read before it is written anywhere.</summary>
internal sealed class Upload(byte[] content) : Disk
{
    public override bool IsFolder(string path) => false;

    public override Stream Open(string path) => new MemoryStream(content);
}
