namespace Sddf.Reports.Studies;

/// <summary>What a study's card says of a producer in words, from its last row.</summary>
internal sealed class Verdicts(StudyResults results)
{
    private readonly FunctionTerms _terms = results.Terms;

    public string[] Of(StudiedRow row)
    {
        string?[] sentences = [Absence(row), Gap(row), Persistence(row), Size(row)];
        return [.. sentences.OfType<string>()];
    }

    private string? Absence(StudiedRow row) =>
        row.Period.Name == results.Latest.Period.Name
            ? null
            : $"It is absent from {results.Latest.Period.Title}, so this is of {row.Period.Title}.";

    private string? Gap(StudiedRow row)
    {
        double gap = row.Cost / row.Unit.ExpectedCost - 1;
        if (!(row.Unit.ExpectedCost > 0 && double.IsFinite(gap)))
            return null;
        string verb = _terms.IsProduction ? "produces" : "costs";
        if (Say.Percent(gap) == Say.Percent(0))
            return $"It {verb} what is expected for its {_terms.Drivers}.";

        string amount = $"{verb} {Say.Percent(Math.Abs(gap))} {(gap > 0 ? "more" : "less")} than expected";
        string standing = _terms.IsProduction ? "" : $" is {(gap > 0 ? "dear" : "cheap")} for its outputs: it";
        return $"It{standing} {amount}.";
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
        row.Unit switch
        {
            { AtLimit: true } => $"The data show no most productive size for its mix of {_terms.Drivers}.",
            { IsMostProductive: true } => "It is inside the most productive range of sizes.",
            { ScaleRatio: var ratio } => $"It is {(ratio > 1 ? "above" : "below")} the most productive range of sizes.",
        };
}
