using System.CommandLine;
using Sddf.Jobs.Settings;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Client.Commands;

/// <summary>The options and arguments that several commands take.</summary>
internal static class SharedOptions
{
    private const int MostThreads = 1024;

    public static Option<string> Out { get; } =
        new("--out") { Description = "The folder for the results. Default: a folder under out/.", HelpName = "DIR" };

    public static Option<bool> Overwrite { get; } =
        new("--overwrite")
        {
            Description = "Replace files in the way that sddf did not write, or that have been changed.",
        };

    public static Option<int?> Threads { get; } =
        new("--threads") { Description = "The most cores to use. Default: all.", HelpName = "N" };

    public static Option<bool> Json { get; } = new("--json") { Description = "Print JSON." };

    public static Argument<string[]> Data(ArgumentArity arity) =>
        new("DATA")
        {
            Description = "Text, Excel, Parquet, Stata or R files, read as one table; - is standard input.",
            Arity = arity,
        };

    public static FilePath[] Paths(this ParseResult line, Argument<string[]> data) =>
        Array.ConvertAll(line.GetValue(data) ?? [], FilePath.Parse);

    public static bool WantsJson(this ParseResult line) => line.GetValue(Json);

    /// <param name="line">The command line.</param>
    /// <param name="command">What writes, and the name of its usual folder.</param>
    /// <param name="inputs">The files that it reads.</param>
    public static Destination DestinationOf(this ParseResult line, string command, InputFiles inputs)
    {
        string folder = line.GetValue(Out) ?? Path.Combine("out", command);
        Destination.RequireFolder(folder);
        return new Destination(folder, command) { Overwrite = line.GetValue(Overwrite), Inputs = inputs };
    }

    public static int Cores(this ParseResult line)
    {
        if (line.GetValue(Threads) is not { } threads)
            return Environment.ProcessorCount;
        if (threads is < 1 or > MostThreads)
            throw new InputException($"--threads is {threads}; it must lie between 1 and {MostThreads}.");
        return threads;
    }
}
