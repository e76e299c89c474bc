using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

internal sealed record SearchedPeriod(
    Period Period,
    DirectionSearchResult Search,
    IReadOnlyList<bool> GridIsWithinData,
    double LeastCost
)
{
    /// <summary>Where a fitted cost falls to zero the search for the MPSS ends, at a cost that nobody has.</summary>
    public bool IsObservedSize(double cost) => cost >= LeastCost && cost > 0;
}

/// <summary>What a search over directions found in a panel.</summary>
internal sealed record SearchResults(Panel Panel, IReadOnlyList<SearchedPeriod> Periods)
{
    public string[] Names => Periods[0].Period.AllNames;

    public string[] Outputs => Periods[0].Period.AllOutputs;

    public FunctionTerms Terms => Periods[0].Period.Terms;

    /// <summary>Every period's directions, ranked from 1.</summary>
    public IEnumerable<(Period Period, int Rank, DirectionScore Score)> Ranks =>
        Periods.SelectMany(each => each.Search.Scores.Select((score, at) => (each.Period, at + 1, score)));
}
