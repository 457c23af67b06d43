using Retort.Cli;

using var terminal = Terminal.OfProcess();
using var interruption = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    // A second Ctrl+C ends the process at once.
    press.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
};
return (int)new CommandLine(terminal, interruption.Token).Run(args);
