using MathNet.Numerics.Statistics;
using Sddf.Estimators.Studies;
using Sddf.Estimators.Work;
using Sddf.Reports;
using Sddf.Tables.Reading;

namespace Sddf.Benchmarks.Claims;

/// <summary>The proportional estimator on all years at once, beside each year alone, with the same folds.</summary>
internal static class PoolingEvidence
{
    public static void Run(string file, string outputs)
    {
        string[] names = ["cost", .. outputs.Split(',')];
        var panel = PanelReader.Read([SourceFile.Open(file)], new Selection(names) { Id = "id", Period = "year" });
        var sample = Data.CostSample([.. names.Select(name => panel.Numbers[name])]);
        string[] years = panel.Labels["year"];
        var options = new StudyOptions { Bootstrap = 0, Ids = panel.Labels["id"] }.Pooled(
            Effects.Of("year", panel.Levels("year")),
            years
        );
        var design = new StudyDesign(sample, options);

        StudyDesign Alone(StudyPeriod year) =>
            new(year.Sample, new StudyOptions { Bootstrap = 0, FoldLabels = year.Folds.NameOfRow });
        Reading[] pooled = Study(design);
        Reading[] apart = [.. design.Periods.SelectMany(year => Study(Alone(year)))];

        int[] rows = [.. design.Periods.SelectMany(year => year.Rows)];
        var excess = Estimate.OfSquaresLess(Errors(pooled), Errors(apart), design.Producers.Among(rows));
        string[][] ids = [.. design.Periods.Select(year => year.Pick(panel.Labels["id"]))];
        Markdown.Heading("data", "log MSE: apart", "pooled", "difference", "yearly move: apart", "pooled");
        Markdown.Row(
            Path.GetFileNameWithoutExtension(file),
            Say.Fixed(Errors(apart).Average(error => error * error), 4),
            Say.Fixed(Errors(pooled).Average(error => error * error), 4),
            $"{Say.Fixed(excess.Mean, 4)} ± {Say.Fixed(excess.StandardError, 4)}",
            Say.Percent(Moves(apart, ids).Median(), 1),
            Say.Percent(Moves(pooled, ids).Median(), 1)
        );
    }

    private static IEnumerable<double> Errors(Reading[] years) => years.SelectMany(year => year.LogErrors);

    /// <summary>How far each of a hospital's marginal costs moves in a year, over its mean in the two.</summary>
    private static IEnumerable<double> Moves(Reading[] years, string[][] ids) =>
        from year in Enumerable.Range(1, years.Length - 1)
        from pair in ids[year - 1]
            .Index()
            .Join(
                ids[year].Index(),
                then => then.Item,
                now => now.Item,
                (then, now) => (Then: then.Index, Now: now.Index)
            )
        from costs in years[year - 1]
            .Producers[pair.Then]
            .MarginalCosts.Zip(years[year].Producers[pair.Now].MarginalCosts)
        where costs.First + costs.Second > 0
        select 2 * Math.Abs(costs.Second - costs.First) / (costs.First + costs.Second);

    private static Reading[] Study(StudyDesign design)
    {
        var study = new EstimatorStudy("only", design, CostEstimator.Proportional, Direction.Input);
        var results = LocalRun.Of([study.Experiment]);
        var folds = study.Models(results);
        Reading ReadingOf(EstimatorSummary summary, StudyPeriod year)
        {
            var model = year.MeanOf(folds);
            return new(summary.LogErrors, [.. year.Rows.Select(row => ProducerReading.Of(model, folds, design, row))]);
        }
        return [.. study.Summary.Result(results).Zip(design.Periods, ReadingOf)];
    }

    private sealed record Reading(double[] LogErrors, ProducerReading[] Producers);
}
