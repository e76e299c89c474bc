using System.Net;
using System.Net.Sockets;

namespace Sddf.Cluster.Tests;

/// <summary>A line on loopback to a port, whose connections share one upward rate.</summary>
internal sealed class SlowProxy : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly SemaphoreSlim _line = new(1);
    private readonly int _target;
    private readonly double _bytesPerSecond;

    public SlowProxy(int target, double bytesPerSecond)
    {
        _target = target;
        _bytesPerSecond = bytesPerSecond;
        _listener.Server.ReceiveBufferSize = BufferBytes;
        _listener.Start();
        _ = Accept();
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public void Dispose() => _listener.Dispose();

    private async Task Accept()
    {
        while (true)
            _ = Serve(await _listener.AcceptTcpClientAsync());
    }

    private async Task Serve(TcpClient caller)
    {
        using (caller)
        using (var server = new TcpClient("127.0.0.1", _target))
        {
            await Task.WhenAny(
                SendSlowly(caller.GetStream(), server.GetStream()),
                server.GetStream().CopyToAsync(caller.GetStream())
            );
        }
    }

    private async Task SendSlowly(Stream from, Stream to)
    {
        var buffer = new byte[BufferBytes];
        for (int read = await from.ReadAsync(buffer); read > 0; read = await from.ReadAsync(buffer))
        {
            await _line.WaitAsync();
            await Task.Delay(TimeSpan.FromSeconds(read / _bytesPerSecond));
            _line.Release();
            await to.WriteAsync(buffer.AsMemory(0, read));
        }
    }
}
