using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>
/// Solves with M, the reduced matrix less the loss's UU', by conjugate gradients, with the incomplete Cholesky factor
/// as the preconditioner. The systems of one iteration differ little, so each starts from the answer to the one before.
/// </summary>
/// <remarks>Unsafe: each vector has whole registers and one more, and is zero past the last point.</remarks>
internal sealed unsafe class ConjugateGradients<TV>(
    WorkingSet<TV> set,
    ReducedMatrix<TV> matrix,
    double[][] couplings,
    Action<Span<double>> precondition,
    Arena arena
)
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>Many times the usual number. A step that is left rough only leaves more for the next one.</summary>
    private const int MostSteps = 200;

    private readonly double* _answer = arena.Take<double>(set.Padded + TV.Count);
    private readonly double* _answered = arena.Take<double>(set.Padded + TV.Count);
    private readonly double* _residual = arena.Take<double>(set.Padded + TV.Count);
    private readonly double* _smoothed = arena.Take<double>(set.Padded + TV.Count);
    private readonly double* _direction = arena.Take<double>(set.Padded + TV.Count);
    private readonly double* _product = arena.Take<double>(set.Padded + TV.Count);

    /// <summary>Call when the matrix has changed.</summary>
    public void Forget()
    {
        Points(_answer).Clear();
        Points(_answered).Clear();
    }

    /// <summary>Replaces x by M⁻¹x, stopping once a step moves it by less than the tolerance in <c>e'Me</c>.</summary>
    public void Solve(Span<double> x, double tolerance)
    {
        StartFromLastAnswer(x);
        double lastSize = double.PositiveInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            Points(_residual).CopyTo(Points(_smoothed));
            precondition(Points(_smoothed));
            double size = Dot(_residual, _smoothed);
            Combine(_direction, _smoothed, size / lastSize, _direction);
            lastSize = size;

            matrix.Multiply(_direction, _product);
            foreach (double[] column in couplings)
                Vectors.AddScaled(Points(_product), -Lanes.Dot(column, Points(_direction)), column);
            double length = size / Dot(_direction, _product);
            if (!(length > 0 && double.IsFinite(length)))
                break;
            Combine(_answer, _answer, length, _direction);
            Combine(_answered, _answered, length, _product);
            Combine(_residual, _residual, -length, _product);
            if (length * size <= tolerance)
                break;
        }
        Points(_answer).CopyTo(x);
    }

    /// <summary>Takes the multiple of it that is nearest the new answer. M times it is known.</summary>
    private void StartFromLastAnswer(ReadOnlySpan<double> right)
    {
        right.CopyTo(Points(_residual));
        double energy = Dot(_answer, _answered);
        double multiple = energy > 0 ? Dot(_answer, _residual) / energy : 0;
        Points(_direction).Clear();
        Combine(_answer, _direction, multiple, _answer);
        Combine(_answered, _direction, multiple, _answered);
        Combine(_residual, _residual, -1, _answered);
    }

    private Span<double> Points(double* vector) => new(vector, set.Planes);

    private double Dot(double* a, double* b) => Lanes.Dot(Points(a), Points(b));

    /// <summary>Writes a + factor·b.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Combine(double* target, double* a, double factor, double* b)
    {
        for (int s = 0; s < set.SliceCount; s++)
            ((TV*)target)[s] = TV.MultiplyAdd(TV.All(factor), ((TV*)b)[s], ((TV*)a)[s]);
    }
}
