using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Sddf.Hosting;
using Sddf.Storage;

namespace Sddf.Cluster.Tests;

public sealed class SecurityTests : IDisposable
{
    private readonly TestCluster _cluster = new();

    private Scratch Scratch => _cluster.Scratch;

    public void Dispose() => _cluster.Dispose();

    [Fact]
    public void A_silo_checks_its_settings_before_it_listens()
    {
        (string Name, string Value, string Message)[] cases =
        [
            ("SDDF_ADDRESS", "0.0.0.0", "the IP address at which other machines reach this one"),
            ("SDDF_THREADS", "many", "SDDF_THREADS is 'many'"),
            ("SDDF_STORAGE", "AccountKey=secret", "SDDF_STORAGE is neither"),
            ("SDDF_STORAGE", "", "Set SDDF_STORAGE"),
            ("SDDF_TLS_CERT", "tls.crt", "needs all of"),
            ("SDDF_CLUSTER", "../x", "blob container"),
        ];
        Assert.All(cases, wrong =>
        {
            var outcome = _cluster.LaunchSilo((wrong.Name, wrong.Value)).Wait();
            Assert.Contains(wrong.Message, outcome.Errors);
            Assert.Equal((2, false), (outcome.Exit, outcome.Errors.Contains("secret", StringComparison.Ordinal)));
        });
    }

    [Fact]
    public async Task Only_a_client_with_a_certificate_of_the_clusters_authority_is_served()
    {
        var (own, foreign) = (new Authority().Issue(Scratch, "own"), new Authority().Issue(Scratch, "foreign"));
        int gateway = FreePorts.Find(1)[0];
        _cluster.StartSilo([.. own, ("SDDF_GATEWAY_PORT", $"{gateway}")]);
        var second = _cluster.StartSilo(own);
        Command Client(string folder, (string Name, string Value)[] settings)
        {
            Scratch.Set(settings);
            return Scratch.Start($"simulate exp2 --out {folder}");
        }

        // The stranger trusts the cluster, so it is the silo that refuses.
        await File.AppendAllTextAsync(Scratch["foreign/ca.crt"], await File.ReadAllTextAsync(Scratch["own/ca.crt"]));
        using Command plain = Client("plain", []);
        using Command stranger = Client("stranger", foreign);
        Assert.All([plain.Wait(), stranger.Wait()], refused =>
            Assert.Equal(
                (1, true),
                (refused.Exit, refused.Errors.Contains("No silo of the cluster answers", StringComparison.Ordinal))
            )
        );
        Assert.Equal((false, true), (await IsGreeted(gateway, null), await IsGreeted(gateway, "own")));
        Assert.Equal([BlobNames.Identity], _cluster.Blobs(""));

        using var member = Client("result", own);
        member.Wait().Succeeded();
        Assert.True(second.ItemsComputed > 0);
    }

    [Fact]
    public async Task With_no_certificates_given_a_silo_serves_only_those_who_can_read_the_store()
    {
        int[] ports = FreePorts.Find(2);
        _cluster.StartSilo(("SDDF_GATEWAY_PORT", $"{ports[0]}"), ("SDDF_SILO_PORT", $"{ports[1]}"));
        string stored = Encoding.ASCII.GetString((await _cluster.Store.Bytes(BlobNames.Identity))!);
        Array.ForEach(["ca.crt", "tls.crt", "tls.key"], file => Scratch.Write($"own/{file}", stored));
        new Authority().Issue(Scratch, "foreign");

        foreach (int port in ports)
        {
            Assert.True(await IsGreeted(port, "own"));
            Assert.False(await IsGreeted(port, "foreign"));
            Assert.False(await IsGreeted(port, folder: null));
        }
        await Assert.ThrowsAnyAsync<Exception>(() => ConnectWithoutTls(ports[0]));
        Scratch.Sddf("simulate exp1").Succeeded();
    }

    [Fact]
    public void The_silo_inside_a_command_listens_on_no_port()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It reads Linux's tables of sockets.");
        static IEnumerable<string> PortsOf(Command process)
        {
            const string Listening = "0A";
            var own = new DirectoryInfo($"/proc/{process.Id}/fd")
                .GetFileSystemInfos()
                .Select(file => file.LinkTarget)
                .ToHashSet();
            return from line in File.ReadLines("/proc/net/tcp").Concat(File.ReadLines("/proc/net/tcp6"))
                let fields = line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                where fields[3] == Listening && own.Contains($"socket:[{fields[9]}]")
                select fields[1];
        }

