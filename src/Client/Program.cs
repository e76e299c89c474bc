using System.CommandLine;
using System.CommandLine.Parsing;
using Sddf.Client;
using Sddf.Client.Commands;
using Sddf.Tables;

var root = new RootCommand(
    "Production and cost functions when every variable is noisy. Try: sddf study --out out/sample"
);
foreach (
    var command in (Command[])
        [
            .. JobCommands.All(),
            .. DirectCommands.All(),
            .. RunCommands.All(),
            ScheduleCommands.Create(),
            CompletionCommand.Create(),
        ]
)
{
    root.Subcommands.Add(command);
}

var line = root.Parse(
    args.Length > 0 ? args : ["--help"],
    new ParserConfiguration { ResponseFileTokenReplacer = null }
);
var chosen = line.CommandResult;

// The parser takes an unknown option for a file's name, so it is looked for here.
string? unknown = line
    .UnmatchedTokens.Concat(
        chosen.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value)
    )
    .FirstOrDefault(token => token is ['-', _, ..] && !args.Contains("--"));
if (line.Errors.Count > 0 || (unknown is not null && line.Action == chosen.Command.Action))
{
    return Terminal.Fail(
        ExitCode.BadInput,
        unknown is not null
                ? $"Unknown option '{unknown}'. "
                    + $"{Spelling.Suggest(unknown.Split('=')[0], chosen.Command.Options.Select(option => option.Name), "options")}"
            : line.UnmatchedTokens is [string word, ..] && chosen.Command.Subcommands.Count > 0
                ? $"Unknown command '{word}'. "
                    + $"{Spelling.Suggest(word, chosen.Command.Subcommands.Select(command => command.Name), "commands")}"
            : $"{line.Errors[0].Message} See --help."
    );
}
try
{
    return await line.InvokeAsync(
        new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = TimeSpan.FromSeconds(3),
        }
    );
}
catch (Exception error)
{
    return error switch
    {
        InputException => Terminal.Fail(ExitCode.BadInput, error.Message),
        OperationCanceledException => Terminal.Fail(
            ExitCode.Interrupted,
            "Interrupted. The same command goes on from where a run stopped."
        ),
        _ => Terminal.Fail(ExitCode.Failed, error.Message),
    };
}
