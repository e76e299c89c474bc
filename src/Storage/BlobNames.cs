using Sddf.Tables;

namespace Sddf.Storage;

/// <summary>The layout of the store. Users' text enters a name only through <see cref="Checked"/>.</summary>
public static class BlobNames
{
    public const string Identity = "identity.pem";
    public const string Runs = "runs/";
    public const string Requests = "requests/";
    public const string Schedules = "schedules/";
    public const string AllData = "data/";
    public const string AllResults = "results/";
    public const string AllOutput = "output/";
    public const string AllOccurrences = "occurrences/";

    private const int LongestWord = 100;

    /// <summary>Half of what Azure allows, which leaves room for a folder's path.</summary>
    private const int LongestName = 500;

    public static string Data(string hash) => AllData + hash;

    public static string File(string path) => $"files/{Checked(path)}";

    public static string Results(string family) => $"{AllResults}{family}/";

    public static string Run(string id) => $"{Runs}{id}.json";

    public static string Request(string id) => $"{Requests}{id}.json";

    public static string Output(string id) => $"{AllOutput}{id}/";

    public static string Schedule(string name) => $"{Schedules}{name}.json";

    public static string Occurrences(string schedule) => $"{AllOccurrences}{schedule}/";

    public static string Occurrence(string schedule, string stamp) => $"{Occurrences(schedule)}{stamp}.json";

    public static string LastOccurrence(string schedule) => Occurrence(schedule, "last");

    /// <summary>The family of a result, or the run of a file.</summary>
    public static string OwnerOf(string name) => name.Split('/')[1];

    /// <summary>Whether the text can be a run's id or a schedule's name.</summary>
    public static bool IsWord(string text) =>
        text.Length is > 0 and <= LongestWord
        && char.IsAsciiLetterOrDigit(text[0])
        && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_');

    public static string Checked(string name)
    {
        if (name.Length <= LongestName && name.Split('/').All(IsSegment))
            return name;
        throw new InputException(
            $"'{Spelling.Brief(name)}' is not a path in the store. "
                + "Use letters, digits, spaces, '-', '_' and '.', with '/' between folders."
        );
    }

    /// <summary>
    /// No segment may be empty or end in a dot, so a name can neither leave the container nor be read as an address.
    /// </summary>
    private static bool IsSegment(string part) =>
        part is [.., not ('.' or ' ')]
        && part.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.' or ' ');
}
