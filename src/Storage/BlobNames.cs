using Sddf.Tables;

namespace Sddf.Storage;

/// <summary>The layout of the store. Users' text enters a name only through <see cref="Checked"/>.</summary>
internal static class BlobNames
{
    public const string Runs = "runs/";
    public const string Schedules = "schedules/";

    public static string Data(string hash) => $"data/{hash}";

    public static string File(string path) => $"files/{Checked(path)}";

    public static string Results(string family) => $"results/{family}/";

    public static string Run(string id) => $"{Runs}{id}.json";

    public static string Request(string id) => $"requests/{id}.json";

    public static string Output(string id) => $"output/{id}/";

    public static string Schedule(string name) => $"{Schedules}{name}.json";

    public static string Occurrences(string name) => $"occurrences/{name}/";

    public static bool IsWord(string text) =>
        text.Length is > 0 and <= 100
        && char.IsAsciiLetterOrDigit(text[0])
        && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_');

    /// <summary>
    /// No segment may be empty or end in a dot, so a name can neither leave the container nor be read as an address.
    /// </summary>
    public static string Checked(string name) =>
        name.Length <= 500
        && name.Split('/')
            .All(part =>
                part is [.., not ('.' or ' ')]
                && part.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.' or ' ')
            )
            ? name
            : throw new InputException(
                $"'{Spelling.Short(name)}' is not a path in the store. "
                    + "Use letters, digits, spaces, '-', '_' and '.', with '/' between folders."
            );
}
