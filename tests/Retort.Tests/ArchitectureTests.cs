using System.Text.RegularExpressions;

namespace Retort.Tests;

public class ArchitectureTests
{
    private static readonly string Library = Repository.PathOf("src/Retort");

    // Every folder may also use Diagnostics, except Numerics, which stands alone.
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Diagnostics"] = [],
        ["Numerics"] = [],
        ["Units"] = [],
        ["Symbolics"] = ["Units"],
        ["Compilation"] = ["Symbolics", "Numerics"],
        ["Cases"] = ["Units", "Symbolics"],
        ["Chemistry"] = ["Units", "Symbolics", "Cases", "Numerics"],
        ["Reactors"] = ["Units", "Symbolics", "Cases", "Numerics", "Chemistry"],
        ["Formats"] = ["Units", "Cases"],
        ["Studies"] = ["Units", "Symbolics", "Cases", "Numerics", "Chemistry", "Reactors", "Compilation"],
    };

    public static TheoryData<string> Folders => [.. MayUse.Keys];

    [Theory]
    [MemberData(nameof(Folders))]
    public void Folder_uses_only_the_folders_below_it(string folder)
    {
        string[] allowed = [folder, folder == "Numerics" ? folder : "Diagnostics", .. MayUse[folder]];
        string forbidden = string.Join('|', MayUse.Keys.Except(allowed));

        // Inside the namespace Retort, a qualified name may leave "Retort." out; a type's name follows it, not a call.
        Assert.Empty(LinesMatching([folder], $@"\bRetort\.({forbidden})\b|(?<![\w.])({forbidden})\.({TypeNames()})\b"));
    }

    [Fact]
    public void Every_folder_has_its_place_among_the_arrows() =>
        Assert.Empty(Directory.GetDirectories(Library).Select(Path.GetFileName).Except(["bin", "obj", .. MayUse.Keys]));

    [Fact]
    public void Library_never_prints() => Assert.Empty(LinesMatching(["", .. MayUse.Keys], @"\bConsole\b"));

    // The workbench confines what a case may read by standing in for Disk.
    [Fact]
    public void Library_reaches_files_only_through_its_disk() =>
        Assert.All(
            LinesMatching(
                ["", .. MayUse.Keys],
                @"(?<![\w.])(File|Directory)\.[A-Z]\w+\(|\b(FileStream|FileInfo|DirectoryInfo|StreamReader)\b"
            ),
            line => Assert.StartsWith("Disk.cs:", line, StringComparison.Ordinal)
        );

    private static string TypeNames() =>
        string.Join(
            '|',
            typeof(Case)
                .Assembly.GetTypes()
                .Where(type => !type.IsNested && type.Namespace?.StartsWith("Retort.", StringComparison.Ordinal) == true)
                .Select(type => Regex.Escape(type.Name.Split('`')[0]))
        );

    private static List<string> LinesMatching(string[] folders, string pattern) =>
        [
            .. from folder in folders
            let depth = folder == "" ? SearchOption.TopDirectoryOnly : SearchOption.AllDirectories
            from file in Directory.GetFiles(Path.Combine(Library, folder), "*.cs", depth)
            from line in File.ReadLines(file)
            where Regex.IsMatch(line.Split("//")[0], pattern)
            select $"{Path.GetFileName(file)}: {line.Trim()}",
        ];
}
