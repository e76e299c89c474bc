using Microsoft.Extensions.Logging;
using Sddf.Storage.Runs;

namespace Sddf.Grains.Diagnostics;

internal static partial class Log
{
    [LoggerMessage(LogLevel.Information, "Coordinating run {Run} of {Items} work items")]
    public static partial void RunStarted(this ILogger log, string run, long items);

    [LoggerMessage(LogLevel.Information, "Run {Run} ended as {State} with {Done} work items done and {Failed} failed")]
    public static partial void RunEnded(this ILogger log, string run, RunState state, long done, int failed);

    [LoggerMessage(LogLevel.Debug, "Run {Run} computed work item {Stage}/{Item}")]
    public static partial void ItemDone(this ILogger log, string run, string stage, int item);

    [LoggerMessage(LogLevel.Warning, "Run {Run}, experiment {Experiment}: work item {Item} stopped on {Cause}")]
    public static partial void ItemStopped(this ILogger log, string run, int experiment, int item, string cause);

    [LoggerMessage(LogLevel.Error, "Run {Run} gave up work item {Stage}/{Item}")]
    public static partial void ItemGivenUp(this ILogger log, string run, string stage, int item);

    [LoggerMessage(LogLevel.Warning, "Run {Run} has been written by another coordinator, so this one leaves")]
    public static partial void Superseded(this ILogger log, string run);

    [LoggerMessage(LogLevel.Information, "Schedule {Schedule}, due at {Due}: run {Run} is {Outcome}")]
    public static partial void Occurred(
        this ILogger log,
        string schedule,
        DateTimeOffset due,
        string? run,
        string outcome
    );

    [LoggerMessage(
        LogLevel.Warning,
        "Schedule {Schedule}, due at {Due}: {Outcome}, since {Cause}. See 'sddf schedule history'"
    )]
    public static partial void DidNotOccur(
        this ILogger log,
        string schedule,
        DateTimeOffset due,
        string outcome,
        string cause
    );
}
