using Retort.Cli;

Terminal terminal = Terminal.OfProcess();
using var interruption = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();

    // Some steps on a very large case cannot be stopped from within. No file is lost, since each is renamed into place.
    Task.Delay(TimeSpan.FromSeconds(2)).ContinueWith(_ => Environment.Exit((int)ExitStatus.Interrupted), TaskScheduler.Default);
};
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
