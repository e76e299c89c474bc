using Sddf.Estimators.Selection;
using Sddf.Estimators.Studies;

namespace Sddf.Benchmarks;

/// <summary>The default estimator with its tuning, on one warm core, beside plain CNLS-d and a translog.</summary>
internal static class DefaultTimes
{
    private const int MostRowsRepeated = 1000;

    public static void Run()
    {
        Markdown.Heading("data", "default fit", "plain CNLS-d", "ratio", "translog", "log MSE: default, translog");
        Report("California 2023", Data.California());
        Report("US 2019", Data.Us(int.MaxValue, "year=2019"));
        Report("US, all years", Data.Us(int.MaxValue, "year>0"));
    }

    private static void Report(string name, Sample sample)
    {
        int repeats = sample.Count > MostRowsRepeated ? 1 : 20;
        double tuned = Measure.LeastSeconds(repeats, () => CostEstimator.Proportional.Fit(sample));
        double plain = Measure.LeastSeconds(repeats, () => CnlsD.Fit(sample));

        // Each fold is predicted by a whole default fit to the others, so the tuning has not seen it.
        var folds = Folds.Shuffled(Producers.Of(ids: null, sample.Count), count: 5, seed: 1);
        double LogMse(int fold)
        {
            int[] training = folds.Outside(fold);
            var fit = CostEstimator.Proportional.Fit(
                sample.Among(training),
                new FitOptions { Threads = Environment.ProcessorCount }
            );
            return new HeldOut(fit.Model, new ResponseView(sample), context: [], training)
                .LogErrors(folds.In(fold))
                .Average(error => error * error);
        }
        var translog = Measure.Peer(
            "statsmodels_translog",
            new
            {
                cost = sample.Costs,
                outputs = sample.Outputs,
                folds = folds.OfRow,
            }
        )!;
        Markdown.Row(
            $"{name}, {sample.Count:N0} rows",
            Markdown.Time(tuned),
            Markdown.Time(plain),
            $"{tuned / plain:G3}",
            Markdown.Time(translog["seconds"]),
            $"{Data.Many(folds.Count, LogMse).Average():F4}, {translog["objective"]:F4}"
        );
    }
}
