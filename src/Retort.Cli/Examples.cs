using Retort.Diagnostics;
using Retort.Reports;

namespace Retort.Cli;

/// <summary><c>retort new</c>: the example cases, which are built into the tool.</summary>
internal static class Examples
{
    private const string Extension = ".yaml";
    private const string TitleKey = "title: ";

    private static IEnumerable<string> Names =>
        typeof(Examples)
            .Assembly.GetManifestResourceNames()
            .Select(resource => resource[..^Extension.Length])
            .Order(StringComparer.Ordinal);

    public static ExitStatus List(Terminal terminal)
    {
        static string Title(string name) =>
            Text(name).Split('\n').First(line => line.StartsWith(TitleKey, StringComparison.Ordinal))[TitleKey.Length..];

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
        Diagnostic? failure = Names.Contains(name)
            ? OutputFile.Write(name + Extension, text => text.Write(Text(name)), overwrite: false)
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
        terminal.Output.WriteLine($"Wrote {name}{Extension}. Solve it with: retort run {name}{Extension}");
        return ExitStatus.Solved;
    }

    private static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Examples).Assembly.GetManifestResourceStream(name + Extension)!);
        return reader.ReadToEnd();
    }
}
