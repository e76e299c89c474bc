using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using Sddf.Hook;

namespace Sddf.Testing;

/// <summary>A temporary folder in which the <c>sddf</c> command is run.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("sddf-test-");

    public Dictionary<string, string> Environment { get; } = [];

    public string this[string name] => Path.Combine(_folder.FullName, name);

    /// <summary>A synthetic panel of two years, whose ids have leading zeros.</summary>
    public static string Panel(int rows = 60, int noise = 4_000_000)
    {
        string Line(int i)
        {
            int discharges = 1000 + i * 7919 % 9000;
            int visits = 2000 + i * 104729 % 40000;
            double cost = 2e6 + 0.9 * discharges * discharges + 300.0 * visits + i * 15485863L % noise + 0.25;
            return $"{i:00000},{2022 + i % 2},{cost:F2},{discharges},{visits}\n";
        }

        return "id,year,cost,discharges,outpatient_visits\n" + string.Concat(Enumerable.Range(1, rows).Select(Line));
    }

    public static void AssertSameFiles(string expected, string actual)
    {
        static string[] Names(string folder) =>
            [
                .. Released
                    .FilesIn(folder)
                    .Where(name => !name.StartsWith(".sddf", StringComparison.Ordinal))
                    .Except(["run.json", "job.yaml", "summary.json"]),
            ];
        Assert.Contains(Names(expected), name => name.EndsWith(".csv", StringComparison.Ordinal));
        Assert.Equal(Names(expected), Names(actual));
        Assert.All(Names(expected), name =>
            Assert.True(
                File.ReadAllBytes(Path.Combine(expected, name))
                    .SequenceEqual(File.ReadAllBytes(Path.Combine(actual, name))),
                $"{name} differs."
            )
        );
    }

    public void Set(IEnumerable<(string Name, string Value)> variables)
    {
        foreach (var (name, value) in variables)
            Environment[name] = value;
    }

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text);
        return this[name];
    }

    /// <summary>A page's words, without its markup and with its spaces as a browser shows them.</summary>
    public string Prose(string name)
    {
        string words = Regex.Replace(File.ReadAllText(this[name]), "(?s)<script.*?</script>|<[^>]*>", "");
        return Regex.Replace(WebUtility.HtmlDecode(words), @"\s+", " ");
    }

    public JsonElement Json(string name) => JsonElement.Parse(File.ReadAllText(this[name]));

    /// <summary>Splits <paramref name="words"/> at spaces; <paramref name="more"/> are passed as they are.</summary>
    public Command Start(string words, params string[] more) =>
        new("dotnet", [Command.Built("Client", "sddf"), .. Arguments(words, more)], Environment, _folder.FullName);

    /// <summary>
    /// Runs a command in a process that is warm, unless the environment has more to set than the store.
    /// </summary>
    public Outcome Sddf(string words, params string[] more)
    {
        if (Environment.Keys.Any(name => name != "SDDF_STORAGE"))
            return SddfAlone(words, more);
        string? storage = Environment.GetValueOrDefault("SDDF_STORAGE");
        return WarmProgram.Run(new WarmRequest(Arguments(words, more), _folder.FullName, storage));
    }

    /// <summary>Runs a command in a process of its own.</summary>
    public Outcome SddfAlone(string words, params string[] more)
    {
        using var command = Start(words, more);
        return command.Wait();
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private static string[] Arguments(string words, string[] more) =>
        [.. words.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more];
}
