using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlScalar = YamlDotNet.Core.Events.Scalar;

namespace Sddf.Jobs.Settings;

/// <summary>
/// YAML as nodes that remember their lines. Depth and the number of values, aliases included, are bounded far above
/// what any job needs.
/// </summary>
internal sealed class YamlReader
{
    private const int MostDepth = 16;
    private const int MostValues = 100_000;
    private const int MostOpenBrackets = 1000;
    private const int MostBracketsInARow = 100;
    private const string MergeKey = "<<";

    private readonly Dictionary<AnchorName, (Node? Node, int Values)> _anchors = [];
    private readonly Parser _parser;
    private readonly string _source;
    private int _values;

    private YamlReader(string source, string text)
    {
        _source = source;

        // Text pasted from a page may have a no-break space after its keys.
        _parser = new Parser(new StringReader(text.Replace(":\u00A0", ": ", StringComparison.Ordinal)));
    }

    public static Node Read(string source, string text)
    {
        if (IsMostlyBrackets(text))
            throw new InputException($"{source}: values are nested more than {MostDepth} deep.");
        var reader = new YamlReader(source, text);
        try
        {
            return reader.OnlyDocument();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            var place = (error as YamlException)?.Start ?? reader._parser.Current?.End;
            throw new InputException($"{source}, line {place?.Line}: this is not valid YAML. {error.Message}", error);
        }
    }

    public static bool IsNull(string plain) => plain is "" or "~" or "null" or "Null" or "NULL";

    /// <summary>
    /// The scanner's look-ahead is quadratic in open brackets, so these must be counted before it starts.
    /// </summary>
    private static bool IsMostlyBrackets(ReadOnlySpan<char> text) =>
        text.CountAny('[', '{') - text.CountAny(']', '}') > MostOpenBrackets
        || text.Contains(new string('[', MostBracketsInARow), StringComparison.Ordinal);

    private Node OnlyDocument()
    {
        _parser.Consume<StreamStart>();
        var node = _parser.TryConsume<DocumentStart>(out _) ? Next(depth: 0) : null;
        if (node is null)
            throw new InputException($"{_source}: the file is empty.");
        _parser.Consume<DocumentEnd>();
        while (_parser.TryConsume<DocumentStart>(out _))
        {
            if (Next(depth: 0) is { } second)
                throw second.Fault("a job file holds one document.");
            _parser.Consume<DocumentEnd>();
        }
        return node;
    }

    /// <summary>The next value; null for YAML's null, which leaves a key unset.</summary>
    private Node? Next(int depth)
    {
        var start = _parser.Consume<ParsingEvent>();
        var here = new Scalar($"{_source}, line {start.Start.Line}", "");
        int before = _values;
        Count(1, depth, here);
        var node = start switch
        {
            AnchorAlias alias => Anchored(alias.Value, depth, here),
            YamlScalar { Style: ScalarStyle.Plain } plain when IsNull(plain.Value) => null,
            YamlScalar scalar => new Scalar(here.Place, scalar.Value),
            SequenceStart => new Sequence(here.Place, Items(here, depth)),
            MappingStart => new Mapping(here.Place, Entries(here, depth)),
            _ => null,
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
            _anchors[anchored.Anchor] = (node, _values - before);
        return node;
    }

    private void Count(int values, int depth, Node here)
    {
        _values += values;
        if (depth > MostDepth || _values > MostValues)
            throw here.Fault($"values are nested more than {MostDepth} deep, or there are more than {MostValues:N0}.");
    }

    private Node? Anchored(AnchorName name, int depth, Node here)
    {
        if (!_anchors.TryGetValue(name, out var known))
            throw here.Fault($"there is no anchor '{name}'.");
        Count(known.Values, depth, here);
        return known.Node;
    }

    private List<Node> Items(Node list, int depth)
    {
        var items = new List<Node>();
        while (!_parser.TryConsume<SequenceEnd>(out _))
            items.Add(Next(depth + 1) ?? throw list.Fault("the list has an empty item."));
        return items;
    }

    private List<Entry> Entries(Node mapping, int depth)
    {
        List<Entry> own = [];
        List<Entry> merged = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var key = Next(depth + 1) as Scalar ?? throw mapping.Fault("a key must be plain text.");
            var value = Next(depth + 1);
            if (key.Text == MergeKey && value is Mapping defaults)
                merged.AddRange(defaults.Entries);
            else if (value is not null)
                own.Add(new Entry(key, value));
        }
        var inherited = merged.ExceptBy(own.Select(entry => entry.Key.Text), entry => entry.Key.Text);
        return [.. inherited, .. own];
    }
}
