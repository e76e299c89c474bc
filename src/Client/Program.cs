using System.CommandLine;
using Sddf.Client;
using Sddf.Client.Commands;

var line = CommandLine.Parse(args);
if (CommandLine.MistakeIn(line) is { } mistake)
    return Terminal.Fail(ExitCode.BadInput, mistake);

var configuration = new InvocationConfiguration
{
    EnableDefaultExceptionHandler = false,

    // After Ctrl+C a command has this long to tidy up.
    ProcessTerminationTimeout = TimeSpan.FromSeconds(3),
};
try
{
    return await line.InvokeAsync(configuration);
}
catch (InputException error)
{
    return Terminal.Fail(ExitCode.BadInput, error.Message);
}
catch (OperationCanceledException)
{
    return Terminal.Fail(ExitCode.Interrupted, "Interrupted. The same command goes on from where a run stopped.");
}
catch (Exception error)
{
    return Terminal.Fail(ExitCode.Failed, error.Message);
}
