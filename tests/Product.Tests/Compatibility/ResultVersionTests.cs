using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Sddf.Product.Tests;

/// <summary>
/// Runs reuse each other's work items while the result version is the same, so an item's stored result may change only
/// with it.
/// </summary>
[Collection(nameof(FixtureJobs))]
public class ResultVersionTests(FixtureJobs jobs)
{
    [Fact]
    public void Stored_results_change_only_with_the_result_version()
    {
        int version = jobs.Scratch.Json("study/run.json").GetProperty("result_version").GetInt32();
        string[] today = [$"maths {MathsLibrary()}", .. Released.RunIds.Keys.SelectMany(Fingerprints)];
        string record = Fixtures.PathOf($"results/{version}.txt");
        if (!File.Exists(record))
        {
            string folder = Directory.CreateDirectory(Path.Combine(Needs.Root, "artifacts")).FullName;
            File.WriteAllText(Path.Combine(folder, $"{version}.txt"), string.Join('\n', today) + "\n");
            Assert.Fail(
                $"Result version {version} has no record. Move artifacts/{version}.txt to tests/fixtures/results."
            );
        }

        // Another system's logarithms and sines may round differently. There the last digits cannot be compared.
        string[] recorded = File.ReadAllLines(record);
        bool sameMaths = recorded[0] == today[0];
        string Compared(string line) => sameMaths ? line : line[..line.LastIndexOf(' ')];
        var changed = today.Select(Compared).ToHashSet();
        changed.SymmetricExceptWith(recorded.Select(Compared));
        string items = string.Join(", ", changed.Select(line => line.Split(' ')[0]).Distinct().Order());
        Assert.True(
            changed.Count == 0,
            $"Raise the result version, which is {version}. These work items have changed: {items}"
        );
    }

    /// <summary>A line for each work item: its name, a hash of its keys, and a hash of all its bytes.</summary>
    private IEnumerable<string> Fingerprints(string kind)
    {
        string family = Directory.GetDirectories(jobs.Scratch[$"{kind}/.sddf/results"]).Single();
        foreach (string item in Released.FilesIn(family))
        {
            string json = Comparable(File.ReadLines(Path.Combine(family, item)).Last());
            string keys = string.Concat(Regex.Matches(json, "\"[a-z_]+\":").Select(key => key.Value).Distinct());
            yield return $"{kind}/{item} {Hash(Encoding.UTF8.GetBytes(keys))} {Hash(Encoding.UTF8.GetBytes(json))}";
        }
    }

    private static string Comparable(string json)
    {
        // One of these files holds a time, and the other a path.
        return Regex.Replace(json, "\"(summary.json|job.yaml)\":\"[^\"]*\"", "$1");
    }

    private static string MathsLibrary()
    {
        Func<double, double>[] functions =
        [
            Math.Exp,
            Math.Log,
            Math.Log10,
            Math.Sin,
            Math.Cos,
            Math.Tanh,
            Math.Cosh,
            Math.Cbrt,
            x => Math.Pow(x, 3),
            x => Math.Atan2(x, 1),
        ];
        double[] values =
        [
            .. Enumerable.Range(1, 20_000).SelectMany(step => functions.Select(function => function(step / 3001.0))),
        ];
        return Hash(MemoryMarshal.AsBytes(values.AsSpan()));
    }

    private static string Hash(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes))[..16];
}
