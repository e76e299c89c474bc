namespace Sddf.Estimators.Studies;

/// <summary>
/// The rows on which a study's fits are scored and read: one period of a pooled study, or all the rows of any other.
/// A period has its own unit cube and grid, so that its figures can be set beside those of a study of it alone.
/// </summary>
internal sealed class StudyPeriod
{
    private readonly StudyDesign _design;

    /// <param name="design">The study.</param>
    /// <param name="rows">Some of its rows.</param>
    public StudyPeriod(StudyDesign design, int[] rows)
    {
        _design = design;
        Rows = rows;
        Sample = IsWhole ? design.View.Sample : design.View.Sample.Rescaled(rows);
        Folds = design.Folds.Among(rows);
        Producers = design.Producers.Among(rows);
        Grid = IsWhole
            ? design.Grid
            : new OutputGrid(design.Observed.Sample.Rescaled(rows), design.Options.RatioOutputs);
    }

    public int[] Rows { get; }

    /// <summary>Its rows' response and drivers.</summary>
    public Sample Sample { get; }

    public Folds Folds { get; }

    public Producers Producers { get; }

    public OutputGrid Grid { get; }

    private bool IsWhole => Rows.Length == _design.Sample.Count;

    /// <summary>Its own part of a value for each of the study's rows.</summary>
    public T[] Pick<T>(IReadOnlyList<T> byRow) => Array.ConvertAll(Rows, row => byRow[row]);

    public Efficiency Pick(Efficiency split) =>
        split with
        {
            Scores = Pick(split.Scores),
            Excess = split.Excess is { } excess ? Pick(excess) : null,
            Ratios = split.Ratios is { } ratios ? Pick(ratios) : null,
        };

    /// <summary>An error in the response in the study's unit cube, in its own.</summary>
    public double InOwnCube(double error) =>
        error * (_design.View.Sample.Cube.ResponseRange / Sample.Cube.ResponseRange);

    /// <summary>The mean of some fits' models, as the function that its grid reads.</summary>
    public Model FunctionOf(IEnumerable<Model> fits) => _design.View.Of(MeanOf(fits));

    /// <summary>The mean of some fits' models, in the mean context of its rows.</summary>
    public Model MeanOf(IEnumerable<Model> fits) =>
        MeanModel.Of(
            [.. fits],
            _design.Options.Context.Select(column => (column.Name, Pick(column.Values).Average())),
            _design.Support
        );
}
