using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Losses;

/// <summary>The column in which errors are taken as logarithms.</summary>
/// <param name="Column">Its place.</param>
/// <param name="Sign">1 for an input, and −1 for an output.</param>
/// <param name="Origin">Its zero, as a coordinate of the points.</param>
internal sealed record LogColumn(int Column, double Sign, double Origin)
{
    public LogScale ScaleOver(ShapeProblem problem) => new(Observed(problem), Sign, problem.Offsets);

    /// <summary>Each point's <c>ln(observed/fitted)</c>, from its error on this column's scale.</summary>
    public double[] LogRatios(double[] errors) => Vectors.Scaled(errors, Sign);

    private double[] Observed(ShapeProblem problem)
    {
        double Level(int i) => Sign * (problem.Point(i)[Column] - Origin) / problem.SlopesOf(i).Direction[Column];
        return [.. Enumerable.Range(0, problem.Count).Select(Level)];
    }
}

/// <summary>
/// The errors <c>sign·ln(a/f)</c>. In steps along the direction, a is a column's observed value and
/// <c>f = a − sign·ε</c> its fitted one. An error's rate is <c>1/f</c>. Any offsets are taken off the errors.
/// </summary>
internal sealed class LogScale(double[] observed, double sign, double[]? offsets) : ErrorScale
{
    /// <summary>The start lies within this factor of each aim, where the squared error is convex.</summary>
    private const double StartWithin = 2;

    /// <summary>A step may take this share off a fitted value. Further out the model of the loss fails.</summary>
    private const double MostFall = 0.5;

    /// <summary>The fitted values that would leave no error.</summary>
    private readonly double[] _aims = offsets is null
        ? observed
        : [.. observed.Zip(offsets, (value, offset) => value * Math.Exp(-sign * offset))];

    public override double Curvature => sign;

    public override void Start(Span<double> distances)
    {
        for (int i = 0; i < distances.Length; i++)
        {
            double fitted = Math.Clamp(Fitted(distances, i), _aims[i] / StartWithin, _aims[i] * StartWithin);
            distances[i] = sign * (observed[i] - fitted);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Errors(ReadOnlySpan<double> distances, Span<double> errors)
    {
        for (int i = 0; i < errors.Length; i++)
            errors[i] = sign * Math.Log(_aims[i] / Fitted(distances, i));
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Measure(ReadOnlySpan<double> distances, Span<double> lengths)
    {
        for (int i = 0; i < lengths.Length; i++)
            lengths[i] = Fitted(distances, i);
    }

    [MethodImpl(AggressiveOptimization)]
    public override double LongestStep(ReadOnlySpan<double> distances, ReadOnlySpan<double> step)
    {
        double steepest = 0;
        for (int i = 0; i < step.Length; i++)
            steepest = Math.Max(steepest, sign * step[i] / Fitted(distances, i));
        return MostFall / steepest;
    }

    [MethodImpl(AggressiveInlining)]
    private double Fitted(ReadOnlySpan<double> distances, int i) => observed[i] - sign * distances[i];
}
