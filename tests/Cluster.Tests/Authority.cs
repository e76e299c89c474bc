using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Sddf.Cluster.Tests;

/// <summary>A root authority with an intermediate, which issues the certificates.</summary>
internal sealed class Authority
{
    public const string ServerUse = "1.3.6.1.5.5.7.3.1";
    public const string ClientUse = "1.3.6.1.5.5.7.3.2";

    private readonly X509Certificate2 _root;
    private readonly X509Certificate2 _intermediate;

    public Authority()
    {
        var isAuthority = X509BasicConstraintsExtension.CreateForCertificateAuthority();
        _root = Create(issuer: null, days: 3, isAuthority);
        _intermediate = Create(_root, days: 2, isAuthority);
    }

    public static X509Extension Uses(params string[] uses)
    {
        var oids = new OidCollection();
        Array.ForEach(uses, use => oids.Add(new Oid(use)));
        return new X509EnhancedKeyUsageExtension(oids, critical: false);
    }

    /// <summary>Writes ca.crt, tls.crt and tls.key, and returns the settings that name them.</summary>
    public (string Name, string Value)[] Issue(Scratch scratch, string folder, params X509Extension[] extensions)
    {
        using var own = Create(_intermediate, days: 1, extensions);
        string chain = $"{own.ExportCertificatePem()}\n{_intermediate.ExportCertificatePem()}\n";
        return
        [
            ("SDDF_TLS_CA", scratch.Write($"{folder}/ca.crt", _root.ExportCertificatePem() + "\n")),
            ("SDDF_TLS_CERT", scratch.Write($"{folder}/tls.crt", chain)),
            ("SDDF_TLS_KEY", scratch.Write($"{folder}/tls.key", own.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem())),
        ];
    }

    private static X509Certificate2 Create(X509Certificate2? issuer, int days, params X509Extension[] extensions)
    {
        var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={Guid.NewGuid()}", key, HashAlgorithmName.SHA256);
        Array.ForEach(extensions, request.CertificateExtensions.Add);
        var (from, until) = (DateTimeOffset.UtcNow.AddDays(-days), DateTimeOffset.UtcNow.AddDays(days));
        return issuer is null
            ? request.CreateSelfSigned(from, until)
            : request.Create(issuer, from, until, [1]).CopyWithPrivateKey(key);
    }
}
