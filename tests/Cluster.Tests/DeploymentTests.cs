using System.Net;
using k8s;
using k8s.Models;
using YamlDotNet.RepresentationModel;

namespace Sddf.Cluster.Tests;

public class DeploymentTests
{
    private static readonly string Folder = Path.Combine(Needs.Root, "deploy", "k8s");

    private static string[] Files =>
        [
            .. (
                (YamlSequenceNode)Yaml(File.ReadAllText(Path.Combine(Folder, "kustomization.yaml")))["resources"]
            ).Select(name => Path.Combine(Folder, name.ToString())),
        ];

    private static object[] Objects =>
        [.. Files.SelectMany(file => KubernetesYaml.LoadAllFromString(File.ReadAllText(file), strict: true))];

    [Fact]
    public void Manifests_meet_the_Kubernetes_schemas_and_agree_with_each_other()
    {
        Assert.Equal(Directory.GetFiles(Folder).Length - 1, Files.Length);
        Assert.Equal(
            $"{Objects.Length}\n",
            Command.Run(TestCluster.Node(), ["tests/Cluster.Tests/validate-manifests.cjs", .. Files]).Succeeded().Output
        );
        var deployment = Objects.OfType<V1Deployment>().Single();
        var ports = deployment
            .Spec.Template.Spec.Containers[0]
            .Ports.ToDictionary(port => port.Name, port => $"{port.ContainerPort}");
        Assert.All(ports, port =>
            Assert.Equal(
                port.Value,
                deployment
                    .Spec.Template.Spec.Containers[0]
                    .Env.Single(entry => entry.Name == $"SDDF_{port.Key.ToUpperInvariant()}_PORT")
                    .Value
            )
        );
        Assert.Equal(
            [ports["silo"], ports["gateway"]],
            Objects
                .OfType<V1NetworkPolicy>()
                .Single()
                .Spec.Ingress.SelectMany(rule => rule.Ports)
                .Select(port => port.Port.Value)
        );
        var anywhere = Objects.OfType<V1NetworkPolicy>().Single().Spec.Egress.Single(rule => rule.To is null);
        Assert.Superset(
            new HashSet<string> { "443", "4317", "4318" },
            anywhere.Ports.Select(port => port.Port.Value).ToHashSet()
        );
        Assert.Equal("Recreate", deployment.Spec.Strategy.Type);
        Assert.Equal(
            deployment.Spec.Template.Metadata.Labels,
            Objects.OfType<V1PodDisruptionBudget>().Single().Spec.Selector.MatchLabels
        );
        Assert.Equal(
            deployment.Metadata.Name,
            Objects.OfType<V2HorizontalPodAutoscaler>().Single().Spec.ScaleTargetRef.Name
        );
    }

    [Fact]
    public async Task A_silo_and_the_CronJob_run_from_the_manifests_own_settings()
    {
        using var cluster = new TestCluster();
        var scratch = cluster.Scratch;
        new Authority().Issue(scratch, "tls");
        var maps = Objects.OfType<V1ConfigMap>().ToDictionary(map => map.Metadata.Name, map => map.Data);
        string Mounted(string value) => value.StartsWith('/') ? scratch[value[1..]] : value;
        (string Name, string Value)[] SettingsOf(V1Container container) =>
            [
                .. container
                    .EnvFrom.SelectMany(source => maps[source.ConfigMapRef.Name])
                    .Select(entry => (entry.Key, Mounted(entry.Value))),
                .. container.Env.Select(entry =>
                    (
                        entry.Name,
                        entry.Value
                            ?? (
                                entry.ValueFrom.FieldRef?.FieldPath == "status.podIP"
                                    ? "127.0.0.1"
                                    : scratch.Environment[entry.Name]
                            )
                    )
                ),
            ];

        var container = Objects.OfType<V1Deployment>().Single().Spec.Template.Spec.Containers[0];
        cluster.StartSilo(SettingsOf(container));
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        foreach (var probe in new[] { container.StartupProbe, container.LivenessProbe, container.ReadinessProbe })
        {
            int port = container.Ports.Single(port => port.Name == probe.HttpGet.Port.Value).ContainerPort;
            using var response = await http.GetAsync($"http://127.0.0.1:{port}{probe.HttpGet.Path}");
            Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        }

        var client = Objects.OfType<V1CronJob>().Single().Spec.JobTemplate.Spec.Template.Spec.Containers[0];
        scratch.Set(SettingsOf(client));
        scratch.Write("job/job.yaml", maps["nightly"]["job.yaml"]);
        scratch.Sddf("upload", scratch.Write("data.csv", Scratch.Panel()), "panels/hospitals.csv").Succeeded();
        Assert.Contains(
            "\"state\": \"done\"",
            scratch.Sddf("", [.. client.Command.Skip(1).Select(Mounted)]).Succeeded().Output
        );
    }

