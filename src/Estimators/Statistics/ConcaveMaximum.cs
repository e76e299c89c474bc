using MathNet.Numerics.LinearAlgebra;

namespace Sddf.Estimators.Statistics;

/// <summary>A log-likelihood at one point.</summary>
/// <param name="Point">The parameters.</param>
/// <param name="Value">It is NaN where they are not allowed.</param>
/// <param name="Gradient">Its derivatives.</param>
/// <param name="Information">Its second derivatives, with their signs turned.</param>
internal sealed record LikelihoodAt(
    Vector<double> Point,
    double Value,
    Vector<double> Gradient,
    Matrix<double> Information
);

/// <summary>
/// Newton's method for a concave log-likelihood. It stops by the gain that a step promises, which has no units.
/// MathNet's stops by the size of the gradient, and no one tolerance on that suits every ratio of inefficiency to
/// noise.
/// </summary>
internal static class ConcaveMaximum
{
    /// <summary>A step that promises less is within a thousandth of a standard error, and squares that error.</summary>
    private const double LastGain = 1e-6;
    private const int MostSteps = 200;
    private const double ShortestStep = 1e-10;

    /// <summary>Null if the likelihood has no maximum.</summary>
    public static LikelihoodAt? Of(Func<Vector<double>, LikelihoodAt> likelihood, Vector<double> start)
    {
        var now = likelihood(start);
        for (int steps = 0; steps < MostSteps; steps++)
        {
            var step = now.Information.Solve(now.Gradient);
            var next = likelihood(now.Point + step);
            if (Math.Abs(step * now.Gradient) < LastGain && double.IsFinite(next.Value))
                return next;
            for (double share = 0.5; !(next.Value > now.Value); share /= 2)
            {
                if (share < ShortestStep)
                    return null;
                next = likelihood(now.Point + share * step);
            }
            now = next;
        }
        return null;
    }
}
