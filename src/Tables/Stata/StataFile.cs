using System.Text;
using System.Text.Unicode;

namespace Sddf.Tables.Stata;

/// <summary>
/// All of a .dta file but its rows: the variables, where the data start, value labels and long texts.
/// </summary>
internal sealed class StataFile
{
    private const int OldLabelBytes = 81;
    private const int OldTimeBytes = 18;

    /// <summary>The type of a long text that is not binary.</summary>
    private const int AsText = 130;

    private readonly ByteCursor _bytes;
    private readonly Encoding _legacy;

    /// <param name="content">The file.</param>
    /// <param name="legacy">The encoding of text that is not UTF-8, which older versions do not record.</param>
    /// <exception cref="InvalidDataException">It is damaged, or of another version.</exception>
    public StataFile(byte[] content, Encoding legacy)
    {
        _bytes = new ByteCursor(content);
        _legacy = legacy;
        bool isTagged = _bytes.TryTake("<stata_dta><header><release>"u8);
        int version = isTagged ? Digits(_bytes.Take(3)) : _bytes.Take(1)[0];
        Format = new StataFormat(version);
        if (version is < 113 or > 119 || isTagged != Format.IsTagged)
        {
            throw new InvalidDataException(
                $"It has format {version}, and 113 to 119 are read. Save it with 'saveold'."
            );
        }

        if (isTagged)
            ReadTagged();
        else
            ReadOld();
    }

    /// <summary>The places of the parts in a tagged file's map.</summary>
    private enum Part
    {
        Types = 2,
        Names = 3,
        Displays = 5,
        LabelNames = 6,
        Data = 9,
        LongTexts = 10,
        ValueLabels = 11,
        Count = 14,
    }

    public StataFormat Format { get; }

    public bool IsBigEndian => _bytes.IsBigEndian;

    public StataVariable[] Variables { get; private set; } = [];

    public int Rows { get; private set; }

    public int DataStart { get; private set; }

    /// <summary>By the labels' name, and then by value.</summary>
    public Dictionary<(string Name, double Value), string> ValueLabels { get; } = [];

    public Dictionary<(long Variable, long Row), string> LongTexts { get; } = [];

    /// <summary>Text ends at its first zero, or fills its field.</summary>
    public string TextOf(ReadOnlySpan<byte> field)
    {
        var text = field.IndexOf((byte)0) is >= 0 and var end ? field[..end] : field;
        return (Format.IsUnicode || Utf8.IsValid(text) ? Encoding.UTF8 : _legacy).GetString(text);
    }

    private static int Digits(ReadOnlySpan<byte> text) => int.TryParse(text, out int number) ? number : 0;

    private void ReadOld()
    {
        _bytes.IsBigEndian = _bytes.Take(3)[0] == 1;
        int count = (int)_bytes.Unsigned(Format.VariableCount);
        long rows = _bytes.Unsigned(Format.RowCount);
        _bytes.Take(OldLabelBytes + OldTimeBytes);
        long[] types = Numbers(count, size: 1);
        string[] names = Texts(count, Format.Name);
        _bytes.Take(2L * (count + 1));
        Describe(types, names, Texts(count, Format.DisplayFormat), Texts(count, Format.Name));
        _bytes.Take((long)OldLabelBytes * count);

        // Notes and the like follow, each with its kind and length, up to one of kind 0.
        for (bool more = true; more; )
        {
            more = _bytes.Take(1)[0] != 0;
            _bytes.Take(_bytes.Int32());
        }

        PassData(rows);
        while (_bytes.Remaining > 0)
            ReadValueLabels();
    }

    private void ReadTagged()
    {
        _bytes.Expect("</release><byteorder>"u8);
        _bytes.IsBigEndian = _bytes.Take(3).SequenceEqual("MSF"u8);
        _bytes.Expect("</byteorder><K>"u8);
        int count = _bytes.Checked(_bytes.Unsigned(Format.VariableCount));
        _bytes.Expect("</K><N>"u8);
        long rows = _bytes.Unsigned(Format.RowCount);
        _bytes.Expect("</N><label>"u8);
        _bytes.Take(_bytes.Unsigned(Format.IsUnicode ? 2 : 1));
        _bytes.Expect("</label><timestamp>"u8);
        _bytes.Take(_bytes.Unsigned(1));
        _bytes.Expect("</timestamp></header><map>"u8);
        long[] map = Numbers((int)Part.Count, sizeof(long));
        void Open(Part part, ReadOnlySpan<byte> tag)
        {
            _bytes.MoveTo(map[(int)part]);
            _bytes.Expect(tag);
        }

        Open(Part.Types, "<variable_types>"u8);
        long[] types = Numbers(count, size: 2);
        Open(Part.Names, "<varnames>"u8);
        string[] names = Texts(count, Format.Name);
        Open(Part.Displays, "<formats>"u8);
        string[] displays = Texts(count, Format.DisplayFormat);
        Open(Part.LabelNames, "<value_label_names>"u8);
        Describe(types, names, displays, Texts(count, Format.Name));

        Open(Part.Data, "<data>"u8);
        PassData(rows);
        _bytes.Expect("</data><strls>"u8);
        while (_bytes.TryTake("GSO"u8))
            ReadLongText();
        _bytes.Expect("</strls><value_labels>"u8);
        while (_bytes.TryTake("<lbl>"u8))
        {
            ReadValueLabels();
            _bytes.Expect("</lbl>"u8);
        }
    }

    private void Describe(long[] types, string[] names, string[] displays, string[] labels)
    {
        StataVariable Variable(long code, int at)
        {
            var (type, width) = StataVariable.TypeOf(code, Format);
            return new StataVariable(names[at], type, width, displays[at], labels[at]);
        }
        Variables = [.. types.Select(Variable)];
    }

    private void PassData(long rows)
    {
        long width = Variables.Sum(variable => (long)variable.Width);
        DataStart = _bytes.Position;
        Rows = _bytes.Checked(rows, width);
        _bytes.Take(Rows * width);
    }

    private void ReadLongText()
    {
        var place = (_bytes.Unsigned(sizeof(int)), _bytes.Unsigned(Format.RowCount));
        bool isText = _bytes.Take(1)[0] == AsText;
        var content = _bytes.Take(_bytes.Int32());
        LongTexts[place] = isText ? TextOf(content) : "";
    }

    private void ReadValueLabels()
    {
        const int Padding = 3;

        // Labels may share their text, so without a limit a small file could claim any amount of it.
        const int LongestLabel = 250;

        _bytes.Int32();
        string name = TextOf(_bytes.Take(Format.Name));
        _bytes.Take(Padding);
        int count = _bytes.Int32();
        int length = _bytes.Int32();
        long[] starts = Numbers(count, sizeof(int));
        long[] values = Numbers(count, sizeof(int));
        var texts = _bytes.Take(length);
        for (int at = 0; at < count; at++)
        {
            var rest = texts[(int)Math.Min(starts[at], length)..];
            ValueLabels[(name, (int)values[at])] = TextOf(rest[..Math.Min(rest.Length, LongestLabel)]);
        }
    }

    private long[] Numbers(int count, int size) =>
        [.. Enumerable.Range(0, _bytes.Checked(count, size)).Select(_ => _bytes.Unsigned(size))];

    private string[] Texts(int count, int size) =>
        [.. Enumerable.Range(0, _bytes.Checked(count, size)).Select(_ => TextOf(_bytes.Take(size)))];
}
