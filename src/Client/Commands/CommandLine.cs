using System.CommandLine;
using System.CommandLine.Parsing;
using Sddf.Tables;

namespace Sddf.Client.Commands;

/// <summary>All the commands, and what is wrong with a line that names none of them rightly.</summary>
internal static class CommandLine
{
    public static ParseResult Parse(string[] arguments)
    {
        var root = new RootCommand(
            "Production and cost functions when every variable is noisy. Try: sddf study --out out/sample"
        );
        Command[] commands =
        [
            .. JobCommands.All(),
            .. DirectCommands.All(),
            .. RunCommands.All(),
            ScheduleCommands.Create(),
            CompletionCommand.Create(),
        ];
        foreach (var command in commands)
            root.Add(command);

        // A file's name may start with @, which the parser would take for a file of arguments.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        return root.Parse(arguments.Length > 0 ? arguments : ["--help"], configuration);
    }

    /// <summary>Null if the line can be run.</summary>
    public static string? MistakeIn(ParseResult line)
    {
        var command = line.CommandResult.Command;
        bool asksForHelp = line.Errors.Count == 0 && line.Action != command.Action;
        if (UnknownOption(line) is { } option && !asksForHelp)
        {
            string name = option.Split('=')[0];
            var known = command.Options.Select(each => each.Name);
            return $"Unknown option '{option}'. {Spelling.Suggest(name, known, "options")}";
        }
        if (line.Errors.Count == 0)
            return null;
        if (line.UnmatchedTokens is [string word, ..] && command.Subcommands.Count > 0)
        {
            var known = command.Subcommands.Select(each => each.Name);
            return $"Unknown command '{word}'. {Spelling.Suggest(word, known, "commands")}";
        }
        return $"{line.Errors[0].Message} See --help.";
    }

    /// <summary>The parser takes an unknown option for a file's name. After <c>--</c> it is one.</summary>
    private static string? UnknownOption(ParseResult line)
    {
        if (line.Tokens.Any(token => token.Type == TokenType.DoubleDash))
            return null;
        var arguments = line.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);
        var words = line.UnmatchedTokens.Concat(arguments.Select(token => token.Value));
        return words.FirstOrDefault(word => word is ['-', _, ..]);
    }
}
