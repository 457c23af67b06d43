using Retort.Diagnostics;
using Retort.Reports;

namespace Retort.Cli;

/// <summary><c>retort new</c>: the example cases, which are built into the tool.</summary>
internal static class Examples
{
    private const string Extension = ".yaml";
    private const string TitleKey = "title: ";

    private static string[] Files => typeof(Examples).Assembly.GetManifestResourceNames();

    private static IEnumerable<string> Names =>
        Files
            .Where(file => file.EndsWith(Extension, StringComparison.Ordinal))
            .Select(file => file[..^Extension.Length])
            .Order(StringComparer.Ordinal);

    /// <summary>The text of every example and of its data, by the name of its file.</summary>
    public static Dictionary<string, string> Texts() => Files.ToDictionary(file => file, Text);

    public static ExitStatus List(Terminal terminal)
    {
        static string[] Lines(string name) => Text(name + Extension).Split('\n');
        static string Title(string name) =>
            Lines(name).First(line => line.StartsWith(TitleKey, StringComparison.Ordinal))[TitleKey.Length..];

        Page page = terminal.NewPage();
        page.Heading("Examples");
        page.Table([.. Names.Select(name => new[] { name, Title(name) })], hasHeader: false);
        page.Line();
        page.Line(("Write one out with 'retort new NAME', then solve it with 'retort run NAME.yaml'.", Ink.Plain));
        return ExitStatus.Solved;
    }

    public static ExitStatus WriteOut(string typed, Terminal terminal)
    {
        string name = Spelling.Fold(typed.EndsWith(Extension, StringComparison.Ordinal) ? typed[..^Extension.Length] : typed);
        string[] files = [.. new[] { name + Extension, name + ".csv", name + ".inp" }.Intersect(Files)];
        Diagnostic? failure = Names.Contains(name)
            ? Write(files)
            : Diagnostic.Error(
                "unknown-example",
                null,
                $"There is no example called '{typed}'.",
                Spelling.Suggest(name, Names, "'retort new' lists them.")
            );
        if (failure is not null)
        {
            terminal.Report([failure]);
            return ExitStatus.WrongInput;
        }
        terminal.Output.WriteLine($"Wrote {Prose.List(files)}. Solve it with: retort run {name}{Extension}");
        return ExitStatus.Solved;
    }

    // A file that exists is tried first and refused, so that a case is never left beside data that are not its own.
    private static Diagnostic? Write(string[] files) =>
        files
            .OrderByDescending(File.Exists)
            .Select(file => OutputFile.Write(file, text => text.Write(Text(file)), overwrite: false))
            .FirstOrDefault(failure => failure is not null);

    private static string Text(string file)
    {
        using var reader = new StreamReader(typeof(Examples).Assembly.GetManifestResourceStream(file)!);
        return reader.ReadToEnd();
    }
}
