using System.Text.Json.Serialization;
using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators.Studies;

/// <summary>What cross-validation may choose for a fit. The default is no bound and no shrinkage.</summary>
internal readonly record struct FitSetting(double? SlopeBound, double Shrinkage)
{
    public static FitSetting Of(FoldFit fit) => new(fit.SlopeBound, fit.Shrinkage);

    public FoldFit With(Certificate? certificate) => new(SlopeBound, Shrinkage, certificate);
}

/// <summary>A cost function fitted to some rows, in a form that can be stored.</summary>
internal sealed record Trained(
    [property: JsonPropertyName("parameters")] double[] Parameters,
    [property: JsonPropertyName("fit")] FoldFit Fit
);

/// <summary>An estimator as cross-validation sees it. Everything is in the whole sample's unit cube.</summary>
internal abstract class Learner(Sample sample)
{
    public Sample Sample => sample;

    /// <summary>The settings to choose from, loosest first.</summary>
    public virtual IReadOnlyList<FitSetting> Candidates => [default];

    /// <summary>The memory that one fit may need.</summary>
    public virtual long Bytes => 0;

    /// <summary>Fits some rows. <paramref name="stream"/> picks the random numbers, if it needs any.</summary>
    public abstract Trained Train(int[] rows, FitSetting setting, int stream, CancellationToken cancellation);

    /// <summary>Whether a fit made with a looser setting is also the fit for this one.</summary>
    public virtual bool Serves(Trained looser, FitSetting setting) => false;

    public abstract ICostFunction CostOf(Trained trained, int[] rows);

    /// <summary>The mean of the fits that each left one fold out.</summary>
    public AveragedCost MeanCostOf(IEnumerable<Trained> byFold, Folds folds) =>
        new(sample.Cube, [.. byFold.Select((trained, fold) => CostOf(trained, folds.Outside(fold)))]);

    /// <summary>Observed less fitted cost.</summary>
    public double[] CostErrors(ICostFunction function, int[] rows) =>
        Array.ConvertAll(rows, row => Cost(row) - function.Cost(Outputs(row)));

    protected double[] CostColumn(int[] rows) => Array.ConvertAll(rows, Cost);

    protected double[][] OutputColumns(int[] rows)
    {
        double[] Column(int output) => Array.ConvertAll(rows, row => -sample.Point(row)[sample.Cube.ColumnOf(output)]);
        return [.. Enumerable.Range(0, sample.Cube.Outputs).Select(Column)];
    }

    private double Cost(int row) => sample.Point(row)[UnitCube.CostColumn];

    private double[] Outputs(int row) => Vectors.Scaled(sample.Point(row)[sample.Cube.Inputs..], -1);
}
