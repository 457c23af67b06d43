using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Retort.Diagnostics;
using Retort.Reports;
using Retort.Workbench;

namespace Retort.Cli;

/// <summary><c>retort serve</c>. The workbench is loaded only when this runs.</summary>
internal sealed class ServeCommand(Terminal terminal, CancellationToken cancellation)
{
    private readonly Argument<string?> file = new("FILE")
    {
        Description = "A case to open, whose folder is then served, or a folder. Default: the current folder.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> port = new("--port")
    {
        Description = "The port on this computer. Default: any that is free.",
        HelpName = "NUMBER",
    };

    private readonly Option<bool> noBrowser = new("--no-browser") { Description = "Only print the address." };

    public Command Build()
    {
        var command = new Command("serve", "Open the workbench in a browser.") { file, port, noBrowser };
        command.SetAction(parsed => (int)Run(parsed.GetValue(file) ?? ".", parsed.GetValue(port), !parsed.GetValue(noBrowser)));
        return command;
    }

    private static int PortNumber(string? typed) =>
        ushort.TryParse(typed ?? "0", out ushort number)
            ? number
            : throw new DiagnosticException("usage", null, $"'{typed}' is not a port.", "Give a number from 1024 to 65535.");

    private static void OpenBrowser(string address)
    {
        // Without a desktop, a browser would take over the terminal.
        string? display = Environment.GetEnvironmentVariable("DISPLAY") ?? Environment.GetEnvironmentVariable("WAYLAND_DISPLAY");
        if (OperatingSystem.IsLinux() && display is null)
            return;
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // The address has been printed.
        }
    }

    private ExitStatus Run(string path, string? typedPort, bool opensBrowser)
    {
        try
        {
            var shelf = Shelf.At(path, Examples.Texts());
            using var server = new Server(shelf, PortNumber(typedPort));
            terminal.Output.WriteLine($"The workbench is at {server.Address}");
            terminal.Output.WriteLine($"It reads and writes only in {Page.Printable(shelf.Folder.Root)}. Ctrl+C stops it.");
            terminal.Output.Flush();
            if (opensBrowser)
                OpenBrowser(server.Address);
            cancellation.WaitHandle.WaitOne();
            return ExitStatus.Solved;
        }
        catch (DiagnosticException failure)
        {
            terminal.Report([failure.Diagnostic]);
            return ExitStatus.WrongInput;
        }
    }
}
