using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Losses;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Envelopment;

/// <summary>Measures each row of a sample against the smallest technology that holds them all.</summary>
internal sealed class EnvelopmentProgramme
{
    /// <summary>A scale efficiency this near 1 is 1, as far as data of six digits can tell.</summary>
    private const double ScaleEfficient = 1 - 1e-6;

    /// <summary>A distance or a slack this small is a rounding error.</summary>
    private const double Rounding = 1e-10;

    private readonly Formulation _formulation;
    private readonly Sample _sample;
    private readonly Axioms _axioms;
    private readonly ParallelOptions _work;
    private readonly int[] _rows;

    /// <summary>Against all rows, the row itself among them.</summary>
    private readonly Projection[] _ordinary;
    private readonly Projection[] _projections;

    public EnvelopmentProgramme(Formulation formulation, bool isConvex, CancellationToken cancellation)
    {
        var options = formulation.Options;
        _formulation = formulation;
        _sample = formulation.Sample;
        _axioms = _sample.Cube.AxiomsOf(options.Returns, options.Disposal, options.SlopeBound) with
        {
            IsConvex = isConvex,
        };
        _work = ParallelMap.On(options.Threads, cancellation);
        _rows = [.. _sample.Rows];

        var frontier = ReferenceSet.Among(_sample, _rows, _axioms, _work);
        _ordinary = ForEachRow(row => OnItself(row, Project(frontier, row)));
        RequireDistances();
        _projections = options.SuperEfficiency
            ? ForEachRow(row => Array.BinarySearch(frontier.Rows, row) < 0 ? _ordinary[row] : AgainstOthers(row))
            : _ordinary;
    }

    public static Evidence EvidenceOf(Projection[] projections)
    {
        double total = projections.Select(found => found.Distance).Where(double.IsFinite).Sum(Math.Abs);
        double floor = TiltedLoss.FloorOfDistances * projections.Length;
        double gap = projections.Sum(found => found.Gap) / Math.Max(total, floor);
        double violation = projections.Max(found => Math.Max(found.Miss, found.Cut));
        return new Evidence(Stop.Finished, gap, violation, Iterations: projections.Length);
    }

    public ShapeSolution Solution()
    {
        double[] distances = Array.ConvertAll(_projections, found => found.Distance);
        double[] noSlopes = [.. Enumerable.Repeat(double.NaN, _sample.Dimension)];
        double[] slopes = [.. _projections.SelectMany(found => found.Slopes is [] ? noSlopes : found.Slopes)];

        return new ShapeSolution(distances, slopes, EvidenceOf(_projections));
    }

    /// <param name="fit">That of the solution.</param>
    public Benchmark[] Benchmarks(Fit fit)
    {
        var benchmarks = ForEachRow(row => BenchmarkOf(_projections[row], fit.Rows.Point(row)));
        if (_formulation.Options.Direction.Own is null || !_axioms.IsConvex || _sample.Cube.Inputs == 0)
            return benchmarks;

        var constant = Under(_axioms.WithConstantReturns(true));
        var variable = Under(_axioms.WithConstantReturns(false));
        return Array.ConvertAll(_rows, row => WithScale(benchmarks[row], constant[row], variable[row]));
    }

    private Projection[] Under(Axioms axioms)
    {
        if (axioms == _axioms)
            return _ordinary;
        var frontier = ReferenceSet.Among(_sample, _rows, axioms, _work);
        return ForEachRow(row => Project(frontier, row));
    }

    private Projection Project(ReferenceSet frontier, int row) =>
        _formulation.Options.Direction.Own is { } own && own.RayOf(_sample.Cube, _sample.Row(row)) is null
            ? Projection.Unbounded
            : frontier.Project(row, _formulation.Problem.SlopesOf(row).Direction);

    private T[] ForEachRow<T>(Func<int, T> find) => _work.Map(_rows, find);

    /// <summary>A row that nothing betters is its own peer, whatever other rows would do as well.</summary>
    private Projection OnItself(int row, Projection found)
    {
        if (found.Distance >= Rounding)
            return found;
        if (found.Slacks.Any(slack => slack > Rounding))
            return found with { Distance = 0 };

        // If rounding has hidden even the row itself from the method, nothing bounds its distance.
        return new Projection(0, [new PointWeight(row, Weight: 1, Abated: 0)], new double[_sample.Dimension])
        {
            Slopes = found.Slopes,
            Gap = double.IsFinite(found.Distance) ? found.Gap : double.PositiveInfinity,
            Cut = found.Cut,
        };
    }

    private Projection AgainstOthers(int row) =>
        Project(new ReferenceSet(_sample, [.. _rows[..row], .. _rows[(row + 1)..]], _axioms), row);

    /// <summary>
    /// Along their own values some rows may have no score. Along one direction all have a distance, or none.
    /// </summary>
    private void RequireDistances()
    {
        bool isUsable = _formulation.Options.Direction.Own is null
            ? _ordinary.All(found => double.IsFinite(found.Distance))
            : _ordinary.Any(found => double.IsFinite(EfficiencyOf(found)));
        if (isUsable)
            return;
        int free = Array.FindIndex(_rows, row => _sample.Row(row)[.._sample.Cube.Inputs].All(input => input <= 0));
        throw new InputException(
            "DEA finds no bounded frontier. Under constant returns, check that no row produces outputs from no inputs"
                + (free < 0 ? "." : $", as {_sample.NameOfRow(free)} may.")
        );
    }

    private double EfficiencyOf(Projection found) =>
        _formulation.Options.Direction.Own?.Efficiency(found.Distance / _formulation.Unit) ?? double.NaN;

    private Benchmark BenchmarkOf(Projection found, double[] fitted)
    {
        var peers = found.Peers.Select(peer => new Peer(peer.Point, peer.Weight, peer.Abated));
        double[] slacks =
        [
            .. _sample.Cube.Range.Select((range, c) => found.Slacks is [] ? double.NaN : found.Slacks[c] * range),
        ];
        return new Benchmark([.. peers.OrderBy(peer => peer.Row)], slacks)
        {
            Efficiency = EfficiencyOf(found),
            Targets = [.. fitted.Select((value, c) => value - _sample.Cube.Sign(c) * slacks[c])],
        };
    }

    /// <summary>
    /// Where a row is not scale efficient, its weights under constant returns sum to less than 1 in every solution, or
    /// to more in every one (Banker, Chang and Cooper, 1996).
    /// </summary>
    private Benchmark WithScale(Benchmark benchmark, Projection constant, Projection variable)
    {
        double scale = Math.Min(1, EfficiencyOf(constant) / EfficiencyOf(variable));
        LocalReturns? returns = scale switch
        {
            >= ScaleEfficient => LocalReturns.Constant,
            >= 0 when constant.Peers.Sum(peer => peer.Weight) < 1 => LocalReturns.Increasing,
            >= 0 => LocalReturns.Decreasing,
            _ => null,
        };
        return benchmark with { ScaleEfficiency = scale, Returns = returns };
    }
}
