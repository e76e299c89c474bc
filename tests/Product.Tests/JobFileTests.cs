using System.Text.Json;
using Json.Schema;
using Sddf.Jobs;
using Sddf.Jobs.Fits;
using Sddf.Jobs.Planning;
using Sddf.Jobs.Studies;
using YamlDotNet.Serialization;

namespace Sddf.Product.Tests;

public class JobFileTests
{
    private const string Sweep = "kind: simulate\nexperiments:\n  - name: mine\n    directions: [0]\n    ";
    private static readonly JsonSchema Schema = JsonSchema.FromText(JobSchema.Text());

    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetFiles(Path.Combine(Needs.Root, "examples"), "*.yaml", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Needs.Root, path)),
        ];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Examples_meet_the_schema_and_survive_being_written_back(string example)
    {
        string path = Path.Combine(Needs.Root, example);
        string written = JobFile.Write(JobFile.Load(path));
        Assert.True(MeetsSchema(File.ReadAllText(path)) && MeetsSchema(written));
        Assert.Equal(written, JobFile.Write(JobFile.Parse("copy", written)));
    }

    [Fact]
    public void The_published_schema_is_current_and_rejects_an_unknown_key()
    {
        Assert.Equal(JobSchema.Text(), File.ReadAllText(Path.Combine(Needs.Root, "examples", "job.schema.json")));
        Assert.False(MeetsSchema("kind: study\nfolsd: 3"));
    }

    [Theory]
    [InlineData("kind: study\ncost: c\nfolsd: 3", "job.yaml, line 3: unknown key 'folsd'. Did you mean 'folds'?")]
    [InlineData("kind: study\nfolds: 3\nfolds: 4", "line 3: 'folds' is given twice")]
    [InlineData("kind: study\nfolds: many", "line 2: 'many' is not a whole number")]
    [InlineData("kind: study\ncost: [a, b]", "line 2: give one value")]
    [InlineData("kind: study\ncost: [a", "not valid YAML")]
    [InlineData("format_version: 3\nkind: study", "format version 3")]
    [InlineData("cost: c", "'kind'")]
    [InlineData("", "empty")]
    [InlineData("kind: fit", "'outputs' is missing")]
    [InlineData(Sweep + "nois: 1", "line 5: unknown key 'nois'")]
    [InlineData(Sweep + "points: normal(40, 0.1)", "almost never accept")]
    [InlineData(Sweep + "points: gamma(-1, 1)", "impossible")]
    [InlineData(Sweep + "technology: sphere", "does not suit 3 variables")]
    [InlineData(Sweep + "observations: [10, 10]", "occurs twice")]
    [InlineData(Sweep + "estimator: dea", "not dea")]
    [InlineData(Sweep + "observations: 100000\nreplications: 100000000", "work items")]
    public void Faults_name_their_cause(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => Plan.For(JobFile.Parse("job.yaml", text), null)).Message
        );

    [Fact]
    public void Nesting_aliases_and_sweeps_are_bounded()
    {
        string laughs =
            "a0: &a0 [x, x]\n"
            + string.Concat(Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"));
        foreach (
            string text in new[]
            {
                "kind: " + new string('[', 200_000),
                "kind: " + new string('[', 20) + new string(']', 20),
                laughs,
            }
        )
        {
            Assert.Contains(
                "nested more than 16",
                Assert.Throws<InputException>(() => JobFile.Parse("job.yaml", text)).Message
            );
        }
        string many = $"[{string.Join(", ", Enumerable.Range(2, 99))}]";
        Assert.Contains(
            "limit of 2,000 cases",
            Assert
                .Throws<InputException>(() =>
                    Plan.For(JobFile.Parse("job.yaml", $"{Sweep}observations: {many}\n    noise_level: {many}"), null)
                )
                .Message
        );
    }

    [Fact]
    public void Awkward_names_and_typed_directions_survive_the_file()
    {
        string[] names = ["a, b", "null", "=1+1", "x: y", "# z", "007"];
        var job = (StudyJob)
            JobFile.Parse(
                "job.yaml",
                JobFile.Write(
                    new StudyJob
                    {
                        Outputs = names,
                        Directions = [Direction.Parse("c=1,d=0.5"), Direction.Parse("c=2"), Direction.Median],
                    }
                )
            );
        Assert.Equal(names, job.Outputs);
        Assert.Equal(["c=1,d=0.5", "c=2", "median"], job.Directions.Select(direction => direction.Name));
        var fit = (FitJob)
            JobFile.Parse(
                "job.yaml",
                "kind: fit\noutputs: a,b\ndirection: {a: 1, b: 2}\ngroup-direction: {x: median, y: {a: 1}}"
            );
        Assert.Equal(
            ("a=1,b=2", "y:a=1", 2),
            (fit.Direction!.Name, fit.GroupDirection[1].ToString(), fit.Outputs.Length)
        );
    }

    private static bool MeetsSchema(string yaml) =>
        Schema
            .Evaluate(
                JsonElement.Parse(
                    new SerializerBuilder()
                        .JsonCompatible()
                        .Build()
                        .Serialize(
                            new DeserializerBuilder()
                                .WithAttemptingUnquotedStringTypeDeserialization()
                                .Build()
                                .Deserialize(yaml)
                        )
                )
            )
            .IsValid;
}
