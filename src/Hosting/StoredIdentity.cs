using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Sddf.Storage;

namespace Sddf.Hosting;

/// <summary>
/// The certificate of a cluster that is given none. It is its own authority, and is kept with its key in the store, so
/// only a process that can read the store can call a silo.
/// </summary>
internal static class StoredIdentity
{
    /// <summary>Nobody renews it, so it must outlast the cluster.</summary>
    private const int Years = 50;

    /// <summary>The first process makes it, and all others take that one's.</summary>
    public static async Task<TlsFiles> In(IStore store, CancellationToken cancellation)
    {
        byte[]? stored = await store.Bytes(BlobNames.Identity, cancellation);
        if (stored is null)
        {
            await store.Write(BlobNames.Identity, new MemoryStream(Create()), replace: false, cancellation);
            return await In(store, cancellation);
        }
        string pem = Encoding.ASCII.GetString(stored);
        return new TlsFiles(Certificate: pem, Key: pem, Authority: pem);
    }

    private static byte[] Create()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=sddf", key, HashAlgorithmName.SHA256);

        // Another machine's clock may be behind this one's.
        var yesterday = DateTimeOffset.UtcNow.AddDays(-1);
        using var certificate = request.CreateSelfSigned(yesterday, yesterday.AddYears(Years));
        return Encoding.ASCII.GetBytes($"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n");
    }
}
