using System.Net;
using System.Net.Sockets;
using System.Text;
using Azure.Core;
using Azure.Identity;
using Azure.Storage.Blobs;
using Sddf.Hosting;
using Sddf.Storage;

namespace Sddf.Cluster.Tests;

public class StoreTests
{
    [Theory]
    [InlineData(true), InlineData(false)]
    public async Task Only_the_latest_tag_writes_or_deletes(bool onAzurite)
    {
        using var cluster = new TestCluster();
        await cluster.Store.Prepare(default);
        IStore store = onAzurite ? cluster.Store : new FolderStore(cluster.Scratch["folder"]);

        string? first = await store.PutIfUnchanged("a/b", "1", tag: null);
        Assert.Null(await store.PutIfUnchanged("a/b", "2", tag: null));
        string? second = await store.PutIfUnchanged("a/b", "3", first);
        Assert.Null(await store.PutIfUnchanged("a/b", "4", first));
        await store.Delete("a/b", first);
        Assert.Equal(("3", second), await store.GetTagged<string>("a/b"));

        await store.Delete("a/b", Assert.Single(await store.Entries("a/")).Tag);
        Assert.Null(await store.PutIfUnchanged("a/b", "5", second));
        Assert.Empty(await store.List("a/"));
    }

    /// <summary>Azurite has no hierarchical namespace, so a folder is put there as such an account lists it.</summary>
    [Fact]
    public async Task Folders_are_not_listed()
    {
        using var cluster = new TestCluster();
        await cluster.Store.Prepare(default);
        var container = new BlobContainerClient(cluster.Scratch.Environment["SDDF_STORAGE"], "sddf");
        await container
            .GetBlobClient("a/b")
            .UploadAsync(new MemoryStream(), metadata: new Dictionary<string, string> { ["hdi_isfolder"] = "true" });
        await cluster.Store.Put("a/b/c", "text");
        Assert.Equal(["a/b/c"], await cluster.Store.List("a/"));
    }

    [Fact]
    public async Task A_failed_token_request_is_an_outage()
    {
        var address = new Uri($"https://127.0.0.1:{FreePorts.One()}/account/sddf");
        var store = new BlobStore(new BlobContainerClient(address, new RetriedIdentity(new NoToken()), Impatient()));
        var outage = await Assert.ThrowsAsync<StoreUnavailableException>(() => store.Bytes("any"));
        Assert.EndsWith("No Azure identity could sign in.", outage.Message);
    }

    [Fact]
    public async Task A_download_that_breaks_off_is_an_outage()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var store = new BlobStore(
            new BlobContainerClient(new Uri($"http://{listener.LocalEndpoint}/account/sddf"), Impatient())
        );
        var download = store.Bytes("any");
        using (var socket = await listener.AcceptSocketAsync())
        {
            await socket.ReceiveAsync(new byte[4096]);
            await socket.SendAsync(
                Encoding.ASCII.GetBytes("HTTP/1.1 200 OK\r\nETag: \"1\"\r\nContent-Length: 9\r\n\r\nhalf")
            );
            listener.Stop();
        }
        await Assert.ThrowsAsync<StoreUnavailableException>(() => download);
    }

    private static BlobClientOptions Impatient() => new() { Retry = { MaxRetries = 1, Delay = TimeSpan.Zero } };

    private sealed class NoToken : TokenCredential
    {
        public override AccessToken GetToken(TokenRequestContext requestContext, CancellationToken cancellationToken) =>
            throw new AuthenticationFailedException("The token service is down.");

        public override ValueTask<AccessToken> GetTokenAsync(
            TokenRequestContext requestContext,
            CancellationToken cancellationToken
        ) => ValueTask.FromResult(GetToken(requestContext, cancellationToken));
    }
}
