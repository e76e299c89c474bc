using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators.Envelopment;

/// <summary>
/// The slacks-based measure. Its technology is DEA's, and its residual is one less its score, so that a row's fitted
/// point is its target.
/// </summary>
internal sealed class SlacksEstimator : Estimator
{
    public const string Word = "sbm";

    public override string Name => Word;

    public override string Title => "The slacks-based measure";

    public override FitFeatures Supports =>
        FitFeatures.ConstantReturns | FitFeatures.OneSidedReturns | FitFeatures.SuperEfficiency | FitFeatures.TimeLimit;

    public override bool KeepsShape => true;

    internal override bool TakesConstantColumns => true;

    internal override bool NeedsResponse => false;

    /// <summary>The measure against some rows, whose peers are rows of the sample.</summary>
    public static Func<int, Projection> Against(Sample sample, int[] rows, Axioms axioms)
    {
        var measure = MeasureOf(sample, rows, axioms);
        return row => measure.Project(sample.Row(row)).Among(rows);
    }

    /// <summary>
    /// The scores of any points against a model's technology; null if the model is not this estimator's.
    /// </summary>
    public static Func<double[], double>? ScoresBy(Model model)
    {
        if (model is not HullModel { Frame.Estimator: Word } hull)
            return null;
        var cube = model.Cube;
        double[][] rows = [.. hull.Points.Chunk(cube.Dimension).Select(point => cube.FromPoint(point))];
        var axioms = cube.AxiomsOf(model.Frame.Returns, Disposal.Free, slopeBound: null);
        var measure = new SlacksMeasure(rows, cube.TrueInputs, cube.Bads, axioms);
        return point => Orientation.Input.Efficiency(measure.Project(point).Distance);
    }

    protected internal override string? Objection(Sample sample, FitOptions options)
    {
        if (sample.Cube.TrueInputs == 0)
            return "it needs an input";
        return FirstWhere(sample, .., value => value <= 0) is { } where
            ? $"it takes each slack as a share of {where}"
            : null;
    }

    protected override Fit Estimate(Sample sample, FitOptions options, CancellationToken cancellation)
    {
        var cube = sample.Cube;
        var work = ParallelMap.On(options.Threads, cancellation);
        var axioms = cube.AxiomsOf(options.Returns, Disposal.Free, slopeBound: null);
        int[] all = [.. sample.Rows];
        int[] spanning = ReferenceSet.Among(sample, all, axioms, work).Rows;
        var measure = Against(sample, spanning, axioms);
        Projection Project(int row)
        {
            var found = measure(row);
            if (found.Distance > 0)
                return found;
            int[] others = options.SuperEfficiency ? [.. all[..row], .. all[(row + 1)..]] : [row];
            return MeasureOf(sample, others, axioms).Outside(sample.Row(row)).Among(others);
        }
        var found = work.Map(all, Project);

        double[] DirectionOf(int row) =>
            found[row] is { Distance: not 0, Slacks: [_, ..] } each
                ? Vectors.Scaled(cube.ToRay(each.Slacks), 1 / each.Distance)
                : Orientation.Input.RayOf(cube, sample.Row(row))!;
        double[] NoSlopes() => Array.ConvertAll(sample.Points, _ => double.NaN);
        var rows = new FittedRows(
            sample,
            Array.ConvertAll(found, each => each.Distance),
            DirectionOf,
            NoSlopes,
            unit: 1
        );

        var radial = options with { Direction = Direction.OwnInput };
        var frame = ModelFrame.Of(
            sample,
            radial,
            Orientation.Input.RayOf(cube, sample.Columns.Select(column => column.Average()))
        );
        double[] points = sample.PointsOf(spanning);
        var model = new HullModel(frame, points, isConvex: true, new double[points.Length]);
        var certificate = Certificate.Of(EnvelopmentProgramme.EvidenceOf(found));
        return new Fit(sample, radial, model, rows, certificate, distance => double.IsFinite(distance) ? distance : 0)
        {
            Benchmarks = [.. found.Select((each, row) => BenchmarkOf(each, rows.Point(row)))],
        };
    }

    private static SlacksMeasure MeasureOf(Sample sample, int[] rows, Axioms axioms) =>
        new(Array.ConvertAll(rows, sample.Row), sample.Cube.TrueInputs, sample.Cube.Bads, axioms);

    private static Benchmark BenchmarkOf(Projection found, double[] target)
    {
        double[] unknown = Array.ConvertAll(target, _ => double.NaN);
        return new(
            [.. found.Peers.Select(peer => new Peer(peer.Point, peer.Weight, Abated: 0))],
            found.Slacks is [] ? unknown : found.Slacks
        )
        {
            Efficiency = Orientation.Input.Efficiency(found.Distance),
            Targets = found.Slacks is [] ? unknown : target,
        };
    }
}
