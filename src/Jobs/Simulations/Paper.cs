using Sddf.Jobs.Planning;
using Sddf.Jobs.Settings;
using Sddf.Tables;

namespace Sddf.Jobs.Simulations;

/// <summary>
/// The experiments of Layer, Johnson, Sickles and Ferrier, and the figures that they print. Both come from
/// examples/paper.
/// </summary>
public static class Paper
{
    private const string Everything = "paper";

    public static string[] Names =>
        ["linear-random", "linear-fixed", "exp1", "exp2", "exp3-low", "exp3-high", "exp4", "exp5", "exp6", "groups"];

    /// <summary>The job that runs the experiments in a list of names.</summary>
    public static SimulateJob Job(string names)
    {
        string[] typed = names.Split(',', StringSplitOptions.TrimEntries);
        var chosen = typed.SelectMany(name => name == Everything ? Names : [name]).Distinct();
        return new SimulateJob { Experiments = [.. chosen.Select(Experiment)] };
    }

    /// <summary>An experiment that only shares a name with one of the paper's gets no figures.</summary>
    internal static PaperFigures FiguresFor(ExperimentSpec spec)
    {
        var figures = new Dictionary<(string Case, string Direction), double>();
        if (Names.Contains(spec.Name) && JobFormat.SettingsOf(spec) == JobFormat.SettingsOf(Experiment(spec.Name)))
        {
            foreach (string line in Text("figures.csv").Split('\n'))
            {
                if (line.Split(',') is [var experiment, var name, var direction, var value] && experiment == spec.Name)
                    figures[(name, direction)] = TypedText.Real(value);
            }
        }
        return new PaperFigures(figures);
    }

    private static ExperimentSpec Experiment(string name)
    {
        if (!Names.Contains(name))
        {
            string suggestion = Spelling.Suggest(name, [Everything, .. Names], "experiments");
            throw new InputException($"There is no experiment '{Spelling.Brief(name)}'. {suggestion}");
        }
        var job = (SimulateJob)JobFormat.Parse(name, Text($"{name}.yaml"), [new SimulateJob()]);
        return job.Experiments[0];
    }

    private static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Paper).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
