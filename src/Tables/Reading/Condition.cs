namespace Sddf.Tables.Reading;

/// <summary>A test on a row, such as <c>year=2023</c> or <c>beds&gt;50</c>.</summary>
public sealed class Condition
{
    /// <summary>The longer signs first, so that <c>&lt;=</c> is not read as <c>&lt;</c>.</summary>
    private static readonly (string Text, Test Test)[] Signs =
    [
        ("!=", Test.NotEqual),
        ("<=", Test.AtMost),
        (">=", Test.AtLeast),
        ("=", Test.Equal),
        ("<", Test.Less),
        (">", Test.Greater),
    ];

    private readonly (string Text, Test Test) _sign;
    private readonly string _value;
    private readonly double? _number;

    private Condition(string column, (string, Test) sign, string value)
    {
        Column = column;
        _sign = sign;
        _value = value;
        _number = NumberText.Parse(value, DecimalMark.Point);
    }

    private enum Test
    {
        Equal,
        NotEqual,
        Less,
        Greater,
        AtMost,
        AtLeast,
    }

    internal string Column { get; }

    internal bool ComparesSizes => _sign.Test is not (Test.Equal or Test.NotEqual);

    public static Condition Parse(string text)
    {
        for (int at = 1; at < text.Length; at++)
        {
            foreach (var sign in Signs)
            {
                if (!text.AsSpan(at).StartsWith(sign.Text))
                    continue;
                var condition = new Condition(text[..at].Trim(), sign, text[(at + sign.Text.Length)..].Trim());
                if (condition.ComparesSizes && condition._number is null)
                    throw new InputException($"'{text}' compares sizes, so it needs a number after '{sign.Text}'.");
                return condition;
            }
        }
        throw new InputException($"'{text}' is not a condition. Write COLUMN=VALUE, or use !=, <, >, <= or >=.");
    }

    public override string ToString() => Column + _sign.Text + _value;

    internal bool Holds(string text, double? number) =>
        _sign.Test switch
        {
            Test.Equal => Matches(text, number),
            Test.NotEqual => !Matches(text, number),
            Test.Less => number < _number,
            Test.Greater => number > _number,
            Test.AtMost => number <= _number,
            Test.AtLeast => number >= _number,
        };

    private bool Matches(string text, double? number)
    {
        bool isCode = NumberText.HasLeadingZero(text) || NumberText.HasLeadingZero(_value);
        return text.Equals(_value, StringComparison.OrdinalIgnoreCase)
            || (!isCode && number is not null && number == _number);
    }
}
