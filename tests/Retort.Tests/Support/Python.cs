using System.ComponentModel;
using System.Diagnostics;

namespace Retort.Tests;

/// <summary>Runs the scripts that Retort writes.</summary>
internal static class Python
{
    private static readonly Lazy<string?> Interpreter = new(() =>
        new[] { "python3", "/usr/bin/python3", "python" }.FirstOrDefault(name => Start(name, "import scipy").Status == 0)
    );

    /// <summary>What a script prints. The test is skipped if there is no Python with SciPy.</summary>
    public static string Run(string script)
    {
        Assert.SkipWhen(Interpreter.Value is null, "There is no Python with SciPy.");
        var (status, output, error) = Start(Interpreter.Value!, script);
        Assert.True(status == 0, error);
        return output;
    }

    private static (int Status, string Output, string Error) Start(string interpreter, string script)
    {
        var start = new ProcessStartInfo(interpreter, "-")
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["PYTHONUTF8"] = "1";
        try
        {
            using Process process = Process.Start(start)!;
            process.StandardInput.Write(script);
            process.StandardInput.Close();
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output, error.Result);
        }
        catch (Win32Exception absent)
        {
            return (-1, "", absent.Message);
        }
    }
}
