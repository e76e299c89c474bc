using System.Net;
using System.Net.Sockets;

namespace Sddf.Hosting;

/// <summary>Orleans must be told its ports some seconds before it listens on them.</summary>
public static class FreePorts
{
    /// <summary>Ports that are free now, and differ from each other.</summary>
    public static int[] Find(int count)
    {
        TcpListener[] listeners = [.. Enumerable.Range(0, count).Select(_ => new TcpListener(IPAddress.Loopback, 0))];
        foreach (var listener in listeners)
            listener.Start();
        int[] ports = Array.ConvertAll(listeners, listener => ((IPEndPoint)listener.LocalEndpoint).Port);
        foreach (var listener in listeners)
        {
            if (OperatingSystem.IsLinux())
                Reserve(listener);
            listener.Dispose();
        }
        return ports;
    }

    /// <summary>
    /// Linux hands out free ports at random, and so may give this one away in the meantime. For a minute after a
    /// connection is closed from a port, it gives that port only to a listener that asks for it by number.
    /// </summary>
    private static void Reserve(TcpListener listener)
    {
        using var caller = new TcpClient(AddressFamily.InterNetwork);
        caller.Connect((IPEndPoint)listener.LocalEndpoint);
        listener.AcceptSocket().Dispose();
    }
}
