using Sddf.Benchmarks;

Action? benchmark = args switch
{
    ["solver"] => WarmFits.Run,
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
    await Console.Error.WriteLineAsync("Usage: bench/run solver|compare [MOST_ROWS]|commands|cluster|evidence");
benchmark?.Invoke();
return benchmark is null ? 2 : 0;
