using System.CommandLine;
using Sddf.Jobs.Settings;
using Sddf.Tables.Writing;

namespace Sddf.Client.Commands;

/// <summary>The options and arguments that several commands take.</summary>
internal static class SharedOptions
{
    private const int MostThreads = 1024;

    public static Option<string> Out { get; } =
        new("--out") { Description = "The folder for the results. Default: a folder under out/.", HelpName = "DIR" };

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

    public static string Folder(this ParseResult line, string usual)
    {
        string folder = line.GetValue(Out) ?? Path.Combine("out", usual);
        OutputFolder.Check(folder);
        return folder;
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
