using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace Sddf.Hosting;

/// <summary>
/// Both ends of every connection show a certificate from the cluster's own authority. Addresses change, so names are
/// not checked.
/// </summary>
public sealed class MutualTls(X509Certificate2 own, X509Certificate2Collection authorities)
{
    public static MutualTls? From(Func<string, string?> variable)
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
        try
        {
            return Load(certificate, key, authority);
        }
        catch (Exception error)
            when (error is IOException or CryptographicException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"The files in SDDF_TLS_CERT, SDDF_TLS_KEY and SDDF_TLS_CA cannot be used: {error.Message}",
                error
            );
        }
    }

    public void Configure(TlsOptions options)
    {
        options.LocalCertificate = own;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation = (certificate, _, _) => certificate is not null && Trusts(certificate);
        options.OnAuthenticateAsClient = (_, client) => client.TargetHost = "sddf";
    }

    private static MutualTls Load(string certificate, string key, string authority)
    {
        var authorities = new X509Certificate2Collection();
        authorities.ImportFromPemFile(authority);

        // Windows cannot use a key that was loaded from PEM until it has passed through PKCS #12.
        using var pair = X509Certificate2.CreateFromPemFile(certificate, key);
        var own = X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), password: null);
        var tls = new MutualTls(own, authorities);
        if (tls.Trusts(pair))
            return tls;
        throw new InputException(
            "The certificate in SDDF_TLS_CERT has expired, or was not issued by the authority in SDDF_TLS_CA."
        );
    }

    private bool Trusts(X509Certificate2 certificate)
    {
        using var chain = new X509Chain
        {
            ChainPolicy =
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
                DisableCertificateDownloads = true,
            },
        };
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        return chain.Build(certificate);
    }
}
