using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Sddf.Tables.RData;

/// <summary>Reads R's binary serialisation, versions 2 and 3, as "R Internals" describes it. It runs nothing.</summary>
internal sealed class RReader
{
    /// <summary>A data frame is three deep. A saved model's formulas and environments go to a few dozen.</summary>
    private const int MostDepth = 200;

    /// <summary>Every object takes far more memory than its four bytes, and a compact sequence any amount.</summary>
    private const long MostValues = 100_000_000;
    private const int ValuesPerObject = 4;

    private const int HasAttributes = 1 << 9;
    private const int HasTag = 1 << 10;

    private readonly ByteCursor _bytes;
    private readonly Encoding _legacy;
    private readonly List<RValue> _references = [];
    private long _values;

    private RReader(ByteCursor bytes, Encoding legacy)
    {
        _bytes = bytes;
        _legacy = legacy;
    }

    private enum Kind
    {
        Symbol = 1,
        Pairs = 2,
        Closure = 3,
        Environment = 4,
        Promise = 5,
        Call = 6,
        Special = 7,
        Builtin = 8,
        String = 9,
        Logical = 10,
        Integer = 13,
        Real = 14,
        Complex = 15,
        Strings = 16,
        Dots = 17,
        List = 19,
        Expressions = 20,
        Bytecode = 21,
        Pointer = 22,
        WeakReference = 23,
        Raw = 24,
        S4 = 25,
        Compact = 238,
        PairsWithAttributes = 239,
        CallWithAttributes = 240,
        BaseEnvironment = 241,
        EmptyEnvironment = 242,
        SharedCall = 243,
        FirstSharedCall = 244,
        Persistent = 247,
        Package = 248,
        Namespace = 249,
        BaseNamespace = 250,
        MissingArgument = 251,
        Unbound = 252,
        GlobalEnvironment = 253,
        Null = 254,
        Reference = 255,
    }

    /// <summary>Whether it is what <c>saveRDS</c> or <c>save</c> writes, once unpacked.</summary>
    public static bool CanRead(ReadOnlySpan<byte> content) =>
        content.StartsWith("X\n\0\0\0"u8) || content.StartsWith("RDX2\nX\n"u8) || content.StartsWith("RDX3\nX\n"u8);

    /// <summary>The one object of an .rds file, or the pair list of an .RData file's.</summary>
    /// <exception cref="InvalidDataException">It is damaged, past the limits, or holds what is not read.</exception>
    public static RValue Read(byte[] content, Encoding legacy)
    {
        var bytes = new ByteCursor(content) { IsBigEndian = true };
        _ = bytes.TryTake("RDX2\n"u8) || bytes.TryTake("RDX3\n"u8);
        bytes.Expect("X\n"u8);
        int version = bytes.Int32();

        // The versions of R that wrote it and can read it; then, from version 3, the name of its native encoding.
        bytes.Take(2 * sizeof(int));
        if (version >= 3)
            bytes.Take(bytes.Int32());
        return new RReader(bytes, legacy).Next(depth: 0);
    }

    private static bool IsPairs(int flags) =>
        (Kind)(byte)flags is Kind.Pairs or Kind.Closure or Kind.Promise or Kind.Call or Kind.Dots;

    private RValue Next(int depth) => Item(_bytes.Int32(), depth + 1);

    private RValue Item(int flags, int depth)
    {
        Enter(depth);
        if (IsPairs(flags))
            return Pairs(flags, depth);

        return (Kind)(byte)flags switch
        {
            Kind.Null or Kind.Unbound or Kind.MissingArgument or Kind.BaseNamespace => new RValue(),
            Kind.GlobalEnvironment or Kind.BaseEnvironment or Kind.EmptyEnvironment => new RValue(),
            Kind.Reference => Referred(flags >>> 8),
            Kind.Symbol => Remembered(Next(depth)),
            Kind.Package or Kind.Namespace or Kind.Persistent => Package(depth),
            Kind.Environment => Environment(depth),
            Kind.Compact => Compact(depth),
            _ => WithAttributes(flags, depth),
        };
    }

    private RValue WithAttributes(int flags, int depth)
    {
        var value = (Kind)(byte)flags switch
        {
            Kind.String => new RValue { Texts = [Text()] },
            Kind.Logical => new RValue { Numbers = Many(sizeof(int), Integer), IsLogical = true },
            Kind.Integer => new RValue { Numbers = Many(sizeof(int), Integer) },
            Kind.Real => new RValue { Numbers = Many(sizeof(double), _bytes.Double) },
            Kind.Strings => new RValue { Texts = Many(2 * sizeof(int), FlaggedText) },
            Kind.List or Kind.Expressions => new RValue { Items = Many(sizeof(int), () => Next(depth)) },
            Kind.Complex => Passed(size: 2 * sizeof(double)),
            Kind.Raw or Kind.Special or Kind.Builtin => Passed(size: 1),
            Kind.Pointer => Holding(objects: 2, depth),
            Kind.WeakReference => Holding(objects: 0, depth),
            Kind.S4 => new RValue(),
            Kind.Bytecode => Compiled(depth),
            var other => throw new InvalidDataException(
                $"It holds an object of R's type {(int)other}. Save the table alone."
            ),
        };
        if ((flags & HasAttributes) != 0)
            value.Attributes = Next(depth).Pairs;
        return value;
    }

