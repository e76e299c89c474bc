using Sddf.Estimators.Numerics;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.OrTools;

/// <summary>
/// The quantile fit as a linear programme that gains violated pairs until none is left. ε is free and its negative
/// part is a variable of its own, so a row's loss is <c>(1 − τ)·ε</c> plus that part.
/// </summary>
internal sealed class QuantileProgramme : IDisposable
{
    /// <summary>A plane gains this many pairs a round, as in the interior point method.</summary>
    private const int PairsPerRound = 2;

    private readonly Glop _lp = new();
    private readonly ShapeProblem _problem;
    private readonly AfriatRows _rows;
    private readonly HashSet<(int Plane, int Point)> _pairs = [];

    public QuantileProgramme(ShapeProblem problem, double tau)
    {
        _problem = problem;
        _rows = new AfriatRows(problem);
        _lp.AddVariables(problem.Count, lower: double.NegativeInfinity);
        _lp.AddVariables(problem.Points.Length, lower: 0);
        _lp.AddVariables(problem.Count, lower: 0);
        for (int j = 0; j < problem.Count; j++)
        {
            int negativePart = _rows.Variables + j;
            _lp.SetCost(j, problem.Weight(j) * (1 - tau));
            _lp.SetCost(negativePart, problem.Weight(j));
            foreach (var row in _rows.OfPlane(j))
                _lp.Add(row);
            _lp.Add(new LinearRow([new(j, 1), new(negativePart, 1)], 0));
        }
    }

    /// <summary>The optimum; or, if a round fails, what the one before it found.</summary>
    public ShapeSolution Solve(TimeSpan limit, CancellationToken cancellation)
    {
        var solution = _rows.Nothing(Stop.Finished);
        for (int round = 1; ; round++)
        {
            var (values, stop) = _lp.Solve(dual: true, limit, cancellation);
            if (values is null)
                return solution with { Evidence = solution.Evidence with { Stop = stop } };

            double gap = Glop.RelativeGap(Math.Abs(_lp.Objective - _lp.DualBound), _lp.Objective, _problem.Count);
            solution = _rows.Read(values, new Evidence(stop, gap, Violation: 0, round));
            int before = _pairs.Count;
            for (int j = 0; j < _problem.Count; j++)
                AddWorstPairs(j, solution);
            if (_pairs.Count == before)
                return solution;
        }
    }

    public void Dispose() => _lp.Dispose();

    private void AddWorstPairs(int j, ShapeSolution solution)
    {
        double[] w = solution.SlopesAt(j).ToArray();
        double[] distances = solution.Distances;
        double Excess(int i) =>
            distances[i] - distances[j] - Vectors.Dot(w, _problem.Point(i)) + Vectors.Dot(w, _problem.Point(j));

        var violated = Enumerable.Range(0, _problem.Count).Where(i => Excess(i) > Glop.Tolerance);
        foreach (int i in violated.OrderByDescending(Excess).Take(PairsPerRound))
        {
            if (_pairs.Add((j, i)))
                _lp.Add(_rows.Pair(j, i));
        }
    }
}
