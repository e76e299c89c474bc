using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Sddf.Hosting;

/// <summary>
/// A certificate with its intermediates, and the authorities that it trusts. It is checked as a peer would.
/// </summary>
internal sealed class TlsIdentity
{
    public const string ServerUse = "1.3.6.1.5.5.7.3.1";
    public const string ClientUse = "1.3.6.1.5.5.7.3.2";

    private readonly X509Certificate2Collection _authorities = [];

    /// <param name="texts">The files' texts.</param>
    /// <param name="isServer">A silo is a server as well as a client.</param>
    public TlsIdentity(TlsFiles texts, bool isServer)
    {
        Texts = texts;
        try
        {
            X509Certificate2Collection chain = [];
            chain.ImportFromPem(texts.Certificate);
            _authorities.ImportFromPem(texts.Authority);

            // Windows cannot use a key that was loaded from PEM until it has passed through PKCS #12.
            using var pair = X509Certificate2.CreateFromPem(texts.Certificate, texts.Key);
            var own = X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), password: null);
            Check(own, chain, isServer ? [ClientUse, ServerUse] : [ClientUse]);
            Own = SslStreamCertificateContext.Create(own, chain, offline: true);
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw TlsFiles.Unusable(error);
        }
    }

    public TlsFiles Texts { get; }

    public SslStreamCertificateContext Own { get; }

    /// <summary>A certificate that states no key usage has any.</summary>
    public static bool MaySign(X509Certificate2 certificate) =>
        certificate
            .Extensions.OfType<X509KeyUsageExtension>()
            .All(usage => usage.KeyUsages.HasFlag(X509KeyUsageFlags.DigitalSignature));

    public X509ChainPolicy PolicyFor(params string[] uses)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(_authorities);
        foreach (string use in uses)
            policy.ApplicationPolicy.Add(new Oid(use));
        return policy;
    }

    private void Check(X509Certificate2 own, X509Certificate2Collection intermediates, string[] uses)
    {
        using var chain = new X509Chain { ChainPolicy = PolicyFor(uses) };
        chain.ChainPolicy.ExtraStore.AddRange(intermediates);
        bool isValid = chain.Build(own);
        if (
            !MaySign(own) || chain.ChainStatus.Any(fault => fault.Status.HasFlag(X509ChainStatusFlags.NotValidForUsage))
        )
        {
            throw new InputException(
                "The certificate in SDDF_TLS_CERT has the wrong key usage. It needs digital signature and client "
                    + "authentication, and for a silo server authentication too."
            );
        }
        if (!isValid)
        {
            throw new InputException(
                "The certificate in SDDF_TLS_CERT has expired, or was not issued by the authority in SDDF_TLS_CA. "
                    + "Any intermediate authorities follow it in its own file."
            );
        }
    }
}
