namespace Sddf.Reports.Studies;

/// <summary>What a study's card says of a producer in words, from its last row.</summary>
internal sealed class Verdicts(StudyResults results)
{
    private readonly FunctionTerms _terms = results.Terms;

    public string[] Of(StudiedRow row)
    {
        string?[] sentences =
        [
            CardWords.Absence(row.Period.Name, results.Latest.Period.Name),
            CardWords.Gap(row.Gap, _terms),
            Persistence(row),
            Size(row),
        ];
        return [.. sentences.OfType<string>()];
    }

    private string? Persistence(StudiedRow row) =>
        row.History.PersistentGap.IntervalAt(results.First.Options.Level) switch
        {
            { Estimate: double.NaN } => null,
            _ when !results.HasHistories => null,
            { Low: > 0 } => $"Its lasting gap is above the expected {_terms.Response}, by more than chance.",
            { High: < 0 } => $"Its lasting gap is below the expected {_terms.Response}, by more than chance.",
            _ => "It has no lasting gap that is more than chance.",
        };

    private string Size(StudiedRow row) =>
        row.Reading switch
        {
            { AtLimit: true } => $"The data show no most productive size for its mix of {_terms.Drivers}.",
            { IsMostProductive: true } => "It is inside the most productive range of sizes.",
            { ScaleRatio: var ratio } => $"It is {(ratio > 1 ? "above" : "below")} the most productive range of sizes.",
        };
}