    /// <summary>Each pair holds the next. They are read in a loop, since a long list is not a deep one.</summary>
    private RValue Pairs(int flags, int depth)
    {
        var list = new RValue();
        for (; IsPairs(flags); flags = _bytes.Int32())
        {
            if ((flags & HasAttributes) != 0)
                Next(depth);
            string? tag = (flags & HasTag) != 0 ? Next(depth).Texts?.FirstOrDefault() : null;
            list.Pairs.Add((tag, Next(depth)));
        }
        list.Pairs.Add((null, Item(flags, depth + 1)));
        return list;
    }

    /// <summary>A vector in one of R's own short forms: a sequence, a wrapped vector, or numbers as text.</summary>
    private RValue Compact(int depth)
    {
        string? form = Next(depth).Pairs.FirstOrDefault().Value?.Texts?.FirstOrDefault();
        var state = Next(depth);
        var inner = state.Items.FirstOrDefault() ?? state.Pairs.FirstOrDefault().Value ?? new RValue();
        var value = (form, state.Numbers) switch
        {
            ("compact_intseq" or "compact_realseq", [double length, double first, double step]) => Sequence(
                length,
                first,
                step
            ),
            ("deferred_string", _) => new RValue { Texts = AsText(inner.Numbers ?? []) },
            (['w', 'r', 'a', 'p', ..], _) => new RValue
            {
                Numbers = inner.Numbers,
                Texts = inner.Texts,
                IsLogical = inner.IsLogical,
            },
            _ => throw new InvalidDataException($"It holds a vector of the form '{Spelling.Brief(form ?? "")}'."),
        };
        value.Attributes = Next(depth).Pairs;
        return value;
    }

    private RValue Sequence(double length, double first, double step)
    {
        Spend(length >= 0 ? (long)Math.Min(length, MostValues) : MostValues);
        return new RValue { Numbers = [.. Enumerable.Range(0, (int)length).Select(at => first + at * step)] };
    }

    private string?[] AsText(double[] numbers)
    {
        Spend(numbers.Length);
        return Array.ConvertAll(numbers, number =>
            double.IsNaN(number) ? null : number.ToString("G15", CultureInfo.InvariantCulture)
        );
    }

    /// <summary>
    /// A compiled function's body is passed over. It starts with the count of the calls that it shares.
    /// </summary>
    private RValue Compiled(int depth)
    {
        _bytes.Int32();
        PassBytecode(depth);
        return new RValue();
    }

    /// <summary>The instructions, and then the constants, each of which is led by its kind.</summary>
    private void PassBytecode(int depth)
    {
        Next(depth);
        for (int left = _bytes.Checked(_bytes.Int32(), sizeof(int)); left > 0; left--)
            PassConstant(depth + 1);
    }

    private void PassConstant(int depth)
    {
        Enter(depth);

        // A call is a chain of pairs, each with a tag, a head and then the rest.
        while (true)
        {
            var kind = (Kind)_bytes.Int32();
            if (kind == Kind.FirstSharedCall)
            {
                _bytes.Int32();
                kind = (Kind)_bytes.Int32();
            }
            if (kind is Kind.CallWithAttributes or Kind.PairsWithAttributes)
            {
                Next(depth);
            }
            else if (kind is not (Kind.Call or Kind.Pairs))
            {
                PassLeaf(kind, depth);
                return;
            }
            Next(depth);
            PassConstant(depth + 1);
        }
    }

    private void PassLeaf(Kind kind, int depth)
    {
        if (kind == Kind.Bytecode)
            PassBytecode(depth);
        else if (kind == Kind.SharedCall)
            _bytes.Int32();
        else
            Next(depth);
    }

    private RValue Package(int depth)
    {
        _bytes.Int32();
        Many(sizeof(int), () => Next(depth));
        return Remembered(new RValue());
    }

    /// <summary>Whether it is locked, and then its parent, its two tables and its attributes.</summary>
    private RValue Environment(int depth)
    {
        _bytes.Int32();
        return Holding(objects: 4, depth);
    }

    private RValue Holding(int objects, int depth)
    {
        var holder = Remembered(new RValue());
        for (int read = 0; read < objects; read++)
            Next(depth);
        return holder;
    }

    private RValue Passed(int size)
    {
        _bytes.Take((long)size * _bytes.Int32());
        return new RValue();
    }

    private RValue Remembered(RValue value)
    {
        _references.Add(value);
        return value;
    }

    private RValue Referred(int packed) =>
        _references.ElementAtOrDefault((packed == 0 ? _bytes.Int32() : packed) - 1)
        ?? throw new InvalidDataException("It refers to an object that it does not hold.");

    private T[] Many<T>(int leastSize, Func<T> read)
    {
        int count = _bytes.Checked(_bytes.Int32(), leastSize);
        Spend(count);
        return [.. Enumerable.Range(0, count).Select(_ => read())];
    }

    private double Integer() => _bytes.Int32() is not int.MinValue and var value ? value : double.NaN;

    private string? FlaggedText()
    {
        _bytes.Int32();
        return Text();
    }

    private string? Text()
    {
        int length = _bytes.Int32();
        if (length == -1)
            return null;
        var text = _bytes.Take(length);
        return (Utf8.IsValid(text) ? Encoding.UTF8 : _legacy).GetString(text);
    }

    private void Enter(int depth)
    {
        Spend(ValuesPerObject);
        if (depth > MostDepth)
            throw new InvalidDataException($"Its objects are nested more than {MostDepth} deep.");
    }

    private void Spend(long values)
    {
        _values += values;
        if (_values > MostValues)
            throw new InvalidDataException($"It holds more than the limit of {MostValues:N0} values.");
    }
}
