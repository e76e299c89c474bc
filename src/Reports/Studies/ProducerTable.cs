namespace Sddf.Reports.Studies;

/// <summary>A study's <c>units.csv</c>, which has each row of the data by the recommended estimator.</summary>
internal sealed class ProducerTable(StudyResults results)
{
    private readonly string[] _outputs = results.Outputs;
    private readonly FunctionTerms _terms = results.Terms;

    public ResultTable Build()
    {
        var table = ResultTable
            .Of("units", results.Periods.SelectMany(each => each.Rows))
            .Column("period", row => row.Period.Name)
            .Column("row", row => row.Period.Number(row.At))
            .Column("id", row => row.Period.Id(row.At))
            .Column(_terms.Response, row => row.Cost)
            .Column($"expected_{_terms.Response}", row => row.Reading.ExpectedCost)
            .Columns(_terms.SlopePrefix, _outputs, (row, q) => row.Period.OfOutput(row.Reading.MarginalCosts, q))
            .Column("scale_ratio", row => row.Reading.ScaleRatio)
            .Column("at_limit", row => row.Reading.AtLimit)
            .Column("flag", row => Standings.OfCost(row.Reading.ExpectedCost, isWithinData: true).Flag());
        if (results.First.Options.Efficiency is not null)
            table.Column("efficiency", row => row.Efficiency);
        table.Band(_terms, row => (row.Reading.ExpectedCost, row.Studied.Study.Model.Frame.Errors));
        string[] elastic = results.First.Whole.Cube.HasSeveralOfBoth ? results.Latest.Period.AllNames : _outputs;
        table.Elasticities(elastic, row => (row.Reading.Elasticities, row.Studied.Study.Whole.Cube));
        AddPanelColumns(table);
        if (results.First.Options.Efficiency is not null)
            table.Column("sfa_efficiency", row => row.FrontierEfficiency);
        if (results.Words.NameColumn is { } names)
            table.Column("name", row => row.Period.Rows.Label(names, row.At));
        if (results.HasIntervals)
            AddEnds(table, _terms.SlopePrefix, row => row.Reading.LongRunCosts);
        if (results is { HasIntervals: true, IsPanel: true })
            AddEnds(table, $"short_run_{_terms.SlopePrefix}", row => row.History.ShortRunCosts);
        return table.Build();
    }

    private void AddPanelColumns(TableBuilder<StudiedRow> table)
    {
        foreach (string name in results.Together.CorrectedOutputs)
        {
            int output = Array.IndexOf(_outputs, name);
            table.Column($"corrected_{name}", row => row.Period.OfOutput(row.Reading.Drivers, output));
        }
        if (!results.IsPanel)
            return;

        table
            .Column("persistent_gap", row => row.History.PersistentGap.Mean)
            .Column("persistent_gap_se", row => row.History.PersistentGap.StandardError)
            .Column("persistent_rank", row => row.History.Rank)
            .Columns($"short_run_{_terms.SlopePrefix}", _outputs, (row, q) =>
                row.Period.OfOutput(row.History.ShortRunCosts.Select(cost => cost.Estimate), q)
            );
        if (results.First.Options.Efficiency is not null)
        {
            table
                .Column("persistent_efficiency", row => row.History.PersistentEfficiency.Estimate)
                .Column("persistent_efficiency_low", row => row.History.PersistentEfficiency.Low)
                .Column("persistent_efficiency_high", row => row.History.PersistentEfficiency.High)
                .Column("transient_efficiency", row => row.History.TransientEfficiency);
        }
    }

    /// <summary>The end's word comes first, so that a prefix such as <c>mc_</c> selects the estimates alone.</summary>
    private void AddEnds(TableBuilder<StudiedRow> table, string prefix, Func<StudiedRow, Interval[]> costs) =>
        table
            .Columns($"low_{prefix}", _outputs, (row, q) => row.Period.OfOutput(costs(row).Select(cost => cost.Low), q))
            .Columns($"high_{prefix}", _outputs, (row, q) =>
                row.Period.OfOutput(costs(row).Select(cost => cost.High), q)
            );
}
