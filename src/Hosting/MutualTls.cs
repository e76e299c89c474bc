using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace Sddf.Hosting;

/// <summary>
/// Both ends of every connection show a certificate from the cluster's own authority. Addresses change, so names are
/// not checked. The files are read for each new connection, so a rotated secret needs no restart.
/// </summary>
public sealed class MutualTls
{
    private readonly Func<TlsFiles> _read;
    private readonly bool _isServer;
    private volatile TlsIdentity _identity;

    /// <param name="read">Gives the texts as they are now.</param>
    /// <param name="isServer">Whether it is a silo's.</param>
    internal MutualTls(Func<TlsFiles> read, bool isServer)
    {
        _read = read;
        _isServer = isServer;
        _identity = new TlsIdentity(read(), isServer);
    }

    /// <summary>Is told why changed files cannot be used. The last good ones then stay in use.</summary>
    public Action<string> Refused { get; set; } = _ => { };

    /// <summary>By the files that the environment names; null if it names none.</summary>
    public static MutualTls? From(Func<string, string?> variable, bool isServer)
    {
        string? certificate = variable("SDDF_TLS_CERT");
        string? key = variable("SDDF_TLS_KEY");
        string? authority = variable("SDDF_TLS_CA");
        if ((certificate ?? key ?? authority) is null)
            return null;
        if (certificate is null || key is null || authority is null)
        {
            throw new InputException(
                "Mutual TLS needs all of SDDF_TLS_CERT, SDDF_TLS_KEY and SDDF_TLS_CA, each the path of a PEM file."
            );
        }
        return new MutualTls(new TlsFiles(certificate, key, authority).Read, isServer);
    }

    public void Configure(TlsOptions options)
    {
        options.LocalCertificate = _identity.Own.TargetCertificate;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation = IsAcceptable;
        options.OnAuthenticateAsServer = (_, server) =>
            AsServer((SslServerAuthenticationOptions)server.SslServerAuthenticationOptions);
        options.OnAuthenticateAsClient = (_, client) =>
            AsClient((SslClientAuthenticationOptions)client.SslClientAuthenticationOptions);
    }

    /// <summary>
    /// The chain has been built by the connection's policy, with any intermediates that the peer sent.
    /// </summary>
    private static bool IsAcceptable(X509Certificate2? peer, X509Chain? chain, SslPolicyErrors errors) =>
        peer is not null
        && errors is SslPolicyErrors.None or SslPolicyErrors.RemoteCertificateNameMismatch
        && TlsIdentity.MaySign(peer);

    private void AsServer(SslServerAuthenticationOptions options)
    {
        var identity = Current();
        options.ServerCertificate = null;
        options.ServerCertificateSelectionCallback = null;
        options.ServerCertificateContext = identity.Own;
        options.CertificateChainPolicy = identity.PolicyFor(TlsIdentity.ClientUse);
        options.AllowTlsResume = false;
    }

    private void AsClient(SslClientAuthenticationOptions options)
    {
        var identity = Current();
        options.TargetHost = "sddf";
        options.ClientCertificates = null;
        options.LocalCertificateSelectionCallback = null;
        options.ClientCertificateContext = identity.Own;
        options.CertificateChainPolicy = identity.PolicyFor(TlsIdentity.ServerUse);
        options.AllowTlsResume = false;
    }

    private TlsIdentity Current()
    {
        try
        {
            var texts = _read();
            if (texts != _identity.Texts)
                _identity = new TlsIdentity(texts, _isServer);
        }
        catch (InputException error)
        {
            Refused(error.Message);
        }
        return _identity;
    }
}
