using Sddf.Benchmarks;

Action? benchmark = args switch
{
    ["solver"] => WarmFits.Run,
    ["compare"] => Comparison.Run,
    ["commands"] => WholeCommands.Run,
    ["cluster"] => ClusterScaling.Run,
    ["evidence"] => Evidence.Run,
    ["one-fit", string source, string size] => () => Comparison.OneFit(source, size),
    ["plain-loop", string replications] => () => ClusterScaling.PlainLoop(replications),
    _ => null,
};
if (benchmark is null)
    await Console.Error.WriteLineAsync("Usage: bench/run solver|compare|commands|cluster|evidence");
benchmark?.Invoke();
return benchmark is null ? 2 : 0;
