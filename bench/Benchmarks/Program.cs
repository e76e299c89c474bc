using Sddf.Benchmarks;
using Sddf.Benchmarks.Claims;
using Sddf.Benchmarks.Pipeline;

Action? benchmark = args switch
{
    ["solver"] => SolverTimes.Run,
    ["default"] => DefaultTimes.Run,
    ["losses"] => LossTimes.Run,
    ["bootstrap"] => BootstrapTimes.Run,
    ["native"] => NativeTimes.Run,
    ["compare"] => () => Comparison.Run(int.MaxValue),
    ["compare", string most] when int.TryParse(most, out int rows) => () => Comparison.Run(rows),
    ["commands"] => WholeCommands.Run,
    ["national"] => LargeCommands.National,
    ["scale"] => LargeCommands.Synthetic,
    ["cluster"] => ClusterScaling.Run,
    ["dispatch"] => DispatchRate.Run,
    ["silos"] => IdleCluster.Rate,
    ["recovery"] => IdleCluster.Recovery,
    ["idle-silo"] => IdleCluster.BeSilo,
    ["evidence"] => Evidence.Run,
    ["evidence", string part] => Evidence.Parts.GetValueOrDefault(part),
    ["one-fit", string source, string size] => () => Comparison.OneFit(source, size),
    ["plain-loop", string replications] => () => ClusterScaling.PlainLoop(replications),
    _ => null,
};
if (benchmark is null)
{
    await Console.Error.WriteLineAsync(
        "Usage: bench/run solver|default|losses|bootstrap|native|compare [MOST_ROWS]|commands|national|scale"
            + "|cluster|dispatch|silos|recovery|evidence [PART]\n"
            + $"The parts are {string.Join(", ", Evidence.Parts.Keys)}."
    );
    return 2;
}
benchmark();
return 0;
