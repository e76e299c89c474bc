using Sddf.Estimators.Simulations;
using Sddf.Estimators.Work;
using Sddf.Reports.Simulations;

namespace Sddf.Jobs.Simulations;

/// <summary>One case of an experiment on panels, ready to run.</summary>
internal sealed record PanelCase(string Experiment, string Name, PanelRun Run)
{
    public Experiment Work => new($"{Experiment} {Name}", [Run.Stage]);

    public PanelRow Gather(IResults results) => new(Experiment, Name, Run.Summaries(results));
}
