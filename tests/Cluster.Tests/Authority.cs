using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Sddf.Cluster.Tests;

internal static class Authority
{
    /// <summary>
    /// Writes ca.crt, tls.crt and tls.key of a new authority, and returns the settings that name them.
    /// </summary>
    public static (string Name, string Value)[] Issue(Scratch scratch, string folder)
    {
        using ECDsa authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using ECDsa key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={folder} authority", authorityKey, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-2),
            DateTimeOffset.UtcNow.AddDays(2)
        );
        using var own = new CertificateRequest("CN=sddf", key, HashAlgorithmName.SHA256).Create(
            authority,
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1),
            [1]
        );
        return
        [
            ("SDDF_TLS_CA", scratch.Write($"{folder}/ca.crt", authority.ExportCertificatePem() + "\n")),
            ("SDDF_TLS_CERT", scratch.Write($"{folder}/tls.crt", own.ExportCertificatePem())),
            ("SDDF_TLS_KEY", scratch.Write($"{folder}/tls.key", key.ExportPkcs8PrivateKeyPem())),
        ];
    }
}
