using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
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
    public async Task A_blob_that_takes_longer_than_one_request_may_goes_up_in_blocks_with_its_progress()
    {
        using var cluster = new TestCluster();
        string direct = cluster.Scratch.Environment["SDDF_STORAGE"];
        int port = new BlobServiceClient(direct).Uri.Port;
        using var proxy = new SlowProxy(port, bytesPerSecond: 4e6);
        string slow = direct.Replace($":{port}/", $":{proxy.Port}/");
        byte[] content = RandomNumberGenerator.GetBytes(32_000_000);

        var container = new BlobContainerClient(
            slow,
            "sddf",
            new() { Retry = { MaxRetries = 0, NetworkTimeout = TimeSpan.FromSeconds(6) } }
        );
        var store = new BlobStore(container);
        await store.Prepare(default);
        Assert.True(await store.Write("large", new MemoryStream(content), replace: false));
        Assert.Equal(content, await cluster.Store.Bytes("large"));

        cluster.Scratch.Environment["SDDF_STORAGE"] = slow;
        await File.WriteAllBytesAsync(cluster.Scratch["large.csv"], content[..16_000_000]);
        Assert.Matches(
            @"Uploading: \d+ of 16 MB",
            cluster.Scratch.SddfAlone("upload large.csv large.csv").Succeeded().Errors
        );
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task Of_several_writers_of_one_large_blob_one_wins_whole(bool replace)
    {
        using var cluster = new TestCluster();
        await cluster.Store.Prepare(default);
        byte[][] contents =
        [
            .. Enumerable.Range(0, 3).Select(at => RandomNumberGenerator.GetBytes((3 + 3 * at) << 20)),
        ];
        bool[] written = await Task.WhenAll(
            contents.Select(content => cluster.Store.Write("raced", new MemoryStream(content), replace))
        );

        Assert.Equal(replace ? 3 : 1, written.Count(true));
        byte[] stored = (await cluster.Store.Bytes("raced"))!;
        Assert.True(written[Array.FindIndex(contents, content => content.AsSpan().SequenceEqual(stored))]);
    }

    [Fact]
    public async Task A_failed_token_request_is_an_outage()
    {
        var address = new Uri($"https://127.0.0.1:{FreePorts.Find(1)[0]}/account/sddf");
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
