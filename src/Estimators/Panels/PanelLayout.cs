namespace Sddf.Estimators.Panels;

/// <summary>A producer's rows in a period and in the next.</summary>
/// <param name="Step">The earlier period's place.</param>
/// <param name="Earlier">Its row then.</param>
/// <param name="Later">Its row in the next.</param>
internal readonly record struct Link(int Step, int Earlier, int Later);

/// <summary>Why a producer that is in one of two neighbouring periods is not in the other.</summary>
internal enum Absence
{
    /// <summary>The later period is its first.</summary>
    Enters,

    /// <summary>The earlier period is its last.</summary>
    Leaves,

    /// <summary>It has rows both before and after the period that it lacks.</summary>
    Skips,
}

/// <summary>A producer that has no change over one step, and the period that it lacks.</summary>
internal sealed record Gap(string Id, int Step, int Lacking, Absence Why);

/// <summary>Which producer and period each row of an unbalanced panel is.</summary>
internal sealed class PanelLayout
{
    private readonly Dictionary<(string Id, int Period), int> _rowOf = [];

    public PanelLayout(
        Sample sample,
        IReadOnlyList<string> ids,
        IReadOnlyList<string> periods,
        IReadOnlyList<string>? order
    )
    {
        if (ids.Count != sample.Count || periods.Count != sample.Count)
        {
            throw new InputException(
                $"There are {ids.Count} ids and {periods.Count} periods, for {sample.Count} rows."
            );
        }
        Ids = ids;
        Periods = order is null ? PeriodOrder.Of(periods, arePeriods: true) : PeriodOrder.AsListed(periods, order);
        if (Periods.Length is < 2 or > Effects.MostLevels)
        {
            throw new InputException(
                $"Productivity needs 2 to {Effects.MostLevels} periods, and there are {Periods.Length:N0}."
            );
        }
        PeriodOf = [.. periods.Select(period => Array.IndexOf(Periods, period))];

        foreach (int row in Rows.Where(row => ids[row].Length > 0))
        {
            if (_rowOf.TryAdd((ids[row], PeriodOf[row]), row))
                continue;
            throw new InputException(
                $"One id has two rows in period {periods[row]}: {sample.NameOfRow(_rowOf[(ids[row], PeriodOf[row])])} "
                    + $"and {sample.NameOfRow(row)}. Merge them, or leave one out."
            );
        }

        var links =
            from row in Rows
            where _rowOf.ContainsKey((ids[row], PeriodOf[row] + 1))
            orderby PeriodOf[row]
            select new Link(PeriodOf[row], row, _rowOf[(ids[row], PeriodOf[row] + 1)]);
        Links = [.. links];
        if (Links.Length == 0)
            throw new InputException("No id appears in two neighbouring periods, so there is no change to measure.");
    }

    public IReadOnlyList<string> Ids { get; }

    /// <summary>In order.</summary>
    public string[] Periods { get; }

    /// <summary>Each row's, by its place.</summary>
    public int[] PeriodOf { get; }

    public Link[] Links { get; }

    public IEnumerable<int> Rows => Enumerable.Range(0, PeriodOf.Length);

    public IEnumerable<Gap> Gaps()
    {
        foreach (var producer in _rowOf.Keys.GroupBy(key => key.Id, key => key.Period))
        {
            HashSet<int> present = [.. producer];
            for (int step = 0; step + 1 < Periods.Length; step++)
            {
                if (present.Contains(step) == present.Contains(step + 1))
                    continue;
                int lacking = present.Contains(step) ? step + 1 : step;
                var why = (lacking < present.Min(), lacking > present.Max()) switch
                {
                    (true, _) => Absence.Enters,
                    (_, true) => Absence.Leaves,
                    _ => Absence.Skips,
                };
                yield return new Gap(producer.Key, step, lacking, why);
            }
        }
    }
}
