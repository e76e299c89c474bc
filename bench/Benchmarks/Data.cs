using MathNet.Numerics.Distributions;
using Sddf.Estimators.Simulations;
using Sddf.Estimators.Statistics;
using Sddf.Jobs.Simulations;
using Sddf.Tables.Reading;

namespace Sddf.Benchmarks;

internal static class Data
{
    public const string CaliforniaFile = "../shared/data/california-hospitals.csv";
    public const string CaliforniaOutputs = "discharges,outpatient_visits,inpatient_surgeries,outpatient_surgeries";
    public const string UsFile = "../shared/data/us-hospitals.csv";
    public const string UsOutputs = "medicare_discharges,medicaid_discharges,other_discharges,outpatient_charges";
    public const string FitUs = $"fit {UsFile} --estimator cnls-d --inputs cost --outputs {UsOutputs}";

    public static Sample California(int rows = int.MaxValue, int year = 2023) =>
        Read(CaliforniaFile, CaliforniaOutputs, $"year={year}", column => column.Take(rows));

    public static string[] CaliforniaFolds(int year)
    {
        var selection = new Selection(["cost"]) { Categories = ["fold"], Where = [Condition.Parse($"year={year}")] };
        return PanelReader.Read([SourceFile.Open(CaliforniaFile)], selection).Labels["fold"];
    }

    public static Sample Finland()
    {
        string[] names = ["TOTEX", "Energy", "Length", "Customers"];
        var panel = PanelReader.Read([SourceFile.Open("../shared/data/finland-electricity.csv")], new Selection(names));
        return CostSample([.. names.Select(name => panel.Numbers[name])]);
    }

    /// <summary>Rows evenly spaced through the years that meet the condition.</summary>
    public static Sample Us(int rows, string where)
    {
        IEnumerable<double> Spaced(double[] column)
        {
            int count = Math.Min(rows, column.Length);
            return Enumerable.Range(0, count).Select(at => column[(long)at * column.Length / count]);
        }

        return Read(UsFile, UsOutputs, where, Spaced);
    }

    /// <summary>Synthetic: cost is 1 + Σy² plus normal noise.</summary>
    public static Sample Synthetic(int rows, int variables)
    {
        var random = new RandomStream(seed: 1, Purpose.Replication);
        double[][] outputs = Many(variables - 1, _ => Many(rows, _ => random.NextDouble()));
        double Cost(int row) => 1 + outputs.Sum(column => column[row] * column[row]) + Normal.Sample(random, 0, 0.1);
        return CostSample([Many(rows, Cost), .. outputs]);
    }

    /// <summary>The paper's first experiment.</summary>
    public static Scenario Exp1()
    {
        var spec = Paper.Job("exp1").Experiments[0];
        var (name, generator) = spec.Generators().Single();
        return spec.ScenarioOf(name, generator);
    }

    public static double Replicate(this Scenario scenario, long replication)
    {
        Span<double> values = stackalloc double[scenario.Layout.Width];
        new Replication(scenario, scenario.DrawOf(seed: 1, replication)).Score(values, CancellationToken.None);
        return values[0];
    }

    public static T[] Many<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];

    private static Sample Read(string file, string outputs, string where, Func<double[], IEnumerable<double>> pick)
    {
        string[] names = ["cost", .. outputs.Split(',')];
        var panel = PanelReader.Read(
            [SourceFile.Open(file)],
            new Selection(names) { Where = [Condition.Parse(where)] }
        );
        return CostSample([.. names.Select(name => pick(panel.Numbers[name]).ToArray())]);
    }

    /// <summary>The first column is the cost, and the others are outputs.</summary>
    public static Sample CostSample(double[][] columns)
    {
        var outputs = columns.Skip(1).Select((values, q) => new Variable($"y{q + 1}", values));
        return new Sample([new Variable("cost", columns[0])], [.. outputs]);
    }
}
