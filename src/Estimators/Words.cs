using System.Text;

namespace Sddf.Estimators;

/// <summary>Enum members as users type and read them: <c>CostDouble</c> is <c>cost-double</c>.</summary>
internal static class Words
{
    public static string Word<T>(this T value)
        where T : struct, Enum => Of(value.ToString());

    public static string Of(string name, char joint = '-')
    {
        var word = new StringBuilder();
        foreach (char letter in name)
            (char.IsUpper(letter) && word.Length > 0 ? word.Append(joint) : word).Append(char.ToLowerInvariant(letter));
        return word.ToString();
    }

    public static T Parse<T>(string text)
        where T : struct, Enum => (T)Parse(typeof(T), text);

    public static object Parse(Type type, string text)
    {
        string[] words = All(type);
        int at = Array.FindIndex(words, word => word.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
        return at >= 0 ? Enum.Parse(type, Enum.GetNames(type)[at]) : throw new InputException($"'{text}' is not one of {string.Join(", ", words)}.");
    }

    public static string[] All(Type type) => Array.ConvertAll(Enum.GetNames(type), name => Of(name));
}
