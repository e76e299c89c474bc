namespace Sddf.Tables.Reading;

/// <summary>A test on a row, such as <c>year=2023</c> or <c>beds&gt;50</c>.</summary>
internal sealed record Condition(string Column, Condition.Test Kind, string Value)
{
    private static readonly string[] Signs = ["!=", "<=", ">=", "=", "<", ">"];

    internal enum Test
    {
        NotEqual,
        AtMost,
        AtLeast,
        Equal,
        Less,
        Greater,
    }

    public bool IsNumeric => Kind is not (Test.Equal or Test.NotEqual);

    private double? Number { get; } = NumberText.Parse(Value, DecimalMark.Point);

    public static Condition Parse(string text)
    {
        for (int at = 1; at < text.Length; at++)
        {
            int sign = Array.FindIndex(Signs, candidate => text.AsSpan(at).StartsWith(candidate));
            if (sign < 0)
                continue;
            var condition = new Condition(text[..at].Trim(), (Test)sign, text[(at + Signs[sign].Length)..].Trim());
            return !condition.IsNumeric || condition.Number is not null
                ? condition
                : throw new InputException($"'{text}' compares sizes, so it needs a number after '{Signs[sign]}'.");
        }
        throw new InputException($"'{text}' is not a condition. Write COLUMN=VALUE, or use !=, <, >, <= or >=.");
    }

    public bool Holds(string text, double? number) =>
        Kind switch
        {
            Test.AtMost => number <= Number,
            Test.AtLeast => number >= Number,
            Test.Less => number < Number,
            Test.Greater => number > Number,
            _ => (text.Equals(Value, StringComparison.OrdinalIgnoreCase) || (number is not null && number == Number))
                == (Kind == Test.Equal),
        };

    public override string ToString() => Column + Signs[(int)Kind] + Value;
}
