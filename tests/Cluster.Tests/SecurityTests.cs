using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Sddf.Hosting;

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
            ("SDDF_ADDRESS", "192.0.2.1", "SDDF_INSECURE_NO_TLS=true"),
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
        int gateway = FreePorts.One();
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
        Assert.Empty(_cluster.Blobs(""));

        using var member = Client("result", own);
        member.Wait().Succeeded();
        Assert.True(second.UnitsComputed > 0);
    }

    [Fact]
    public async Task A_certificate_serves_only_for_what_it_says()
    {
        var authority = new Authority();
        int gateway = FreePorts.One();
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
        int gateway = FreePorts.One();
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
        Assert.True(silo.UnitsComputed > 0 && second.UnitsComputed > 0);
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
                        errors == SslPolicyErrors.RemoteCertificateNameMismatch,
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
