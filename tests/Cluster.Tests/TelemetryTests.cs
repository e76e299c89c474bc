using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Google.Protobuf;
using Sddf.Hosting;

namespace Sddf.Cluster.Tests;

public class TelemetryTests
{
    [Fact]
    public void One_trace_leads_from_the_client_to_each_solve_and_holds_no_data()
    {
        using var cluster = new TestCluster();
        string endpoint = $"http://127.0.0.1:{FreePorts.Find(1)[0]}/";
        using var listener = new HttpListener { Prefixes = { endpoint } };
        var received = Listen(listener);
        cluster.Scratch.Set([
            ("OTEL_EXPORTER_OTLP_ENDPOINT", endpoint),
            ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
            ("OTEL_EXPORTER_OTLP_LOGS_ENDPOINT", $"{endpoint}own/path"),
            ("OTEL_BSP_SCHEDULE_DELAY", "200"),
            ("OTEL_METRIC_EXPORT_INTERVAL", "500"),
        ]);
        var silo = cluster.StartSilo();
        cluster.Scratch.Write("data.csv", Scratch.Panel().Replace("discharges", "confidential"));
        cluster
            .Scratch.Sddf(
                "study data.csv --id id --cost cost --outputs confidential,outpatient_visits --compare none "
                    + "--significance 0 --directions median --slope-bound 1"
            )
            .Succeeded();
        cluster.Scratch.Sddf("simulate exp1 --replications 2000").Succeeded();
        silo.Process.Signal("TERM");
        silo.Process.Wait();

        // Field numbers are those of opentelemetry-proto: resource spans, scope spans, spans, and then the span's own.
        var spans = received
            .Where(post => post.Path == "/v1/traces")
            .SelectMany(post => Fields(post.Body, 1))
            .SelectMany(part => Fields(part, 2))
            .SelectMany(part => Fields(part, 2))
            .Select(span =>
                (
                    Trace: Hex(span, 1),
                    Id: Hex(span, 2),
                    Parent: Hex(span, 4),
                    Name: Text(span, 5),
                    Tags: Fields(span, 9).Select(tag => Text(tag, 1)).ToArray()
                )
            )
            .ToDictionary(span => span.Id);
        string Path(string id) =>
            spans[id].Parent == "" ? spans[id].Name : $"{Path(spans[id].Parent)} > {spans[id].Name}";
        Assert.Equal(
            ["fold > blob write", "fold > solve", "replication > blob write", "replication > solve"],
            spans
                .Values.Where(span => span.Name is "solve" or "blob write")
                .Select(span => Path(span.Id).Replace("client > coordinator > experiment > ", ""))
                .Distinct()
                .Order()
        );
        Assert.Equal(2, spans.Values.DistinctBy(span => span.Trace).Count());
        Assert.All(spans.Values.Where(span => span.Name == "solve"), span =>
            Assert.Equal(["sddf.n", "sddf.direction", "sddf.iterations", "sddf.gap"], span.Tags)
        );
        Assert.InRange(spans.Count, 20, 200);

        string everything =
            string.Concat(received.Select(post => Encoding.Latin1.GetString(post.Body))) + silo.Process.Output;
        Assert.All(["sddf.fits", "sddf.solve.duration", "sddf.queue.depth"], metric =>
            Assert.Contains(metric, everything)
        );
        Assert.Contains(received, post => post.Path == "/own/path");
        Assert.All(["confidential", "Eby8vdM02xNO", Scratch.Panel().Split('\n')[1].Split(',')[2]], secret =>
            Assert.DoesNotContain(secret, everything)
        );
    }

    private static ConcurrentQueue<(string Path, byte[] Body)> Listen(HttpListener listener)
    {
        var received = new ConcurrentQueue<(string, byte[])>();
        listener.Start();

        // On a thread of its own: a client waits only seconds for its last export, and other tests can tie up the pool.
        void Serve()
        {
            while (listener.IsListening)
            {
                var context = listener.GetContext();
                using var body = new MemoryStream();
                context.Request.InputStream.CopyTo(body);
                received.Enqueue((context.Request.Url!.AbsolutePath, body.ToArray()));
                context.Response.Close();
            }
        }
        _ = Task.Factory.StartNew(
            Serve,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        return received;
    }

    private static string Hex(byte[] message, int number) =>
        Convert.ToHexString(Fields(message, number).SingleOrDefault([]));

    private static string Text(byte[] message, int number) => Encoding.UTF8.GetString(Fields(message, number).Single());

    private static IEnumerable<byte[]> Fields(byte[] message, int number)
    {
        using var input = new CodedInputStream(message);
        for (uint tag; (tag = input.ReadTag()) != 0; )
        {
            if (WireFormat.GetTagFieldNumber(tag) == number)
                yield return input.ReadBytes().ToByteArray();
            else
                input.SkipLastField();
        }
    }
}
