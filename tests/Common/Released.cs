using System.Text.Json;

namespace Sddf.Testing;

/// <summary>What the first release stored. tests/fixtures/README.md describes it.</summary>
internal static class Released
{
    /// <summary>The run that each job in the fixtures gave.</summary>
    public static IReadOnlyDictionary<string, string> RunIds { get; } =
        new Dictionary<string, string>
        {
            ["study"] = "eb8279bd06ab0a78",
            ["directions"] = "c8e2006e97031554",
            ["simulate"] = "5d047c886f3a23d0",
            ["fit"] = "274a8235d79be1ae",
        };

    public static string PathOf(string name) => Fixtures.PathOf($"1/{name}");

    public static string OutputOf(string kind) => PathOf($"finished/blobs/output/{RunIds[kind]}");

    /// <summary>The files under a folder, by their names within it.</summary>
    public static string[] FilesIn(string folder) =>
        [
            .. Directory
                .GetFiles(folder, "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>Makes a folder a store that holds what one of the clusters held.</summary>
    public static void CopyBlobs(string cluster, string folder) => CopyFiles(PathOf($"{cluster}/blobs"), folder);

    public static void CopyFiles(string source, string target)
    {
        foreach (string name in FilesIn(source))
        {
            string copy = Path.Combine(target, name);
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(Path.Combine(source, name), copy);
        }
    }

    /// <summary>Writes one of the jobs, with its data in a local file, and returns its path.</summary>
    public static string LocalJob(Scratch scratch, string kind)
    {
        File.Copy(PathOf("synthetic.csv"), scratch["synthetic.csv"], overwrite: true);
        string job = File.ReadAllText(PathOf($"jobs/{kind}.yaml"));
        return scratch.Write($"{kind}.yaml", job.Replace("store_data: [panels/", "data: ["));
    }

    /// <summary>Every file but the job, which names its data by another path in a local run.</summary>
    public static void AssertDownloaded(string kind, string folder)
    {
        string[] names = [.. FilesIn(OutputOf(kind)).Where(name => name != "job.yaml")];
        Assert.Contains("report.html", names);
        foreach (string name in names)
        {
            Assert.Equal(
                File.ReadAllBytes(Path.Combine(OutputOf(kind), name)),
                File.ReadAllBytes(Path.Combine(folder, name))
            );
        }
    }

    /// <summary>The study has been done by today's work items alone, and has ended with the release's scores.</summary>
    public static void AssertResumed(string folder)
    {
        var run = JsonElement.Parse(File.ReadAllText(Path.Combine(folder, "run.json")));
        Assert.Equal(0, run.GetProperty("reused").GetInt32());
        Assert.Equal(run.GetProperty("total").GetInt32(), run.GetProperty("done").GetInt32());
        Assert.True(run.GetProperty("result_version").GetInt32() > 1);

        var expected = Csv.Read(Path.Combine(OutputOf("study"), "scores.csv"));
        var found = Csv.Read(Path.Combine(folder, "scores.csv"));
        Assert.Equal(expected.Select(row => row["estimator"]), found.Select(row => row["estimator"]));
        foreach (var (before, after) in expected.Zip(found))
            Near.Relative(before.Value("cost_mse"), after.Value("cost_mse"), 1e-4);
    }
}
