using System.Net;
using System.Net.Sockets;
using Sddf.Hosting;

namespace Sddf.Product.Tests;

public sealed class FreePortsTests
{
    [Fact]
    public void A_port_that_was_found_goes_to_nobody_else_and_can_be_listened_on()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Ports are reserved only on Linux.");
        int[] found = FreePorts.Find(100);

        // Some dozens of these would be among those found, by chance.
        int[] others = [.. Enumerable.Range(0, 5000).Select(_ => ListenOnce(port: 0))];

        Assert.Empty(found.Intersect(others));
        Assert.Equal(found, found.Select(ListenOnce));
    }

    private static int ListenOnce(int port)
    {
        using var listener = new TcpListener(IPAddress.Loopback, port);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
