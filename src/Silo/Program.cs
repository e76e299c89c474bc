using Sddf.Hosting;
using Sddf.Silo;

try
{
    var settings = new SiloSettings(ClusterSettings.Variable);
    await settings.Cluster.Prepare(CancellationToken.None);
    await SiloHost.Build(settings).RunAsync();
    return 0;
}
catch (OperationCanceledException)
{
    return 130;
}
catch (Exception error)
{
    await Console.Error.WriteLineAsync($"error: {error.Message}");
    return error is InputException ? 2 : 1;
}
