using System.Globalization;
using Sddf.Estimators.Solver;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Tests;

public class ReferenceFitTests
{
    internal static (Sample Sample, FitOptions Options, CsvRow[] Rows) Case(CsvRow reference)
    {
        string[] where = reference["where"].Split('=');
        CsvRow[] rows =
        [
            .. Csv.Shared($"data/{reference["data"]}").Where(row => where.Length < 2 || row[where[0]] == where[1]),
        ];
        string[] Names(string column) => reference[column].Split(',', StringSplitOptions.RemoveEmptyEntries);
        return (
            rows.ToSample(Names("inputs"), Names("outputs")),
            new FitOptions
            {
                Direction = Direction.Parse(reference["direction"]),
                Scale = Words.Parse<Scale>(reference["scale"]),
                SlopeBound = double.TryParse(reference["slope_bound"], CultureInfo.InvariantCulture, out double bound)
                    ? bound
                    : null,
                Threads = 2,
            },
            rows
        );
    }

    [Fact]
    public void Objectives_and_residuals_match_the_independent_fits()
    {
        var references = Csv.Shared("reference/fits.csv");
        Assert.Equal(11, references.Length);
        Assert.All(references, reference =>
        {
            var (sample, options, rows) = Case(reference);
            var fit = CnlsD.Fit(sample, options);
            Assert.Equal(FitStatus.Optimal, fit.Certificate.Status);
            Near.Relative(reference.Value("objective"), fit.Objective, 1e-6);
            var residuals = Csv.Shared("reference/residuals.csv")
                .Where(row => row["case"] == reference["case"])
                .ToDictionary(row => (int)row.Value("row"), row => row.Value("residual"));
            Near.All(
                rows.Select(row => residuals[row.Number]),
                fit.Residuals,
                1e-3 * Math.Sqrt(fit.Objective / sample.Count)
            );
        });
    }

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void Every_register_width_reaches_the_reference(int bits)
    {
        var reference = Csv.Shared("reference/fits.csv").Single(row => row["case"] == "california-median");
        var (sample, options, _) = Case(reference);
        var solution = ShapeSolver.Solve(
            CnlsD.Estimator.Formulate(sample, options).Problem,
            new SolverSettings { VectorBits = bits },
            default
        );
        Assert.Equal(FitStatus.Optimal, Certificate.Of(solution.Evidence).Status);
        Near.Relative(reference.Value("objective"), solution.Distances.Sum(e => e * e), 1e-6);
    }
}
