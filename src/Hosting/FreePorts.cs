using System.Net;
using System.Net.Sockets;

namespace Sddf.Hosting;

public static class FreePorts
{
    public static int One() => Find(1)[0];

    /// <summary>Ports that are free now, and differ from each other.</summary>
    public static int[] Find(int count)
    {
        TcpListener[] listeners = [.. Enumerable.Range(0, count).Select(_ => new TcpListener(IPAddress.Loopback, 0))];
        foreach (var listener in listeners)
            listener.Start();
        int[] ports = Array.ConvertAll(listeners, listener => ((IPEndPoint)listener.LocalEndpoint).Port);
        foreach (var listener in listeners)
            listener.Dispose();
        return ports;
    }
}
