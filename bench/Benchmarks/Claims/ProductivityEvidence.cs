using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Sddf.Estimators.Panels;
using Sddf.Estimators.Statistics;
using Sddf.Reports;

namespace Sddf.Benchmarks.Claims;

/// <summary>How well each technology finds a known technical change in synthetic panels.</summary>
internal static class ProductivityEvidence
{
    private const int Panels = 200;
    private const int Producers = 60;
    private const int Periods = 3;

    /// <summary>The fall in log cost from each period to the next.</summary>
    private const double Trend = 0.03;
    private const double ShareMissing = 0.1;

    private static readonly ProductivityOptions[] Methods =
    [
        new() { Technology = ProductivityTechnology.CnlsD },
        new() { Reference = ProductivityReference.Global },
        new() { Reference = ProductivityReference.Adjacent },
    ];

    public static void Run()
    {
        Markdown.Heading(
            "noise",
            "lasting inefficiency",
            "CNLS-d",
            "its interval covers",
            "DEA, global",
            "DEA, adjacent"
        );
        foreach (var (noise, lasting) in new[] { (0.02, 0.2), (0.1, 0), (0.1, 0.2), (0.25, 0.2) })
        {
            var panels = ParallelEnumerable.Range(0, Panels).AsOrdered();
            MeanChange[][] found = [.. panels.Select(index => FirstSteps(index, noise, lasting))];
            string Errors(int method)
            {
                double[] errors = [.. found.Select(each => 100 * (Math.Log(each[method].TechnicalChange) - Trend))];
                return $"{Say.Fixed(errors.Mean())}, {Say.Fixed(errors.RootMeanSquare())}";
            }

            double truth = Math.Exp(Trend);
            double covered = found.Average(each =>
                each[0].TechnicalLow <= truth && truth <= each[0].TechnicalHigh ? 1 : 0
            );
            Markdown.Row(
                Say.Percent(noise),
                Say.Percent(lasting),
                Errors(0),
                Say.Percent(covered),
                Errors(1),
                Errors(2)
            );
        }
    }

    /// <summary>Cost is the length of two outputs, so returns are constant. Producers grow and miss periods.</summary>
    private static MeanChange[] FirstSteps(int index, double noise, double lasting)
    {
        var random = new RandomStream(seed: 15, Purpose.Replication, index);
        double Draw(double deviation) => Normal.Sample(random, 0, deviation);
        List<(string Id, string Period, double[] Values)> rows = [];
        for (int id = 0; id < Producers; id++)
        {
            double size = Draw(1);
            double inefficiency = Math.Abs(Draw(lasting));
            double[] usual = [size + Draw(0.5), size + Draw(0.5)];
            foreach (int period in Enumerable.Range(0, Periods).Where(_ => random.NextDouble() > ShareMissing))
            {
                double[] outputs = [.. usual.Select(level => Math.Exp(level + 0.05 * period + Draw(0.1)))];
                double cost =
                    double.Hypot(outputs[0], outputs[1]) * Math.Exp(inefficiency + Draw(noise) - Trend * period);
                rows.Add(($"{id}", $"{period}", [cost, .. outputs]));
            }
        }

        var sample = Data.CostSample(Data.Many(3, c => rows.Select(row => row.Values[c]).ToArray()));
        string[] ids = [.. rows.Select(row => row.Id)];
        string[] periods = [.. rows.Select(row => row.Period)];
        return Array.ConvertAll(Methods, method => Productivity.Measure(sample, ids, periods, method).Means[0]);
    }
}
