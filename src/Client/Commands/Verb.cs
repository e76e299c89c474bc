using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Sddf.Client.Commands;

/// <summary>A command in the making: its name, its help and its parts.</summary>
internal sealed class Verb(string name, string description, string example)
{
    private readonly Command _command = new(name, description);

    public static Argument<string> Required(string name, string description) => new(name) { Description = description };

    public Verb Takes(params IEnumerable<Argument> arguments)
    {
        foreach (var argument in arguments)
            _command.Add(argument);
        return this;
    }

    public Verb With(params IEnumerable<Option> options)
    {
        foreach (var option in options)
            _command.Add(option);
        return this;
    }

    public Command Does(Func<ParseResult, CancellationToken, Task<int>> action)
    {
        _command.Add(new HelpOption { Action = new HelpWithExample(example) });
        _command.SetAction(action);
        return _command;
    }

    /// <summary>The action gets a thread of its own, so that Ctrl+C is heard while it works.</summary>
    public Command DoesAtOnce(Func<ParseResult, CancellationToken, int> action) =>
        Does((line, cancellation) => Task.Run(() => action(line, cancellation), CancellationToken.None));

    private sealed class HelpWithExample(string example) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int code = new HelpAction().Invoke(parseResult);
            parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  sddf {example}");
            return code;
        }
    }
}
