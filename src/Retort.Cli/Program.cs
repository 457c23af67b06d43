using System.Runtime.InteropServices;
using Retort.Cli;

Terminal terminal = Terminal.OfProcess();
using var interruption = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) => press.Cancel = Interrupt();

// A scheduler or 'timeout' ends a run in this way, and its finished rows are as well worth keeping.
using var termination = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = Interrupt());
try
{
    using (terminal)
        return (int)new CommandLine(terminal, interruption.Token).Run(args);
}
catch (IOException failure)
{
    Console.Error.WriteLine($"error: The output cannot be written: {failure.Message}");
    return (int)ExitStatus.WrongInput;
}

// A second signal ends the process at once.
bool Interrupt()
{
    bool isFirst = !interruption.IsCancellationRequested;
    interruption.Cancel();

    // Some steps on a very large case cannot be stopped from within. No file is lost, since each is renamed into place.
    Task.Delay(TimeSpan.FromSeconds(2)).ContinueWith(_ => Environment.Exit((int)ExitStatus.Interrupted), TaskScheduler.Default);
    return isFirst;
}
