using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Sddf.Client.Commands;

/// <summary>The parts that commands are made of.</summary>
internal static class Verb
{
    public static Option<string> Out { get; } =
        new("--out") { Description = "The folder for the results. Default: a folder under out/.", HelpName = "DIR" };

    public static Option<int?> Threads { get; } =
        new("--threads") { Description = "The most cores to use. Default: all.", HelpName = "N" };

    public static Option<bool> Json { get; } = new("--json") { Description = "Print JSON." };

    public static Command Create(
        string name,
        string description,
        string example,
        IEnumerable<Symbol> parts,
        Func<ParseResult, CancellationToken, Task<int>> action
    )
    {
        var command = new Command(name, description);
        foreach (var part in parts.Append(new HelpOption { Action = new HelpWithExample(example) }))
        {
            if (part is Argument argument)
                command.Add(argument);
            else
                command.Add((Option)part);
        }
        command.SetAction(action);
        return command;
    }

    public static Argument<string> Required(string name, string description) => new(name) { Description = description };

    public static Argument<string[]> Data(bool required) =>
        new("DATA")
        {
            Description = "CSV, TSV, xlsx or Parquet files, read as one table; - is standard input.",
            Arity = required ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore,
        };

    public static string Folder(this ParseResult line, string usual)
    {
        string folder = line.GetValue(Out) ?? Path.Combine("out", usual);
        Tables.Writing.OutputFolder.Check(folder);
        return folder;
    }

    public static int Cores(this ParseResult line) =>
        line.GetValue(Threads) switch
        {
            null => Environment.ProcessorCount,
            >= 1 and <= 1024 and int threads => threads,
            int threads => throw new InputException($"--threads is {threads}; it must lie between 1 and 1024."),
        };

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
