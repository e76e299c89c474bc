using System.Globalization;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using Sddf.Hosting;

namespace Sddf.Silo;

/// <summary>A silo's settings, read from the environment and checked before anything listens.</summary>
internal sealed class SiloSettings
{
    private const int MostThreads = 1024;

    private readonly Func<string, string?> _variable;

    public SiloSettings(Func<string, string?> variable)
    {
        _variable = variable;
        Cluster = new ClusterSettings(variable, isSilo: true);
        Threads = Number("SDDF_THREADS", MostThreads) ?? Environment.ProcessorCount;

        var free = new Queue<int>(FreePorts.Find(3));
        SiloPort = Port("SDDF_SILO_PORT") ?? free.Dequeue();
        GatewayPort = Port("SDDF_GATEWAY_PORT") ?? free.Dequeue();
        HealthPort = Port("SDDF_HEALTH_PORT") ?? free.Dequeue();
        if (SiloPort == GatewayPort || SiloPort == HealthPort || GatewayPort == HealthPort)
            throw new InputException("SDDF_SILO_PORT, SDDF_GATEWAY_PORT and SDDF_HEALTH_PORT must differ.");

        Address = variable("SDDF_ADDRESS") switch
        {
            null => IPAddress.Loopback,
            "auto" => OwnAddress(),
            string text => GivenAddress(text),
        };
    }

    public ClusterSettings Cluster { get; }

    public IPAddress Address { get; }

    public int SiloPort { get; }

    public int GatewayPort { get; }

    public int HealthPort { get; }

    public int Threads { get; }

    private static IPAddress GivenAddress(string text)
    {
        if (IPAddress.TryParse(text, out var given) && !given.Equals(IPAddress.Any) && !given.Equals(IPAddress.IPv6Any))
            return given;
        throw new InputException(
            $"SDDF_ADDRESS is '{text}'; it must be the IP address at which other machines reach this one, or auto."
        );
    }

    private static IPAddress OwnAddress()
    {
        var addresses =
            from card in NetworkInterface.GetAllNetworkInterfaces()
            from entry in card.GetIPProperties().UnicastAddresses
            where entry.Address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(entry.Address)
            select entry.Address;
        return addresses.FirstOrDefault(IPAddress.Loopback);
    }

    private int? Port(string name) => Number(name, IPEndPoint.MaxPort);

    private int? Number(string name, int most)
    {
        if (_variable(name) is not { } text)
            return null;
        if (int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= 1 && value <= most)
            return value;
        throw new InputException($"{name} is '{text}'; it must be a whole number from 1 to {most}.");
    }
}
