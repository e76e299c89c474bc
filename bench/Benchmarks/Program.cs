using Sddf.Benchmarks;
using Sddf.Benchmarks.Claims;

Action? benchmark = args switch
{
    ["solver"] => SolverTimes.Run,
    ["compare"] => () => Comparison.Run(int.MaxValue),
    ["compare", string most] when int.TryParse(most, out int rows) => () => Comparison.Run(rows),
    ["commands"] => WholeCommands.Run,
    ["cluster"] => ClusterScaling.Run,
    ["evidence"] => Evidence.Run,
    ["one-fit", string source, string size] => () => Comparison.OneFit(source, size),
    ["plain-loop", string replications] => () => ClusterScaling.PlainLoop(replications),
    _ => null,
};
if (benchmark is null)
{
    await Console.Error.WriteLineAsync("Usage: bench/run solver|compare [MOST_ROWS]|commands|cluster|evidence");
    return 2;
}
benchmark();
return 0;
