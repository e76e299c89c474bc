using Sddf.Estimators.Numerics;
using Sddf.Estimators.Solver;

namespace Sddf.Estimators.OrTools;

/// <summary>
/// The linear programme in one plane's α and w. It serves all observations: only its objective changes, and the points
/// that it has met stay in it.
/// </summary>
internal sealed class DeaProgramme : IDisposable
{
    /// <summary>GLOP wants a limit, and these programmes take milliseconds.</summary>
    private static readonly TimeSpan NoLimit = TimeSpan.FromDays(1);

    private readonly Glop _lp = new();
    private readonly ShapeProblem _problem;
    private readonly HashSet<int> _met = [];

    public DeaProgramme(ShapeProblem problem)
    {
        _problem = problem;
        _lp.AddVariables(1, lower: double.NegativeInfinity);
        _lp.AddVariables(problem.Dimension, lower: 0);

        var slopes = problem.SlopeSets[0];
        _lp.Add(new LinearRow(Terms(alpha: 0, slopes.Direction), 1, IsEquality: true));
        foreach (double[] row in slopes.BoundRows)
            _lp.Add(new LinearRow(Terms(alpha: 0, row), 0));
        if (problem.Origin is { } origin)
            _lp.Add(new LinearRow(Terms(alpha: 1, origin), 0, IsEquality: true));
    }

    /// <summary>The sum of the duality gaps of the distances so far.</summary>
    public double Gap { get; private set; }

    /// <summary>
    /// An observation's distance from the frontier. Also writes the slopes of the plane that gives it.
    /// </summary>
    public double Distance(int row, Span<double> slopes, CancellationToken cancellation)
    {
        foreach (var (variable, cost) in DistanceOf(row))
            _lp.SetCost(variable, cost);

        Meet(row);
        while (true)
        {
            double[] plane = _lp.Solve(dual: false, NoLimit, cancellation).Values ?? throw NoPlane(row);
            double Inside(int i) => plane[0] + Vectors.Dot(plane.AsSpan(1), _problem.Point(i));

            int worst = Enumerable.Range(0, _problem.Count).MinBy(Inside);
            if (Inside(worst) > -Glop.Tolerance || !Meet(worst))
            {
                Gap += _lp.GapAt(plane);
                plane.AsSpan(1).CopyTo(slopes);
                return Math.Max(0, Inside(row));
            }
        }
    }

    public void Dispose() => _lp.Dispose();

    private static Term[] Terms(double alpha, double[] w) =>
        [new(0, alpha), .. w.Select((value, c) => new Term(c + 1, value))];

    private static InputException NoPlane(int row) =>
        new(
            $"DEA finds no plane for observation {row + 1}. "
                + "Under constant returns, check that no row produces outputs from no inputs."
        );

    private Term[] DistanceOf(int row) => Terms(alpha: 1, _problem.Point(row).ToArray());

    /// <summary>Keeps a point inside every plane from now on. False if it was kept so already.</summary>
    private bool Meet(int row)
    {
        if (!_met.Add(row))
            return false;
        _lp.Add(new LinearRow(DistanceOf(row), 0));
        return true;
    }
}
