using System.Text;
using Retort.Reports;

namespace Retort.Cli;

/// <summary>Standard output and standard error, in colour only where a person is watching and has not set NO_COLOR.</summary>
internal sealed class Terminal(Stream output, Stream error) : IDisposable
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public Stream OutputStream => output;

    public TextWriter Output { get; private init; } = new StreamWriter(output, Utf8, leaveOpen: true) { NewLine = "\n" };

    public TextWriter Error { get; private init; } =
        new StreamWriter(error, Utf8, leaveOpen: true) { NewLine = "\n", AutoFlush = true };

    /// <summary>Whether output goes to a screen that can show plots.</summary>
    public bool IsScreen { get; init; }

    /// <summary>Whether messages go to a screen, on which progress can be shown.</summary>
    public bool ShowsProgress { get; init; }

    public int Width { get; init; } = 120;

    private bool IsColoured { get; init; }

    public static Terminal OfProcess()
    {
        if (Console.IsOutputRedirected)
        {
            return new Terminal(Console.OpenStandardOutput(), Console.OpenStandardError())
            {
                ShowsProgress = !Console.IsErrorRedirected,
            };
        }

        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = Utf8;
        bool isDumb = Environment.GetEnvironmentVariable("TERM") == "dumb";
        return new Terminal(Console.OpenStandardOutput(), Console.OpenStandardError())
        {
            Output = Console.Out,
            Error = Console.Error,
            IsScreen =
                !isDumb
                && Environment.GetEnvironmentVariable("LC_ALL") is not ("C" or "POSIX")
                && Console.OutputEncoding.CodePage == Utf8.CodePage,
            IsColoured = !isDumb && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
            ShowsProgress = !isDumb && !Console.IsErrorRedirected,
            Width = Console.WindowWidth >= 40 ? Console.WindowWidth - 1 : 80,
        };
    }

    public Page NewPage() => new((text, ink) => Write(Output, text, ink), Width);

    public void Report(IEnumerable<Diagnostic> messages)
    {
        Output.Flush();
        foreach (var message in messages)
        {
            string[] parts = Page.Printable(message.ToString()).Split('\n', 2);
            Write(
                Error,
                parts[0],
                !ShowsProgress ? Ink.Plain
                    : message.IsError ? Ink.Error
                    : Ink.Warning
            );
            Error.Write(parts.Length > 1 ? $"\n{parts[1]}\n\n" : "\n\n");
        }
    }

    public void Dispose()
    {
        Output.Flush();
        Error.Flush();
    }

    private void Write(TextWriter writer, string text, Ink ink)
    {
        if (!IsColoured || ink == Ink.Plain)
        {
            writer.Write(text);
            return;
        }
        Console.ForegroundColor = ink switch
        {
            Ink.Heading => ConsoleColor.DarkCyan,
            Ink.Answer => ConsoleColor.DarkGreen,
            Ink.Warning => ConsoleColor.DarkYellow,
            Ink.Error => ConsoleColor.Red,
            _ => ConsoleColor.DarkGray,
        };
        writer.Write(text);
        Console.ResetColor();
    }
}
