using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators.Studies;

/// <summary>What cross-validation may choose for a fit. The default is no bound and no shrinkage.</summary>
internal readonly record struct FitSetting(double? SlopeBound, double Shrinkage)
{
    /// <summary>A rough fit stops at this many times the tolerances, which is still almost optimal.</summary>
    private const double RoughMargin = 100;

    private static readonly FitOptions Rough = new() { Margin = RoughMargin };

    /// <summary>Whether the fit serves only to judge the setting, and so needs no full certificate.</summary>
    public bool IsRough { get; init; }

    public FitOptions Options => IsRough ? Rough : FitOptions.Usual;

    public static FitSetting Of(FoldFit fit) => new(fit.SlopeBound, fit.Shrinkage);

    public FoldFit With(Certificate? certificate) => new(SlopeBound, Shrinkage, certificate);
}

/// <summary>An estimator as cross-validation sees it. Everything is in the whole sample's unit cube.</summary>
internal abstract class Learner(StudyDesign design)
{
    public StudyDesign Design => design;

    public Sample Sample => design.Sample;

    /// <summary>
    /// Proportional if it fits log errors. It is then tuned by them too, and its context multiplies cost.
    /// </summary>
    public virtual Noise Noise => Noise.Additive;

    /// <summary>The direction of its errors and of its context's terms. A regression's are in cost alone.</summary>
    public virtual double[] Direction { get; } = [1, .. new double[design.Sample.Cube.Outputs]];

    /// <summary>The settings to choose from, loosest first.</summary>
    public virtual IReadOnlyList<FitSetting> Candidates => [default];

    /// <summary>The memory that one fit may need.</summary>
    public virtual long Bytes => 0;

    /// <summary>Why it cannot fit this sample, as the end of a sentence; null if it can.</summary>
    public virtual string? Objection => null;

    /// <summary>Fits some rows. <paramref name="stream"/> picks the random numbers, if it needs any.</summary>
    public abstract Trained Train(int[] rows, FitSetting setting, int stream, CancellationToken cancellation);

    /// <summary>Fits the rows again with a tighter setting, reusing what it can.</summary>
    public virtual Trained Tighten(Trained looser, int[] rows, FitSetting setting, CancellationToken cancellation) =>
        Train(rows, setting, stream: 0, cancellation);

    /// <summary>The setting of the fits from which intervals are drawn, given that of the estimate.</summary>
    public virtual FitSetting ForIntervals(FitSetting setting) => setting;

    public abstract ICostFunction CostOf(Trained trained, int[] rows);

    /// <summary>For an objection: names the first of some columns that is not positive throughout.</summary>
    protected string? NotPositive(Range columns)
    {
        foreach (var (name, values) in Sample.Cube.Names[columns].Zip(Sample.Columns[columns]))
        {
            int first = Array.FindIndex(values, value => value <= 0);
            if (first >= 0)
                return $"it takes the logarithm of {name}, which is {values[first]} in {Sample.NameOfRow(first)}";
        }
        return null;
    }

    /// <summary>Adds the residuals, and the context's terms, that a regression's function leaves.</summary>
    protected Trained WithResiduals(Trained trained, int[] rows)
    {
        var predictor = new Predictor(this, trained, rows);
        double[] errors = Noise == Noise.Proportional ? predictor.LogErrors(rows) : predictor.CostErrors(rows);
        var context = design.ContextOf(rows).Remove(errors);
        return trained with { Context = context, Residuals = errors };
    }

    protected double[] CostColumn(int[] rows) => Array.ConvertAll(rows, row => Sample.Point(row)[UnitCube.CostColumn]);

    protected double[][] OutputColumns(int[] rows)
    {
        double[] Column(int output) => Array.ConvertAll(rows, row => -Sample.Point(row)[Sample.Cube.ColumnOf(output)]);
        return [.. Enumerable.Range(0, Sample.Cube.Outputs).Select(Column)];
    }

    /// <summary>Some rows' costs and outputs in the data's units.</summary>
    protected (double[] Costs, double[][] Outputs) Unscaled(int[] rows)
    {
        double[] Pick(double[] column) => Array.ConvertAll(rows, row => column[row]);
        return (Pick(Sample.Costs), Array.ConvertAll(Sample.Outputs, Pick));
    }
}
