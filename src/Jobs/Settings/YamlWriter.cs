using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlScalar = YamlDotNet.Core.Events.Scalar;

namespace Sddf.Jobs.Settings;

/// <summary>Nodes as YAML. A run's id is a hash of this text, so its form must not change.</summary>
internal static class YamlWriter
{
    public static string Write(Node node)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var emitter = new Emitter(text, new EmitterSettings().WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        emitter.Write(node);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString();
    }

    private static void Write(this Emitter emitter, Node node)
    {
        switch (node)
        {
            case Scalar scalar:
                emitter.WriteText(scalar.Text);
                break;
            case Sequence list:
                emitter.WriteItems(list.Items);
                break;
            case Mapping mapping:
                emitter.WriteEntries(mapping.Entries);
                break;
            default:
                throw new ArgumentException($"{node.GetType().Name} has no form in YAML.", nameof(node));
        }
    }

    private static void WriteText(this Emitter emitter, string text)
    {
        var style = YamlReader.IsNull(text) ? ScalarStyle.DoubleQuoted : ScalarStyle.Any;
        emitter.Emit(new YamlScalar(default, default, text, style, isPlainImplicit: true, isQuotedImplicit: true));
    }

    private static void WriteItems(this Emitter emitter, IReadOnlyList<Node> items)
    {
        var style = items.All(item => item is Scalar) ? SequenceStyle.Flow : SequenceStyle.Block;
        emitter.Emit(new SequenceStart(default, default, isImplicit: true, style));
        foreach (var item in items)
            emitter.Write(item);
        emitter.Emit(new SequenceEnd());
    }

    private static void WriteEntries(this Emitter emitter, IEnumerable<Entry> entries)
    {
        emitter.Emit(new MappingStart());
        foreach (var entry in entries)
        {
            emitter.Write(entry.Key);
            emitter.Write(entry.Value);
        }
        emitter.Emit(new MappingEnd());
    }
}
