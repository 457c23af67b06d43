using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Retort.Reports;

namespace Retort.Cli;

/// <summary>The commands and their options.</summary>
internal sealed class CommandLine(Terminal terminal, CancellationToken cancellation)
{
    private static readonly Dictionary<string, string[]> Usage = new()
    {
        ["new"] = ["retort new", "retort new so2-converter"],
        ["check"] = ["retort check so2-converter.yaml"],
        ["explain"] = ["retort explain so2-converter.yaml", "retort explain so2-converter.yaml --as python > so2.py"],
        ["run"] =
        [
            "retort run so2-converter.yaml",
            "retort run so2-converter.yaml --set \"feed.temperature=800 degF\" --csv profile.csv",
            "retort run so2-converter.yaml --json",
            "retort run so2-converter.yaml --report so2.html --xlsx so2.xlsx",
        ],
        ["merge"] = ["retort run study.yaml --shard 1/2 --csv part-1.csv", "retort merge part-1.csv part-2.csv --csv all.csv"],
        ["serve"] = ["retort serve", "retort serve so2-converter.yaml"],
        ["schema"] = ["retort schema > retort.schema.json"],
        ["kinetics"] = ["retort kinetics batch.csv --signal CA --case batch.yaml"],
        ["rtd"] = ["retort rtd tracer.csv --input step --volume \"20 L\" --flow \"2 L/min\""],
    };

    private readonly Argument<string> file = new("FILE") { Description = "The case file, or a Polymath program." };
    private readonly Option<bool> json = new("--json")
    {
        Description = "Write one JSON document to standard output, and nothing else.",
    };

    private readonly Option<string[]> settings = new("--set")
    {
        Description = "Change a parameter or an input for this run. May be repeated.",
        HelpName = "path=value",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> csv = new("--csv")
    {
        Description = "Write the profile, the streams, the rows of a sweep, the samples or the residuals of a fit to a file.",
        HelpName = "FILE",
    };

    private readonly Option<string[]> profileTimes = new("--profile-at")
    {
        Description = "For a transient, make --csv the profile along the reactor at this time. May be repeated.",
        HelpName = "TIME",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> fittedCase = new("--write-case")
    {
        Description = "After a fit, write the case with the fitted values to a new file.",
        HelpName = "FILE",
    };

    private readonly Option<string?> shard = new("--shard")
    {
        Description = "Solve only part K of N of a sweep or an uncertainty study, into --csv, for 'retort merge'.",
        HelpName = "K/N",
    };

    private readonly DocumentOptions documents = new();

    public ExitStatus Run(string[] arguments)
    {
        var root = new RootCommand("Retort solves chemical reactors: state the chemistry and the reactor, in your own units.")
        {
            RunCommand(),
            CheckCommand(),
            new MergeCommand(terminal, json, cancellation).Build(),
            new ExplainCommand(terminal, cancellation).Build(file, settings, NewRunner),
            new KineticsCommand(terminal, json, cancellation).Build(),
            new RtdCommand(terminal, json, cancellation).Build(),
            NewCommand(),
            new ServeCommand(terminal, cancellation).Build(),
            SchemaCommand(),
        };
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        ParseResult parsed = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        bool asJson = arguments.Contains("--json");
        try
        {
            return parsed.Action is ParseErrorAction
                ? Fail(
                    asJson,
                    ExitStatus.WrongInput,
                    [.. parsed.Errors.Select(e => Diagnostic.Error("usage", null, e.Message, "See 'retort --help'."))]
                )
                : (ExitStatus)
                    parsed.Invoke(
                        new()
                        {
                            Output = terminal.Output,
                            Error = terminal.Error,
                            EnableDefaultExceptionHandler = false,
                        }
                    );
        }
        catch (OperationCanceledException stop)
        {
            string message = stop is StoppedException ? stop.Message : "The run was stopped, and no file was written.";
            return Fail(asJson, ExitStatus.Interrupted, [Diagnostic.Error("interrupted", null, message)]);
        }
        catch (Exception fault) when (fault is not IOException && Environment.GetEnvironmentVariable("RETORT_DEBUG") is null)
        {
            return Fail(
                asJson,
                ExitStatus.Fault,
                [
                    Diagnostic.Error(
                        "internal",
                        null,
                        $"Retort itself has failed: {fault.Message}",
                        "Please report this with the case file. Setting RETORT_DEBUG=1 shows where it happened."
                    ),
                ]
            );
        }
    }

    private Command RunCommand()
    {
        var command = new Command("run", "Solve a case.") { file, settings, json, csv, profileTimes, fittedCase, shard };
        documents.AddTo(command);
        command.SetAction(parsed =>
            (int)
                NewRunner(parsed)
                    .Solve(
                        parsed.GetValue(csv),
                        new ProfileTimes(parsed.GetValue(profileTimes) ?? []),
                        parsed.GetValue(fittedCase),
                        cancellation
                    )
        );
        return command;
    }

    private Command CheckCommand()
    {
        var command = new Command("check", "Read and check a case without solving it.") { file, settings, json };
        command.SetAction(parsed => (int)NewRunner(parsed).Check());
        return command;
    }

    private Command NewCommand()
    {
        var name = new Argument<string?>("EXAMPLE")
        {
            Description = "The example to write to EXAMPLE.yaml.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("new", "List the examples, or write one out to start from.") { name };
        command.SetAction(parsed =>
            (int)(parsed.GetValue(name) is { } chosen ? Examples.WriteOut(chosen, terminal) : Examples.List(terminal))
        );
        return command;
    }

    private Command SchemaCommand()
    {
        var command = new Command("schema", "Write the JSON Schema of case files, for an editor such as VS Code.");
        command.SetAction(_ => terminal.Output.WriteLine(CaseSchema.Text()));
        return command;
    }

    private CaseRunner NewRunner(ParseResult parsed) =>
        new(terminal, parsed.GetRequiredValue(file), parsed.GetValue(settings) ?? [], parsed.GetValue(json))
        {
            Documents = documents.Read(parsed),
            Shard = parsed.GetValue(shard) is { } part
                ? new ShardRun(part, parsed.GetRequiredValue(file), parsed.GetValue(settings) ?? [])
                : null,
        };

    private ExitStatus Fail(bool asJson, ExitStatus status, Diagnostic[] errors)
    {
        terminal.Report(errors);
        if (asJson)
            JsonReport.Write(new Outcome(Status.InvalidInput, errors), terminal.OutputStream);
        return status;
    }

    /// <summary>The library's help under the command's own name, which is not that of the assembly, and then examples.</summary>
    private sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            TextWriter output = parseResult.InvocationConfiguration.Output;
            using var text = new StringWriter();
            parseResult.InvocationConfiguration.Output = text;
            standard.Invoke(parseResult);
            output.Write(text.ToString().Replace(RootCommand.ExecutableName, "retort", StringComparison.Ordinal).TrimEnd());
            output.WriteLine("\n\nExamples:");
            foreach (
                string line in Usage.GetValueOrDefault(parseResult.CommandResult.Command.Name)
                    ?? Usage.Values.SelectMany(lines => lines)
            )
            {
                output.WriteLine($"  {line}");
            }

            output.WriteLine("\nExit status: 0 solved, 2 the input is wrong, 3 no solution, 1 a fault in Retort.");
            return 0;
        }
    }
}
