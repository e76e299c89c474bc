using System.Globalization;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using Sddf.Hosting;

namespace Sddf.Silo;

/// <summary>A silo's settings, read from the environment and checked before anything listens.</summary>
internal sealed class SiloSettings
{
    public SiloSettings(Func<string, string?> variable)
    {
        int Number(string name, int usual, int most) =>
            variable(name) is not { } text ? usual
            : int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= 1 && value <= most ? value
            : throw new InputException($"{name} is '{text}'; it must be a whole number from 1 to {most}.");

        Cluster = new ClusterSettings(variable);
        Threads = Number("SDDF_THREADS", Environment.ProcessorCount, 1024);
        int[] free = Pipeline.FreePorts(3);
        SiloPort = Number("SDDF_SILO_PORT", free[0], 65535);
        GatewayPort = Number("SDDF_GATEWAY_PORT", free[1], 65535);
        HealthPort = Number("SDDF_HEALTH_PORT", free[2], 65535);
        if (new[] { SiloPort, GatewayPort, HealthPort }.Distinct().Count() < 3)
            throw new InputException("SDDF_SILO_PORT, SDDF_GATEWAY_PORT and SDDF_HEALTH_PORT must differ.");
        Address = variable("SDDF_ADDRESS") switch
        {
            null => IPAddress.Loopback,
            "auto" => OwnAddress(),
            string text => IPAddress.TryParse(text, out var given)
            && !given.Equals(IPAddress.Any)
            && !given.Equals(IPAddress.IPv6Any)
                ? given
                : throw new InputException(
                    $"SDDF_ADDRESS is '{text}'; "
                        + "it must be the IP address at which other machines reach this one, or auto."
                ),
        };
        bool insecure =
            variable("SDDF_INSECURE_NO_TLS") is { } flag
            && (
                bool.TryParse(flag, out bool allowed)
                    ? allowed
                    : throw new InputException($"SDDF_INSECURE_NO_TLS is '{flag}'; it must be true or false.")
            );
        if (!IPAddress.IsLoopback(Address) && Cluster.Tls is null && !insecure)
        {
            throw new InputException(
                $"Listening on {Address} would let anyone who can reach it run and delete jobs. "
                    + "Set SDDF_TLS_CERT, SDDF_TLS_KEY and SDDF_TLS_CA, "
                    + "or on a private network SDDF_INSECURE_NO_TLS=true."
            );
        }
    }

    public ClusterSettings Cluster { get; }

    public IPAddress Address { get; }

    public int SiloPort { get; }

    public int GatewayPort { get; }

    public int HealthPort { get; }

    public int Threads { get; }

    private static IPAddress OwnAddress() =>
        NetworkInterface
            .GetAllNetworkInterfaces()
            .SelectMany(card => card.GetIPProperties().UnicastAddresses)
            .Select(entry => entry.Address)
            .FirstOrDefault(address =>
                address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(address)
            )
        ?? IPAddress.Loopback;
}
