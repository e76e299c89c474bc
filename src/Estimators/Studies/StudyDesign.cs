namespace Sddf.Estimators.Studies;

/// <summary>What all the estimators of a study share, so that their results can be compared.</summary>
internal sealed class StudyDesign
{
    public StudyDesign(Sample sample, StudyOptions options)
    {
        options.Check(sample);
        ContextColumns.Checked(options.Context, sample.Count, weights: null);
        Sample = sample;
        Options = options;
        Producers = Producers.Of(options.Ids, sample.Count);
        Folds = new Folds(Producers, options);
        Grid = new OutputGrid(sample, options.RatioOutputs);
        var periods = options.Periods
            ??
            [
                [.. Enumerable.Range(0, sample.Count)],
            ];
        Periods = [.. periods.Select(rows => new StudyPeriod(this, rows))];
    }

    public Sample Sample { get; }

    public StudyOptions Options { get; }

    public Producers Producers { get; }

    public IReadOnlyList<StudyPeriod> Periods { get; }

    public Folds Folds { get; }

    public OutputGrid Grid { get; }

    /// <summary>Shrinkage tames the slopes itself, so only a bound that the user has fixed goes with it.</summary>
    public double? FixedSlopeBound => Options.SlopeBounds is [double bound] ? bound : null;

    /// <summary>The context of some rows. A column that does not vary among them has no term.</summary>
    public ContextColumns ContextOf(int[] rows)
    {
        Variable Pick(Variable column) => column with { Values = Array.ConvertAll(rows, row => column.Values[row]) };
        return new ContextColumns(Options.Context.Select(Pick), rows.Length, weights: null)
        {
            Producers = Producers.Among(rows),
        };
    }

    /// <summary>What a fit's context terms add up to in one row.</summary>
    public double ContextTerm(ContextEffect[] effects, int row) =>
        effects.Sum(effect => effect.Coefficient * (ContextValues(effect.Name)[row] - effect.Mean));

    private IReadOnlyList<double> ContextValues(string name) =>
        Options.Context.First(column => column.Name == name).Values;
}
