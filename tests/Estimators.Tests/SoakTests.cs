using System.Collections.Concurrent;
using System.Globalization;

namespace Sddf.Estimators.Tests;

/// <summary>
/// A quick slice by default. <c>SDDF_SOAK=20000</c> runs that many synthetic problems, and a fifth as many real ones.
/// </summary>
public class SoakTests
{
    private static readonly int Count = int.Parse(
        Environment.GetEnvironmentVariable("SDDF_SOAK") ?? "1000",
        CultureInfo.InvariantCulture
    );

    [Fact]
    public void Varied_problems_end_optimal() => Soak(Enumerable.Range(0, Count), index => Problem.Varied(index));

    [Theory]
    [InlineData(
        "california-hospitals-uncleaned.csv",
        "cost,discharges,outpatient_visits,inpatient_surgeries,outpatient_surgeries"
    )]
    [InlineData("us-hospitals.csv", "cost,medicare_discharges,medicaid_discharges,other_discharges,outpatient_charges")]
    public void Subsamples_of_real_files_end_optimal(string file, string columns)
    {
        string[] names = columns.Split(',');
        var rows = Csv.Shared($"data/{file}").Where(row => names.All(name => row[name] != "")).ToArray();
        double[][] real = [.. names.Select(name => rows.Column(name).Values.ToArray())];
        Soak(Enumerable.Range(0, Count / 10), index => Problem.Varied(index, real));
    }

    private static void Soak(IEnumerable<int> indices, Func<int, Problem> make)
    {
        var failures = new ConcurrentQueue<string>();
        Parallel.ForEach(indices, index =>
        {
            var problem = make(index);
            var fit = problem.Fit();
            var (violation, gap) = Checker.Check(problem, fit);
            if (!(fit.Certificate.Status == FitStatus.Optimal && violation <= 1e-8 && gap <= 1e-6))
            {
                failures.Enqueue(
                    $"{problem.Traits}: {fit.Certificate.Status} gap {fit.Certificate.RelativeGap:E1} violation "
                        + $"{fit.Certificate.MaxViolation:E1} in {fit.Certificate.Iterations}; "
                        + $"checked gap {gap:E1} violation {violation:E1}"
                );
            }
        });
        Assert.True(failures.IsEmpty, $"{failures.Count} failed:\n{string.Join('\n', failures.Take(60))}");
    }
}