    [Fact]
    public void The_compose_file_is_valid_and_its_settings_send_traces_by_gRPC()
    {
        string compose = Needs.Program("docker-compose");
        using var noKey = new Scratch();
        string[] arguments = ["--env-file", noKey.Write("empty.env", ""), "--profile", "client", "config"];
        Assert.Contains("Put a key in .env", Command.Run(compose, arguments).Errors);
        var services = Yaml(
            Command
                .Run(compose, arguments, new Dictionary<string, string> { ["SDDF_KEY"] = "c2VjcmV0" })
                .Succeeded()
                .Output
        )["services"];
        Assert.Equal("devstoreaccount1:c2VjcmV0", $"{services["azurite"]["environment"]["AZURITE_ACCOUNTS"]}");
        using var cluster = new TestCluster();

        using var receiver = new Command(TestCluster.Node(), ["tests/Cluster.Tests/receive-grpc.cjs"]);
        Command.Until(() => receiver.Output.Length > 0, "the receiver");
        string address = receiver.Output.Trim();

        // What names another container is replaced by what runs here.
        (string Name, string Value)[] SettingsOf(string service) =>
            [
                .. ((YamlMappingNode)services[service]["environment"])
                    .Select(entry => (Name: $"{entry.Key}", Value: $"{entry.Value}".Replace("traces:4317", address)))
                    .Where(setting => setting.Name is not ("SDDF_STORAGE" or "SDDF_ADDRESS")),
            ];
        cluster.StartSilo(SettingsOf("silo"));
        cluster.Scratch.Set(SettingsOf("client"));
        cluster.Scratch.Sddf("simulate exp1").Succeeded();
        Command.Until(
            () => receiver.Output.Contains("replication") && receiver.Output.Contains("client"),
            "both ends' spans"
        );
        Assert.Contains("/opentelemetry.proto.collector.trace.v1.TraceService/Export", receiver.Output);
        Assert.DoesNotContain("MetricsService", receiver.Output);
        Assert.Equal("true", $"{services["silo"]["init"]}");
        Assert.Equal(
            "azurite:10002",
            new Hosting.ClusterSettings(name =>
                name == "SDDF_STORAGE" ? services["client"]["environment"][name].ToString() : null
            )
                .Tables
                .Uri
                .Authority
        );
    }

    [Fact]
    public void The_script_starts_and_stops_a_cluster()
    {
        TestCluster.Node();
        using var scratch = new Scratch();
        Dictionary<string, string> settings = new()
        {
            ["SDDF_CLUSTER_DIR"] = scratch["cluster"],
            ["SDDF_SILO_DLL"] = Command.Built("Silo", "Sddf.Silo"),
        };
        try
        {
            scratch.Environment["SDDF_STORAGE"] = Command
                .Run(Needs.Program("bash"), ["scripts/cluster.sh", "start", "2"], settings)
                .Succeeded()
                .Output.Split('\'')[1];
            Assert.Contains("on the cluster", scratch.Sddf("simulate exp1").Succeeded().Errors);

            using var stranger = new Scratch();
            string key = File.ReadAllText(scratch["cluster/key"]).Trim();
            stranger.Environment["SDDF_STORAGE"] = scratch
                .Environment["SDDF_STORAGE"]
                .Replace(key, TestCluster.AzuriteKey);
            Assert.Contains("refused the request", stranger.Sddf("runs").Errors);
        }
        finally
        {
            Command.Run(Needs.Program("bash"), ["scripts/cluster.sh", "stop"], settings).Succeeded();
        }
        Assert.Contains("cannot be reached", scratch.Sddf("runs").Errors);
    }

    private static YamlNode Yaml(string text)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(text));
        return stream.Documents[0].RootNode;
    }
}
