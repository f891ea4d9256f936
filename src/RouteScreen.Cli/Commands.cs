using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using RouteScreen.Reporting;

namespace RouteScreen.Cli;

/// <summary>The command line: its commands, their help, and how each kind of failure ends.</summary>
internal static class Commands
{
    public static int Run(string[] args, Terminal terminal, CancellationToken cancel = default)
    {
        try
        {
            // Without this an argument that starts with @ would be read as a file of more arguments.
            var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
            var parsed = Root(terminal, cancel).Parse(args.Length == 0 ? ["--help"] : args, parsing);
            if (parsed.Errors.Count > 0 && parsed.Action is ParseErrorAction)
            {
                var command = parsed.CommandResult.Command is RootCommand ? "" : parsed.CommandResult.Command.Name + " ";
                terminal.Tell("error", parsed.Errors.Select(error => error.Message));
                terminal.Error.WriteLine($"See routescreen {command}--help.");
                return ExitCode.BadInput;
            }

            var invocation = new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            };
            return parsed.Invoke(invocation);
        }
        catch (InputException error)
        {
            terminal.Tell("error", [error.Message]);
            return ExitCode.BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("Interrupted. There is no result.");
            return ExitCode.Interrupted;
        }
        catch (Exception fault)
        {
            terminal.Error.WriteLine(
                $"RouteScreen failed, through no fault of your input. There is no result. Please report this:\n{fault}");
            return ExitCode.Fault;
        }
    }

    private static RootCommand Root(Terminal terminal, CancellationToken cancel)
    {
        var root = new RootCommand(
            "Screens pipeline routes for societal risk: which stretches are fine, and which need a full quantified risk assessment (QRA).");
        foreach (var job in Jobs.All)
        {
            root.Add(new JobCommand(job, terminal, cancel));
        }

        root.Add(new ViewCommand());
        root.Add(new ReportCommand(terminal, cancel));
        root.Add(new InitCommand(terminal));
        root.Add(new CheckCommand(terminal, cancel));
        root.Add(new KeysCommand(terminal));
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction?)help.Action ?? new HelpAction());
        return root;
    }

    private sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            usual.Invoke(parseResult);
            var output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Examples:");
            foreach (var example in (parseResult.CommandResult.Command as ExampledCommand)?.Examples
                ??
                [
                    "routescreen init first-study",
                    "routescreen screen first-study/study.toml --out results",
                    "routescreen view first-study/study.toml",
                ])
            {
                output.WriteLine($"  {example}");
            }

            output.WriteLine("\nExit codes: 0 it ran; 1 --fail-on-qra was given and a QRA is needed; 2 bad input or usage.");
            return ExitCode.Ran;
        }
    }
}

/// <summary>A command whose help ends with examples.</summary>
internal abstract class ExampledCommand : Command
{
    protected ExampledCommand(string name, string description, params IReadOnlyList<string> examples)
        : base(name, description)
    {
        Examples = examples;
        SetAction(Run);
    }

    public IReadOnlyList<string> Examples { get; }

    protected abstract int Run(ParseResult parsed);
}
