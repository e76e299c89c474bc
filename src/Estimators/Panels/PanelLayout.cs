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
    private readonly Dictionary<(string Id, int Period), int> _rowOf;

    /// <param name="ids">Each row's. It may be empty.</param>
    /// <param name="labels">Each row's period.</param>
    /// <param name="periods">The periods, in order.</param>
    public PanelLayout(IReadOnlyList<string> ids, IReadOnlyList<string> labels, string[] periods)
    {
        Periods = periods;
        PeriodOf = [.. labels.Select(label => Array.IndexOf(periods, label))];
        var rowsOf = Rows.Where(row => ids[row].Length > 0).ToLookup(row => (ids[row], PeriodOf[row]));
        Repeated = [.. rowsOf.FirstOrDefault(rows => rows.Count() > 1)?.AsEnumerable() ?? []];
        _rowOf = rowsOf.Where(rows => rows.Count() == 1).ToDictionary(rows => rows.Key, rows => rows.Single());
        Ids = [.. ids.Select((id, row) => _rowOf.ContainsKey((id, PeriodOf[row])) ? id : "")];
        Producers = Producers.Of(Ids, Ids.Count);

        var links =
            from row in Rows
            where _rowOf.ContainsKey((Ids[row], PeriodOf[row] + 1))
            orderby PeriodOf[row]
            select new Link(PeriodOf[row], row, _rowOf[(Ids[row], PeriodOf[row] + 1)]);
        Links = [.. links];
    }

    /// <summary>An id that stands twice in a period is empty there, so that each of those rows is on its own.</summary>
    public IReadOnlyList<string> Ids { get; }

    /// <summary>The rows of the first id that stands twice in a period; none if there is no such id.</summary>
    public int[] Repeated { get; }

    public Producers Producers { get; }

    /// <summary>In order.</summary>
    public string[] Periods { get; }

    /// <summary>Each row's, by its place.</summary>
    public int[] PeriodOf { get; }

    public Link[] Links { get; }

    public IEnumerable<int> Rows => Enumerable.Range(0, PeriodOf.Length);

    public int[] RowsIn(int period) => [.. Rows.Where(row => PeriodOf[row] == period)];

    public PanelLayout Among(int[] rows) =>
        new([.. rows.Select(row => Ids[row])], [.. rows.Select(row => Periods[PeriodOf[row]])], Periods);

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
