namespace Sddf.Reports.Pages;

/// <summary>The sentences that several kinds of card share. Each is null where it does not apply.</summary>
internal static class CardWords
{
    public static string? Absence(string? last, string? latest) =>
        last == latest ? null : $"It is absent from {Spelling.Brief(latest!)}, so this is of {Spelling.Brief(last!)}.";

    public static string? Gap(double gap, FunctionTerms terms)
    {
        if (!double.IsFinite(gap))
            return null;
        string verb = terms.IsProduction ? "produces" : "costs";
        if (Say.Percent(gap) == Say.Percent(0))
            return $"It {verb} what is expected for its {terms.Drivers}.";

        string amount = $"{verb} {Say.Percent(Math.Abs(gap))} {(gap > 0 ? "more" : "less")} than expected";
        string standing = terms.IsProduction ? "" : $" is {(gap > 0 ? "dear" : "cheap")} for its outputs: it";
        return $"It{standing} {amount}.";
    }
}
