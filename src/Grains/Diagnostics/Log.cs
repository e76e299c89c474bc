using Microsoft.Extensions.Logging;
using Sddf.Storage.Runs;

namespace Sddf.Grains.Diagnostics;

internal static partial class Log
{
    [LoggerMessage(LogLevel.Information, "Coordinating run {Run} of {Units} units")]
    public static partial void RunStarted(this ILogger log, string run, long units);

    [LoggerMessage(LogLevel.Information, "Run {Run} ended as {State} with {Done} units done and {Failed} failed")]
    public static partial void RunEnded(this ILogger log, string run, RunState state, long done, int failed);

    [LoggerMessage(LogLevel.Debug, "Run {Run} computed unit {Stage}/{Unit}")]
    public static partial void UnitDone(this ILogger log, string run, string stage, int unit);

    [LoggerMessage(LogLevel.Warning, "Run {Run}, experiment {Experiment}: unit {Unit} stopped on {Cause}")]
    public static partial void UnitStopped(this ILogger log, string run, int experiment, int unit, string cause);

    [LoggerMessage(LogLevel.Error, "Run {Run} gave up unit {Stage}/{Unit}")]
    public static partial void UnitGivenUp(this ILogger log, string run, string stage, int unit);

    [LoggerMessage(LogLevel.Information, "Schedule {Schedule} was due at {Due}; run {Run}")]
    public static partial void Occurrence(this ILogger log, string schedule, DateTimeOffset due, string run);
}
