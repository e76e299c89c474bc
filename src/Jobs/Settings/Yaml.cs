using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlScalar = YamlDotNet.Core.Events.Scalar;

namespace Sddf.Jobs.Settings;

/// <summary>
/// YAML as nodes that remember their lines. Depth and the number of values, aliases included, are bounded.
/// </summary>
internal sealed class Yaml
{
    private const int MostDepth = 16;
    private const int MostValues = 100_000;
    private readonly Dictionary<AnchorName, (Node? Node, int Values)> _anchors = [];
    private readonly Parser _parser;
    private readonly string _source;
    private int _values;

    private Yaml(string source, string text)
    {
        _source = source;
        _parser = new Parser(new StringReader(text));
    }

    public static Node Read(string source, string text)
    {
        // The scanner's look-ahead is quadratic in open brackets, so a file made of them is turned away before it
        // starts.
        if (
            text.AsSpan().Count('[') + text.AsSpan().Count('{') - text.AsSpan().Count(']') - text.AsSpan().Count('}')
                > 1000
            || text.Contains(new string('[', 100), StringComparison.Ordinal)
        )
        {
            throw new InputException($"{source}: values are nested more than {MostDepth} deep.");
        }
        // Text pasted from a page may have a no-break space after its keys.
        var yaml = new Yaml(source, text.Replace(":\u00A0", ": ", StringComparison.Ordinal));
        try
        {
            yaml._parser.Consume<StreamStart>();
            var node = (yaml._parser.TryConsume<DocumentStart>(out _) ? yaml.Next(0) : null)
                ?? throw new InputException($"{source}: the file is empty.");
            yaml._parser.Consume<DocumentEnd>();
            while (yaml._parser.TryConsume<DocumentStart>(out _))
            {
                if (yaml.Next(0) is { } second)
                    throw second.Fault("a job file holds one document.");
                yaml._parser.Consume<DocumentEnd>();
            }
            return node;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            throw new InputException(
                $"{source}, line {((error as YamlException)?.Start ?? yaml._parser.Current?.End)?.Line}: "
                    + $"this is not valid YAML. {error.Message}",
                error
            );
        }
    }

    public static string Write(Node node)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var emitter = new Emitter(text, new EmitterSettings().WithNewLine("\n"));
        foreach (
            var step in Events(node)
                .Prepend(new DocumentStart())
                .Prepend(new StreamStart())
                .Append(new DocumentEnd(isImplicit: true))
                .Append(new StreamEnd())
        )
        {
            emitter.Emit(step);
        }
        return text.ToString();
    }

    private static bool IsNull(string plain) => plain is "" or "~" or "null" or "Null" or "NULL";

    private static IEnumerable<ParsingEvent> Events(Node node) =>
        node switch
        {
            Scalar scalar =>
            [
                new YamlScalar(
                    AnchorName.Empty,
                    TagName.Empty,
                    scalar.Text,
                    IsNull(scalar.Text) ? ScalarStyle.DoubleQuoted : ScalarStyle.Any,
                    true,
                    true
                ),
            ],
            Sequence list =>
            [
                new SequenceStart(
                    AnchorName.Empty,
                    TagName.Empty,
                    true,
                    list.Items.All(item => item is Scalar) ? SequenceStyle.Flow : SequenceStyle.Block
                ),
                .. list.Items.SelectMany(Events),
                new SequenceEnd(),
            ],
            _ =>
            [
                new MappingStart(),
                .. ((Mapping)node).Entries.SelectMany(entry => Events(entry.Key).Concat(Events(entry.Value))),
                new MappingEnd(),
            ],
        };

    /// <summary>The next value; null for YAML's null, which leaves a key unset.</summary>
    private Node? Next(int depth)
    {
        var start = _parser.Consume<ParsingEvent>();
        var here = new Scalar($"{_source}, line {start.Start.Line}", "");
        int before = _values++;
        Node? node = null;
        if (start is AnchorAlias alias)
        {
            (node, int values) = _anchors.TryGetValue(alias.Value, out var known)
                ? known
                : throw here.Fault($"there is no anchor '{alias.Value}'.");
            _values += values;
        }
        if (depth > MostDepth || _values > MostValues)
            throw here.Fault($"values are nested more than {MostDepth} deep, or there are more than {MostValues:N0}.");
        node = start switch
        {
            YamlScalar scalar => scalar.Style == ScalarStyle.Plain && IsNull(scalar.Value)
                ? null
                : here with
                {
                    Text = scalar.Value,
                },
            SequenceStart => new Sequence(here.Place, Items(here, depth)),
            MappingStart => new Mapping(here.Place, Entries(here, depth)),
            _ => node,
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
            _anchors[anchored.Anchor] = (node, _values - before);
        return node;
    }

    private List<Node> Items(Node list, int depth)
    {
        var items = new List<Node>();
        while (!_parser.TryConsume<SequenceEnd>(out _))
            items.Add(Next(depth + 1) ?? throw list.Fault("the list has an empty item."));
        return items;
    }

    private List<(Scalar Key, Node Value)> Entries(Node mapping, int depth)
    {
        List<(Scalar Key, Node Value)> own = [];
        List<(Scalar Key, Node Value)> merged = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var key = Next(depth + 1) as Scalar ?? throw mapping.Fault("a key must be plain text.");
            var value = Next(depth + 1);
            if (key.Text == "<<" && value is Mapping defaults)
                merged.AddRange(defaults.Entries);
            else if (value is not null)
                own.Add((key, value));
        }
        return [.. merged.ExceptBy(own.Select(entry => entry.Key.Text), entry => entry.Key.Text), .. own];
    }
}
