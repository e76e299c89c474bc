namespace Sddf.Estimators.Studies;

/// <summary>Something about each figure that is read off a cost function at one mix of outputs.</summary>
internal sealed record Figures<T>(T Cost, IReadOnlyList<T> MarginalCosts, T Mpss)
{
    /// <summary>The order of public lists, of tables and of the store.</summary>
    public T[] InOrder() => [Cost, .. MarginalCosts, Mpss];

    public Figures<TResult> Select<TResult>(Func<T, TResult> map) => Figures.From([.. InOrder().Select(map)]);

    public Figures<TResult> Zip<TOther, TResult>(Figures<TOther> other, Func<T, TOther, TResult> combine) =>
        Figures.From([.. InOrder().Zip(other.InOrder(), combine)]);
}

internal static class Figures
{
    /// <summary>The reverse of <see cref="Figures{T}.InOrder"/>.</summary>
    public static Figures<T> From<T>(T[] inOrder) => new(inOrder[0], inOrder[1..^1], inOrder[^1]);

    /// <summary>Each figure's values over several readings of one point.</summary>
    public static Figures<double[]> Collect(IEnumerable<Figures<double>> readings, int outputs)
    {
        Figures<double>[] all = [.. readings];
        double[] Of(Func<Figures<double>, double> figure) => [.. all.Select(figure)];
        var marginalCosts = Enumerable.Range(0, outputs).Select(q => Of(reading => reading.MarginalCosts[q]));
        return new(Of(reading => reading.Cost), [.. marginalCosts], Of(reading => reading.Mpss));
    }

    public static Figures<Interval> Between(
        IReadOnlyList<double> estimates,
        IReadOnlyList<double> low,
        IReadOnlyList<double> high
    ) => From([.. estimates.Select((estimate, at) => new Interval(estimate, low[at], high[at]))]);
}
