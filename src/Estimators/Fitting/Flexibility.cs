using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Fitting;

/// <summary>What a fitted function can absorb of a context's column.</summary>
/// <param name="Terms">A regression's own terms, or those that stand in for a function with none.</param>
/// <param name="Freedom">Finds the degrees of freedom that the function uses. It is null for a regression.</param>
internal sealed record Flexibility(double[][] Terms, Func<double>? Freedom = null)
{
    /// <summary>With fewer rows than this for each term, the products are left out.</summary>
    private const int LeastRowsPerTerm = 3;

    public static Flexibility OfAnyShape(Sample sample, ModelFrame frame, Func<double> freedom)
    {
        var response = frame.Response ?? new Response(frame.Cube, frame.LeadingColumn);
        return new Flexibility(
            StandInTerms(response.DriversOf<double[]>(sample.Columns), frame.Returns, frame.Noise),
            freedom
        );
    }

    /// <summary>
    /// The translog's terms stand in for any function, and with additive noise the drivers themselves too.
    /// </summary>
    public static double[][] StandInTerms(double[][] drivers, Returns returns, Noise noise)
    {
        double[][] logs = Array.ConvertAll(drivers, CentredLogs);

        // Under constant returns the function is free only in the drivers' ratios.
        if (returns == Returns.Constant)
            logs = [.. logs[1..].Select(column => column.Zip(logs[0], (own, first) => own - first).ToArray())];
        double[][] firstOrder = noise == Noise.Additive ? [.. logs, .. drivers] : logs;
        double[][] all = [.. firstOrder, .. ProductsOf(logs)];
        return all.Length * LeastRowsPerTerm <= drivers[0].Length ? all : firstOrder;
    }

    /// <summary>Each column times itself, and times each before it.</summary>
    public static IEnumerable<double[]> ProductsOf(double[][] columns) =>
        from a in Enumerable.Range(0, columns.Length)
        from b in Enumerable.Range(0, a + 1)
        select columns[a].Zip(columns[b], (x, y) => x * y).ToArray();

    /// <summary>A column that is not positive is moved up, until its least is a tenth of its mean.</summary>
    public static double[] MadePositive(double[] column)
    {
        double shift = column.Min() > 0 ? 0 : (column.Average() - column.Min()) / 9 - column.Min();
        return Array.ConvertAll(column, value => Math.Max(value + shift, double.Epsilon));
    }

    private static double[] CentredLogs(double[] column)
    {
        double[] logs = Array.ConvertAll(MadePositive(column), Math.Log);
        double middle = Quantiles.Median(logs);
        return Array.ConvertAll(logs, log => log - middle);
    }
}