        using var alone = new Scratch();
        using var command = alone.Start("simulate exp1 --replications 10000000");
        Command.Until(() => command.Errors.Contains("work items", StringComparison.Ordinal), "the run to start");
        Assert.Empty(PortsOf(command));
        Assert.NotEmpty(PortsOf(_cluster.Azurite));
    }

    [Fact]
    public async Task A_certificate_serves_only_for_what_it_says()
    {
        var authority = new Authority();
        int gateway = FreePorts.Find(1)[0];
        var own = authority.Issue(Scratch, "own", Authority.Uses(Authority.ServerUse, Authority.ClientUse));
        _cluster.StartSilo([.. own, ("SDDF_GATEWAY_PORT", $"{gateway}")]);
        var client = authority.Issue(Scratch, "client", Authority.Uses(Authority.ClientUse));
        authority.Issue(Scratch, "server", Authority.Uses(Authority.ServerUse));
        authority.Issue(
            Scratch,
            "unsigning",
            new X509KeyUsageExtension(X509KeyUsageFlags.NonRepudiation, critical: true)
        );

        Assert.True(await IsGreeted(gateway, "client"));
        Assert.False(await IsGreeted(gateway, "server"));
        Assert.False(await IsGreeted(gateway, "unsigning"));
        Assert.Contains("wrong key usage", _cluster.LaunchSilo(client).Wait().Errors);
    }

    [Fact]
    public async Task Rotated_files_take_effect_with_no_restart_and_broken_ones_do_not()
    {
        int gateway = FreePorts.Find(1)[0];
        var first = new Authority();
        var silo = _cluster.StartSilo([.. first.Issue(Scratch, "own"), ("SDDF_GATEWAY_PORT", $"{gateway}")]);
        first.Issue(Scratch, "old");
        Scratch.Write("own/tls.key", "half written");
        Assert.True(await IsGreeted(gateway, "old"));
        Assert.Contains("The earlier certificate stays in use", silo.Process.Output);

        var rotated = new Authority().Issue(Scratch, "own");
        Assert.Equal((false, true), (await IsGreeted(gateway, "old"), await IsGreeted(gateway, "own")));
        var second = _cluster.StartSilo(rotated);
        Scratch.Set(rotated);
        Scratch.Sddf("simulate exp2").Succeeded();
        Assert.True(silo.ItemsComputed > 0 && second.ItemsComputed > 0);
    }

    /// <summary>As an Orleans client that knows the gateway and the cluster's name, and has nothing else.</summary>
    private async Task ConnectWithoutTls(int gateway)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.UseOrleansClient(client =>
        {
            client.UseStaticClustering(new IPEndPoint(IPAddress.Loopback, gateway));
            client.Configure<ClusterOptions>(new ClusterSettings(Scratch.Environment.GetValueOrDefault).Identify);
            client.UseConnectionRetryFilter((_, _) => Task.FromResult(false));
        });
        using var host = builder.Build();
        await host.StartAsync().WaitAsync(TimeSpan.FromSeconds(20));
    }

    private SslStreamCertificateContext IdentityIn(string folder)
    {
        X509Certificate2Collection chain = [];
        chain.ImportFromPemFile(Scratch[$"{folder}/tls.crt"]);
        var own = X509Certificate2.CreateFromPemFile(Scratch[$"{folder}/tls.crt"], Scratch[$"{folder}/tls.key"]);
        return SslStreamCertificateContext.Create(own, chain, offline: true);
    }

    /// <summary>Whether the gateway keeps a TLS connection open, waiting for the client to speak.</summary>
    private async Task<bool> IsGreeted(int port, string? folder)
    {
        using var socket = new TcpClient("127.0.0.1", port);
        await using var tls = new SslStream(socket.GetStream());
        var trust = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
        };
        trust.CustomTrustStore.ImportFromPemFile(Scratch["own/ca.crt"]);
        try
        {
            await tls.AuthenticateAsClientAsync(
                new SslClientAuthenticationOptions
                {
                    TargetHost = "sddf",
                    CertificateChainPolicy = trust,
                    ClientCertificateContext = folder is null ? null : IdentityIn(folder),
                    RemoteCertificateValidationCallback = (_, _, _, errors) =>
                        errors is SslPolicyErrors.None or SslPolicyErrors.RemoteCertificateNameMismatch,
                }
            );
            return await tls.ReadAsync(new byte[1]).AsTask().WaitAsync(TimeSpan.FromSeconds(4)) > 0;
        }
        catch (Exception error)
            when (error is IOException or System.Security.Authentication.AuthenticationException or TimeoutException)
        {
            return error is TimeoutException;
        }
    }
}
