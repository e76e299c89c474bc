using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators;

/// <summary>What one observation's outputs could cost at its own input prices.</summary>
/// <param name="MinimumCost">The least cost.</param>
/// <param name="Efficiency">That over its own cost.</param>
/// <param name="Allocative">The part of that which is its mix of inputs: cost efficiency over its input score.</param>
/// <param name="OptimalInputs">The inputs that cost the least.</param>
public sealed record CostEfficiency(
    double MinimumCost,
    double Efficiency,
    double Allocative,
    IReadOnlyList<double> OptimalInputs
)
{
    /// <summary>One for each observation of a fit, against the technology of them all.</summary>
    /// <param name="fit">By DEA or the free disposal hull.</param>
    /// <param name="prices">A positive column for each input, in their order.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The fit is another estimator's, or the prices do not suit it.</exception>
    public static IReadOnlyList<CostEfficiency> Of(
        Fit fit,
        IReadOnlyList<Variable> prices,
        CancellationToken cancellation = default
    )
    {
        var (sample, options) = (fit.Sample, fit.Options);
        Check(fit.Estimator, sample, options, prices);
        var work = ParallelMap.On(options.Threads, cancellation);
        int[] all = [.. sample.Rows];
        var frontier = ReferenceSet.Among(sample, all, AxiomsOf(sample.Cube, fit), work);
        double[][] peers = Array.ConvertAll(frontier.Rows, sample.Row);

        CostEfficiency OfRow(int row)
        {
            double[] own = sample.Row(row);
            double[] paid = [.. prices.Select(price => price.Values[row])];
            if (Orientation.Input.RayOf(sample.Cube, own) is not { } ray)
                return new(double.NaN, double.NaN, double.NaN, Array.ConvertAll(paid, _ => double.NaN));

            double[] optimal = CheapestInputs(fit, peers, own, paid);
            double least = Vectors.Dot(paid, optimal);
            double efficiency = Math.Min(1, least / Vectors.Dot(paid, own));
            double technical = Orientation.Input.Efficiency(frontier.Project(row, ray).Distance);
            return new(least, efficiency, Math.Min(1, efficiency / technical), optimal);
        }
        return work.Map(all, OfRow);
    }

    internal static void Check(Estimator estimator, Sample sample, FitOptions options, IReadOnlyList<Variable> prices)
    {
        int inputs = sample.Cube.TrueInputs;
        if (estimator is not EnvelopmentEstimator)
            throw new InputException("Cost efficiency is for DEA and the free disposal hull.");
        options.Refuse("Cost efficiency", FitFeatures.SlopeBound);
        if (prices.Count != inputs)
        {
            throw new InputException(
                $"Cost efficiency needs a price for each of the {inputs} inputs, in their order; "
                    + $"there are {prices.Count}."
            );
        }
        foreach (var price in prices)
            price.CheckIsPrice(sample.Count, sample.NameOfRow);
        if (Estimator.FirstWhere(sample, ..inputs, value => value < 0) is { } where)
            throw new InputException($"Cost efficiency takes no negative input, such as {where}.");
    }

    private static Axioms AxiomsOf(UnitCube cube, Fit fit) =>
        cube.AxiomsOf(fit.Options.Returns, fit.Options.Disposal, slopeBound: null) with
        {
            IsConvex = fit.Model.HasSlopes,
        };

    /// <summary>
    /// At one producer's prices every row has a cost, and the least is that of DEA with this one input.
    /// </summary>
    private static double[] CheapestInputs(Fit fit, double[][] peers, double[] own, double[] prices)
    {
        var whole = fit.Sample.Cube;
        int inputs = prices.Length;
        double[] Priced(double[] row) => [Vectors.Dot(prices, row), .. row[inputs..]];
        var cube = new UnitCube(
            whole.Names[(inputs - 1)..],
            [0, .. whole.Minimum[inputs..]],
            [peers.Append(own).Max(row => Vectors.Dot(prices, row)), .. whole.Range[inputs..]],
            1 + whole.Bads,
            whole.Bads
        );
        double[] alongCost = [1, .. new double[cube.Dimension - 1]];
        var technology = AxiomsOf(cube, fit).Around([.. peers.SelectMany(peer => cube.ToPoint(Priced(peer)))]);
        var found = technology.Project(cube.ToPoint(Priced(own)), alongCost, worth: alongCost);

        // If rounding has hidden the way to the frontier, the row lies on it.
        if (!double.IsFinite(found.Distance))
            return own[..inputs];
        var optimal = new double[inputs];
        foreach (var peer in found.Peers)
            Vectors.AddScaled(optimal, peer.Weight + peer.Abated, peers[peer.Point].AsSpan(..inputs));
        return optimal;
    }
}
