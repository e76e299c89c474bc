using System.Net;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;

namespace Sddf.Hosting;

/// <summary>A silo that is a cluster by itself. It listens on no port, so only its own process can call it.</summary>
public static class LoneSilo
{
    /// <summary>It is only part of the silo's name.</summary>
    private const int Port = 11111;
    private const int NoGateway = 0;

    public static void UseLoneSilo(this ISiloBuilder silo)
    {
        silo.UseLocalhostClustering(Port, NoGateway);
        silo.UseInMemoryReminderService();

        // Orleans keeps its listeners under keys of its own.
        var listeners = silo.Services.Where(service => service.ServiceType == typeof(IConnectionListenerFactory));
        foreach (object? key in listeners.Select(service => service.ServiceKey).ToArray())
            silo.Services.AddKeyedSingleton<IConnectionListenerFactory>(key, new NoListener());
    }

    private sealed class NoListener : IConnectionListenerFactory, IConnectionListener
    {
        public EndPoint EndPoint { get; } = new IPEndPoint(IPAddress.Loopback, Port);

        public ValueTask<IConnectionListener> BindAsync(
            EndPoint endpoint,
            CancellationToken cancellationToken = default
        ) => new(this);

        /// <summary>Null says that no connection will ever come.</summary>
        public ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken = default) => default;

        public ValueTask UnbindAsync(CancellationToken cancellationToken = default) => default;

        public ValueTask DisposeAsync() => default;
    }
}
