using Sddf.Estimators.Numerics;
using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.Cholesky;

namespace Sddf.Benchmarks;

/// <summary>The dense Cholesky kernel on one core, beside OpenBLAS.</summary>
internal static class CholeskyRate
{
    public static void Run()
    {
        Markdown.Heading("Cholesky of order", "sddf GFLOP/s", "OpenBLAS GFLOP/s");
        foreach (int size in new[] { 256, 1024, 4096 })
        {
            double gigaflops = Math.Pow(size, 3) / 3e9;
            double ours = Lanes.Bits switch
            {
                512 => LeastSeconds<Lanes512>(size),
                256 => LeastSeconds<Lanes256>(size),
                _ => LeastSeconds<Lanes128>(size),
            };
            double theirs = Measure.Peer("openblas_cholesky", new { size })!["seconds"];
            Markdown.Row($"{size:N0}", $"{gigaflops / ours:F0}", $"{gigaflops / theirs:F0}");
        }
    }

    /// <summary>
    /// The matrix of peers.py: ones, and the order added on the diagonal. The order must be a whole number of tiles,
    /// and the arena holds exactly the factor's tiles.
    /// </summary>
    private static unsafe double LeastSeconds<TV>(int size)
        where TV : unmanaged, ILanes<TV>
    {
        using var arena = new Arena();
        using var team = new ThreadTeam(1);
        var front = new Front
        {
            Pivots = size,
            PivotTiles = size / TV.Count,
            Tiles = size / TV.Count,
        };
        int area = TV.Count * TV.Count;
        int length = (int)front.FactorTiles * area;
        double* matrix = arena.Take<double>(length);
        double least = double.MaxValue;
        for (int repeat = 0; repeat < 5; repeat++)
        {
            new Span<double>(matrix, length).Fill(1);
            for (int i = 0; i < size; i++)
                matrix[front.Strip(i / TV.Count) * area + i * TV.Count + i % TV.Count] += size;
            var dense = new DenseFront<TV>(team);
            least = Math.Min(least, Measure.Seconds(() => dense.Eliminate(front, (TV*)matrix, null, default)));
            if (!double.IsFinite(matrix[length - 1]))
                throw new InvalidOperationException("The factorisation broke down.");
        }
        return least;
    }
}
