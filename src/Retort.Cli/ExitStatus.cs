namespace Retort.Cli;

internal enum ExitStatus
{
    Solved = 0,
    Fault = 1,
    WrongInput = 2,
    NoSolution = 3,

    /// <summary>What shells use for a program stopped by Ctrl+C.</summary>
    Interrupted = 130,
}
