using MathNet.Numerics.Distributions;
using Sddf.Estimators.Statistics;
using Sddf.Tables.Reading;

namespace Sddf.Benchmarks;

internal static class Data
{
    public const string CaliforniaFile = "../shared/data/california-hospitals.csv";
    public const string CaliforniaOutputs = "discharges,outpatient_visits,inpatient_surgeries,outpatient_surgeries";
    public const string UsFile = "../shared/data/us-hospitals.csv";
    public const string UsOutputs = "medicare_discharges,medicaid_discharges,other_discharges,outpatient_charges";

    public static Sample California(int rows = int.MaxValue, int year = 2023) =>
        Read(CaliforniaFile, CaliforniaOutputs, $"year={year}", all => all.Take(rows));

    /// <summary>Rows evenly spaced through the years that meet the condition.</summary>
    public static Sample Us(int rows, string where) =>
        Read(UsFile, UsOutputs, where, all =>
            Enumerable
                .Range(0, Math.Min(rows, all.Length))
                .Select(at => all[(long)at * all.Length / Math.Min(rows, all.Length)])
        );

    /// <summary>Synthetic: cost is 1 + Σy² plus normal noise.</summary>
    public static Sample Synthetic(int rows, int variables, long seed = 1)
    {
        var random = new RandomStream(seed, Purpose.Replication);
        double[][] y =
        [
            .. Enumerable
                .Range(1, variables - 1)
                .Select(_ => Enumerable.Range(0, rows).Select(_ => random.NextDouble()).ToArray()),
        ];
        return CostSample([
            [
                .. Enumerable
                    .Range(0, rows)
                    .Select(i => 1 + y.Sum(column => column[i] * column[i]) + Normal.Sample(random, 0, 0.1)),
            ],
            .. y,
        ]);
    }

    public static Sample CostSample(double[][] columns) =>
        new(
            [new Variable("cost", columns[0])],
            [.. columns.Skip(1).Select((values, q) => new Variable($"y{q + 1}", values))]
        );

    private static Sample Read(string file, string outputs, string where, Func<double[], IEnumerable<double>> pick)
    {
        string[] names = ["cost", .. outputs.Split(',')];
        var panel = PanelReader.Read(
            [SourceFile.Open(file)],
            new Selection(names) { Where = [Condition.Parse(where)] }
        );
        return CostSample([.. names.Select(name => pick(panel.Numbers[name]).ToArray())]);
    }
}
