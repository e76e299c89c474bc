using Sddf.Estimators.Simulations;
using Sddf.Estimators.Work;
using Sddf.Reports.Simulations;

namespace Sddf.Jobs.Simulations;

/// <summary>One experiment's cases, ready to run.</summary>
internal sealed record SimulationExperiment(ExperimentSpec Spec, IReadOnlyList<SimulationCase> Cases)
{
    /// <summary>Two rows of the page.</summary>
    private const int MostSpreads = 6;

    /// <summary>To the pipeline each case is an experiment, since it depends on no other.</summary>
    public IEnumerable<Experiment> Work =>
        Cases.Select(each => new Experiment($"{Spec.Name} {each.Name}", each.Run.Stages));

    public ExperimentResult Gather(IResults results)
    {
        var paper = Paper.FiguresFor(Spec);
        return new ExperimentResult(Spec.Name, [.. Cases.SelectMany(each => each.Rows(results, paper))]);
    }

    public ExperimentPictures Pictures(IResults results, long seed)
    {
        var first = Cases[0];
        var scores = first.Run.Summary.Result(results).Readings[0];
        var sketch = first.Generator.Dimension == 2 ? new SampleSketch(first.Scenario, scores, seed) : null;
        return new ExperimentPictures(first.Generator.Dimension, sketch, [.. Spreads(seed)]);
    }

    public IEnumerable<(string Experiment, ReplicationMse Value)> Replications(IResults results) =>
        from each in Cases
        from value in each.Run.Replications(results)
        select (Spec.Name, value);

    private IEnumerable<CaseSpread> Spreads(long seed)
    {
        var onCircle = Cases.Where(each => each.Generator.Technology == Technology.Circle);
        SimulationCase[] different = [.. onCircle.DistinctBy(each => each.Generator.Points).Take(MostSpreads)];
        if (different.Length < 2)
            return [];
        return different.Select(each => new CaseSpread(
            each.Name,
            each.Generator.Points,
            AngleSample.Of(each.Scenario, seed)
        ));
    }
}
