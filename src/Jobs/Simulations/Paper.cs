using Sddf.Jobs.Settings;
using Sddf.Tables;

namespace Sddf.Jobs;

/// <summary>
/// The experiments of Layer, Johnson, Sickles and Ferrier, and the figures that they print. Both come from
/// examples/paper.
/// </summary>
internal static class Paper
{
    private static readonly Lazy<Dictionary<(string, string, string), double>> Figures = new(() =>
        Text("figures.csv")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Skip(1)
            .Select(line => line.Split(','))
            .ToDictionary(cells => (cells[0], cells[1], cells[2]), cells => Scalars.Real(cells[3]))
    );

    public static string[] Names =>
        ["linear-random", "linear-fixed", "exp1", "exp2", "exp3-low", "exp3-high", "exp4", "exp5", "exp6", "groups"];

    public static ExperimentSpec[] Experiments(string names) =>
        [
            .. names
                .Split(',', StringSplitOptions.TrimEntries)
                .SelectMany(name => name == "paper" ? Names : [name])
                .Distinct()
                .Select(Experiment),
        ];

    /// <summary>An experiment that only shares a name with one of the paper's gets no figures.</summary>
    public static Func<string, string, double?> FiguresFor(ExperimentSpec spec) =>
        Names.Contains(spec.Name)
        && Yaml.Write(Binder.Describe(spec)) == Yaml.Write(Binder.Describe(Experiment(spec.Name)))
            ? (name, direction) =>
                Figures.Value.TryGetValue((spec.Name, name, direction), out double figure) ? figure : null
            : (_, _) => null;

    private static ExperimentSpec Experiment(string name) =>
        Names.Contains(name)
            ? ((SimulateJob)JobFile.Parse(name, Text($"{name}.yaml"))).Experiments[0]
            : throw new InputException(
                $"There is no experiment '{Spelling.Short(name)}'. "
                    + $"{Spelling.Suggest(name, ["paper", .. Names], "experiments")}"
            );

    private static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Paper).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
