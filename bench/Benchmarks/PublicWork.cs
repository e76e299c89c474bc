using Sddf.Estimators.Simulations;
using Sddf.Estimators.Studies;

namespace Sddf.Benchmarks;

/// <summary>
/// Work that calls only what the first release made public, so that the same code can be run against either library.
/// Each takes a cost and outputs as plain columns, and returns the work ready to run.
/// </summary>
internal static class PublicWork
{
    public static Sample CostSample(double[][] columns)
    {
        var outputs = columns.Skip(1).Select((values, q) => new Variable($"y{q + 1}", values));
        return new Sample([new Variable("cost", columns[0])], [.. outputs]);
    }

    public static Action Fit(double[][] columns)
    {
        var sample = CostSample(columns);
        return () => CnlsD.Fit(sample);
    }

    public static Action FitOnTwoCores(double[][] columns)
    {
        var sample = CostSample(columns);
        return () => CnlsD.Fit(sample, new FitOptions { Threads = 2 });
    }

    /// <summary>Every estimator, with the kernel's bandwidths and the relevance tests.</summary>
    public static Action Study(double[][] columns)
    {
        var sample = CostSample(columns);
        return () => CostStudy.Run(sample);
    }

    /// <summary>
    /// Five directions in two variables, as in the paper's first experiment, on the same rows each time.
    /// </summary>
    public static Action Replications(double[][] columns)
    {
        double[][] rows = [.. columns[0].Zip(columns[1], (cost, output) => new[] { cost, output })];
        var data = new SimulatedData(rows, rows);
        double[][] directions = [.. Enumerable.Range(0, 5).Select(at => new[] { at, 4.0 - at })];
        return () => MonteCarlo.Run(_ => data, inputs: 1, directions, replications: 1000);
    }
}
