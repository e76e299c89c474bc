using Sddf.Estimators.Studies;
using Sddf.Reports;

namespace Sddf.Benchmarks.Claims;

/// <summary>How far the proportional estimator's figures move, with a plane for each cell and not each row.</summary>
internal static class CellsEvidence
{
    /// <summary>The half width of a 90% interval, in standard errors.</summary>
    private const double Reach = 1.645;

    public static void Run()
    {
        Markdown.Heading(
            "data",
            "log MSE: cells, rows",
            "its standard error",
            "marginal costs at the medians move by, in standard errors"
        );
        foreach (int year in new[] { 2017, 2018, 2019, 2020 })
            Report($"US {year}", Data.Us(int.MaxValue, $"year={year}"));
    }

    private static void Report(string name, Sample sample)
    {
        var design = new StudyDesign(sample, new StudyOptions());
        var onCells = Evidence.Study(design, CostEstimator.Proportional).Result;
        FoldOutcome OnRows(FoldFit chosen, int fold) =>
            FoldOutcome.Of(
                new ProportionalEstimator(),
                design,
                new FitOptions { Shrinkage = chosen.Shrinkage, MostPlanes = int.MaxValue },
                fold,
                CancellationToken.None
            );

        FoldOutcome[] folds = [.. onCells.Folds.AsParallel().AsOrdered().Select(OnRows)];
        var onRows = design.Grid.ReadMedians(design.Periods[0].FunctionOf(folds.Select(fold => fold.Model)));
        var moves = onCells
            .IntervalsAt(design.Grid.MedianPoint)!
            .MarginalCosts.Zip(onRows.MarginalCosts, (found, exact) =>
                Reach * (found.Estimate - exact) / (found.High - found.Estimate)
            );
        Markdown.Row(
            name,
            $"{onCells.LogMse.Mean:F4}, {folds.Average(fold => fold.LogErrors.Average(error => error * error)):F4}",
            $"{onCells.LogMse.StandardError:F4}",
            string.Join(", ", moves.Select(move => Say.Fixed(move)))
        );
    }
}
