using System.Diagnostics;
using System.Net.Sockets;
using Sddf.Grains;

namespace Sddf.Silo;

/// <summary>
/// Before a silo joins, clears away a cluster whose silos have all died, which Orleans would take a minute to do. A
/// silo counts as dead only if no member's heartbeat moves and its own port is shut. One that is merely slow, or cut
/// off from the store, still takes a connection, and is left to Orleans' votes.
/// </summary>
internal sealed partial class LostCluster(IMembershipTable table, ILocalSiloDetails self, ILogger<LostCluster> log)
    : IHostedService
{
    public static TimeSpan Heartbeat => Timing.Seconds(2);

    /// <summary>Two heartbeats would have come.</summary>
    private static TimeSpan Silence => 2 * Heartbeat;

    private static TimeSpan Look => Heartbeat / 8;

    /// <summary>Long enough for a lost packet to be sent again.</summary>
    private static TimeSpan Knock => TimeSpan.FromSeconds(2);

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        await table.InitializeMembershipTableAsync(tryInitTableVersion: true, cancellationToken);
        var members = await Heartbeats(cancellationToken);
        if (members.Count == 0 || await AnyMoves(members, cancellationToken))
            return;
        bool[] answer = await Task.WhenAll(members.Keys.Select(silo => TakesConnections(silo, cancellationToken)));
        foreach (var silent in members.Where((_, at) => !answer[at]))
            await DeclareDead(silent.Key, silent.Value, cancellationToken);
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private static async Task<bool> TakesConnections(SiloAddress silo, CancellationToken cancellation)
    {
        using var socket = new Socket(silo.Endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            await socket.ConnectAsync(silo.Endpoint, cancellation).AsTask().WaitAsync(Knock, cancellation);
            return true;
        }
        catch (Exception error) when (error is SocketException or TimeoutException)
        {
            return false;
        }
    }

    private async Task<Dictionary<SiloAddress, DateTime>> Heartbeats(CancellationToken cancellation)
    {
        var entries = (await table.ReadAllAsync(cancellation)).Members.Select(member => member.Item1);
        return entries
            .Where(entry => entry.Status is SiloStatus.Active or SiloStatus.ShuttingDown or SiloStatus.Stopping)
            .ToDictionary(entry => entry.SiloAddress, entry => entry.IAmAliveTime);
    }

    /// <summary>Heartbeats are compared with each other and not with this machine's clock, which may differ.</summary>
    private async Task<bool> AnyMoves(Dictionary<SiloAddress, DateTime> first, CancellationToken cancellation)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < Silence; )
        {
            await Task.Delay(Look, cancellation);
            var now = await Heartbeats(cancellation);
            if (now.Any(member => member.Value != first.GetValueOrDefault(member.Key)))
                return true;
        }
        return false;
    }

    /// <summary>A write fails if the table has changed, as when another new silo is at the same work.</summary>
    private async Task DeclareDead(SiloAddress silo, DateTime heartbeat, CancellationToken cancellation)
    {
        while (true)
        {
            var row = await table.ReadRowAsync(silo, cancellation);
            if (
                row.TryGet(silo) is not var (entry, tag)
                || entry.Status == SiloStatus.Dead
                || entry.IAmAliveTime != heartbeat
            )
            {
                return;
            }
            entry.Status = SiloStatus.Dead;
            entry.AddSuspector(self.SiloAddress, DateTime.UtcNow);
            if (await table.UpdateRowAsync(entry, tag, row.Version.Next(), cancellation))
                break;
        }
        Declared(silo);
    }

    [LoggerMessage(LogLevel.Warning, "Silo {Silo} has no heartbeat and takes no connection, so it is declared dead")]
    private partial void Declared(SiloAddress silo);
}
