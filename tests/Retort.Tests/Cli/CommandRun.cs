using System.Text;
using System.Text.Json;
using Retort.Cli;

namespace Retort.Tests;

/// <summary>What the command wrote and returned, when run in this process with its output piped.</summary>
internal sealed record CommandRun(int Status, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public static CommandRun Of(params string[] arguments) => Of(arguments, CancellationToken.None);

    public static CommandRun Of(string[] arguments, CancellationToken cancellation)
    {
        using var output = new MemoryStream();
        using var error = new MemoryStream();
        ExitStatus status;
        using (var terminal = new Terminal(output, error))
            status = new CommandLine(terminal, cancellation).Run(arguments);
        return new CommandRun((int)status, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    public JsonElement Result(string label) => Json.GetProperty("solutions")[0].GetProperty("results").GetProperty(label);
}
