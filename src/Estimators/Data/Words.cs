using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Sddf.Estimators.Data;

/// <summary>
/// Enum members as users type and read them. A member whose word is stored fixes it with
/// <see cref="JsonStringEnumMemberNameAttribute"/>. A public member, which is never renamed, is its name with hyphens.
/// </summary>
internal static class Words
{
    public static string Word<T>(this T value)
        where T : struct, Enum => Known<T>.Words[value];

    public static string Of(Enum value)
    {
        string name = value.ToString();
        var given = value.GetType().GetField(name)?.GetCustomAttribute<JsonStringEnumMemberNameAttribute>();
        return given?.Name ?? JsonNamingPolicy.KebabCaseLower.ConvertName(name);
    }

    public static string[] All(Type type) => [.. Members(type).Select(Of)];

    public static T Parse<T>(string text)
        where T : struct, Enum => (T)Parse(typeof(T), text);

    public static Enum Parse(Type type, string text) => Choose(Members(type), Of, text);

    /// <summary>The choice whose word was typed, in any case.</summary>
    public static T Choose<T>(IEnumerable<T> choices, Func<T, string> wordOf, string text)
        where T : class =>
        choices.FirstOrDefault(choice => wordOf(choice).Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"'{text}' is not one of {string.Join(", ", choices.Select(wordOf))}.");

    private static IEnumerable<Enum> Members(Type type) =>
        Enum.GetValuesAsUnderlyingType(type).Cast<object>().Select(value => (Enum)Enum.ToObject(type, value));

    private static class Known<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Words = Enum.GetValues<T>()
            .ToDictionary(value => value, value => Of(value));
    }
}
