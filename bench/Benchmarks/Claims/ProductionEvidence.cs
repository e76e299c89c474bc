using MathNet.Numerics.Distributions;
using Sddf.Estimators.Numerics;
using Sddf.Estimators.Statistics;
using Sddf.Estimators.Studies;
using Sddf.Reports;

namespace Sddf.Benchmarks.Claims;

/// <summary>The proportional estimator against CNLS-d, on synthetic technologies with several inputs.</summary>
internal static class ProductionEvidence
{
    private const int Rows = 200;
    private const int Samples = 30;
    private const double NoiseLevel = 0.2;

    private static readonly StudyOptions Options = Evidence.Bare with { Compare = [CostEstimator.Proportional] };

    /// <summary>
    /// Each gives the greatest output of some inputs. With two outputs, that is the greatest of their norm.
    /// </summary>
    private static readonly Truth[] Truths =
    [
        new("Cobb–Douglas, 2 inputs", Inputs: 2, Outputs: 1, x => Math.Pow(x[0], 0.5) * Math.Pow(x[1], 0.3)),
        new("CES with ρ = −0.5, 4 inputs", Inputs: 4, Outputs: 1, x =>
            Math.Pow(x.Sum(each => Math.Pow(each, -0.5)), -1.8)
        ),
        new("a logarithm and a root, 3 inputs", Inputs: 3, Outputs: 1, x =>
            Math.Log(1 + 2 * x[0] + x[1]) + Math.Sqrt(x[2])
        ),
        new("fixed proportions, 2 inputs", Inputs: 2, Outputs: 1, x =>
            Math.Pow(Math.Min(x[0], x[1]) + 0.1 * x.Sum(), 0.9)
        ),
        new("saturating, 2 inputs", Inputs: 2, Outputs: 1, x => 1 / (0.3 + 1 / Math.Sqrt(x[0] * x[1]))),
        new("Cobb–Douglas, 2 inputs and 2 outputs", Inputs: 2, Outputs: 2, x =>
            Math.Pow(x[0], 0.5) * Math.Pow(x[1], 0.3)
        ),
        new("CES with ρ = −0.5, 3 inputs and 2 outputs", Inputs: 3, Outputs: 2, x =>
            Math.Pow(x.Sum(each => Math.Pow(each, -0.5)), -1.8)
        ),
    ];

    public static void Run()
    {
        Markdown.Heading("truth", "error in the response", "in its slopes", "covered: response", "slopes");
        foreach (var truth in Truths)
        {
            var samples = Data.Many(Samples, replication => Score(truth, replication));
            string Ratio(Func<Scores, double> own, Func<Scores, double> paper) =>
                Say.Fixed(Math.Sqrt(samples.Sum(own) / samples.Sum(paper)));
            string[] covered = Evidence.Coverage([.. samples.SelectMany(scores => scores.Hits)]);
            Markdown.Row([
                truth.Name,
                Ratio(scores => scores.Own.Response, scores => scores.Paper.Response),
                Ratio(scores => scores.Own.Slopes, scores => scores.Paper.Slopes),
                .. covered[..2],
            ]);
        }
    }

    private static Scores Score(Truth truth, int replication)
    {
        var sample = truth.Draw(new RandomStream(seed: 79, Purpose.Replication, replication));
        var design = new StudyDesign(sample, Options with { Bootstrap = null });
        var own = Evidence.Study(design, CostEstimator.Proportional).Result;
        var paper = Evidence.Study(design, CostEstimator.CnlsD).Result;
        var real = Array.ConvertAll(design.Grid.Read(design.View.Of(truth.AsModel(sample))), point => point.Figures());
        return new Scores(Errors(own, real), Errors(paper, real), [.. Evidence.Hits(own, real)]);
    }

    /// <summary>A point at which an estimator gives no figure is left out.</summary>
    private static SquaredErrors Errors(EstimatorResult result, Figures<double>[] real)
    {
        static double MeanSquare(IEnumerable<double> errors) =>
            errors.Where(double.IsFinite).Average(error => error * error);
        var errors = result
            .Grid.Zip(real, (point, truth) => point.Figures().Zip(truth, (found, value) => found - value))
            .ToArray();
        return new(
            MeanSquare(errors.Select(point => point.Cost)),
            MeanSquare(errors.SelectMany(point => point.MarginalCosts))
        );
    }

    private sealed record SquaredErrors(double Response, double Slopes);

    private sealed record Scores(SquaredErrors Own, SquaredErrors Paper, Figures<bool>[] Hits);

    private sealed record Truth(string Name, int Inputs, int Outputs, Func<double[], double> Output)
    {
        /// <summary>The noise is in the one output, or else in all the inputs.</summary>
        public Sample Draw(Random random)
        {
            double[] Row(int _)
            {
                double size = Normal.Sample(random, 0, 0.7);
                double[] inputs = Data.Many(Inputs, _ => LogNormal.Sample(random, size, 0.4));
                double error = LogNormal.Sample(random, 0, NoiseLevel);
                double[] mix = Vectors.Unit(Data.Many(Outputs, _ => LogNormal.Sample(random, 0, 0.5)));
                return Outputs == 1
                    ? [.. inputs, error * Output(inputs)]
                    : [.. Vectors.Scaled(inputs, error), .. Vectors.Scaled(mix, Output(inputs))];
            }
            double[][] rows = Data.Many(Rows, Row);
            Variable[] columns = Data.Many(Inputs + Outputs, c => new Variable(
                $"v{c}",
                Array.ConvertAll(rows, row => row[c])
            ));
            return new Sample(columns[..Inputs], columns[Inputs..]);
        }

        public Model AsModel(Sample sample) => new TrueModel(sample, this);
    }

    private sealed class TrueModel(Sample sample, Truth truth)
        : Model(sample, new FitOptions { Direction = Estimators.Direction.Output })
    {
        /// <summary>The truths with two outputs are homogeneous, so the share follows from their degree.</summary>
        internal override double InputShare(ReadOnlySpan<double> values, Span<double> slopes = default)
        {
            double Share(double[] point)
            {
                double[] inputs = point[..truth.Inputs];
                double degree = Math.Log2(truth.Output(Vectors.Scaled(inputs, 2)) / truth.Output(inputs));
                return Math.Pow(Vectors.Length(point.AsSpan(truth.Inputs)) / truth.Output(inputs), 1 / degree);
            }
            return Differences.Of(Share, Cube, column => column, values, slopes);
        }

        protected override double Evaluate(ReadOnlySpan<double> drivers, Span<double> slopes) =>
            Differences.Of(truth.Output, Response!, drivers, slopes);
    }
}
