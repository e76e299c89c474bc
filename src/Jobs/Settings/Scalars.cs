using System.Globalization;
using System.Text.RegularExpressions;
using Sddf.Estimators.Simulations;
using Sddf.Jobs;
using Sddf.Tables.Reading;

namespace Sddf.Jobs.Settings;

/// <summary>The types that are written as one piece of text.</summary>
internal static class Scalars
{
    private static readonly Dictionary<Type, Func<string, object>> Parsers = new()
    {
        [typeof(string)] = text => text.Length > 0 ? text : throw new InputException("the value is empty."),
        [typeof(bool)] = text =>
            text.ToUpperInvariant() switch
            {
                "TRUE" or "YES" => true,
                "FALSE" or "NO" => false,
                _ => throw new InputException($"'{text}' is neither true nor false."),
            },
        [typeof(int)] = text => (int)Whole(text, int.MaxValue),
        [typeof(long)] = text => Whole(text, long.MaxValue),
        [typeof(double)] = text => Real(text),
        [typeof(FilePath)] = text => new FilePath(text),
        [typeof(Direction)] = Direction.Parse,
        [typeof(Estimator)] = EstimatorList.Parse,
        [typeof(Condition)] = Condition.Parse,
        [typeof(SlopeBounds)] = SlopeBounds.Parse,
        [typeof(Comparisons)] = Comparisons.Parse,
        [typeof(GroupDirection)] = GroupDirection.Parse,
        [typeof(Bearing)] = Bearing.Parse,
        [typeof(Spread)] = Spread.Parse,
    };

    public static bool Covers(Type type) => type.IsEnum || Parsers.ContainsKey(type);

    public static object Read(Type type, string text) =>
        type.IsEnum ? Words.Parse(type, text) : Parsers[type](text.Trim());

    public static string Write(object value) =>
        value switch
        {
            Enum choice => Words.Of(choice),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    public static double Real(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : throw new InputException($"'{text}' is not a number.");

    /// <summary>
    /// The items of a list that was typed as one piece of text. A name that holds a comma stands in double quotes.
    /// </summary>
    public static IEnumerable<string> Split(Type item, string text) =>
        item == typeof(Condition) || item == typeof(FilePath) || item == typeof(GroupDirection) ? [text]
        : item == typeof(Direction) ? text.Split(';').SelectMany(Directions)
        : !text.Contains('"') ? text.Split(',')
        : Regex
            .Split(text, ",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", RegexOptions.None, TimeSpan.FromSeconds(5))
            .Select(part => part.Trim().Trim('"'));

    /// <summary>Neighbouring COLUMN=VALUE parts make one direction.</summary>
    private static List<string> Directions(string text)
    {
        var found = new List<string>();
        foreach (string part in text.Split(','))
        {
            if (part.Contains('=') && found is [.., string last] && last.Contains('='))
                found[^1] += $",{part}";
            else
                found.Add(part);
        }
        return found;
    }

    private static long Whole(string text, long most) =>
        decimal.TryParse(
            text.Replace("_", "", StringComparison.Ordinal),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out decimal value
        )
        && decimal.IsInteger(value)
        && Math.Abs(value) <= most
            ? (long)value
            : throw new InputException($"'{text}' is not a whole number of at most {most:N0}.");
}
