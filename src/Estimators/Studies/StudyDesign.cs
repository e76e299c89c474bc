namespace Sddf.Estimators.Studies;

/// <summary>What all the estimators of a study share, so that their results can be compared.</summary>
internal sealed class StudyDesign
{
    public StudyDesign(Sample sample, StudyOptions options)
    {
        options.Check(sample);
        Sample = sample;
        Options = options;
        Folds = new Folds(sample.Count, options);
        Grid = new OutputGrid(sample, options.RatioOutputs);
    }

    public Sample Sample { get; }

    public StudyOptions Options { get; }

    public Folds Folds { get; }

    public OutputGrid Grid { get; }
}
