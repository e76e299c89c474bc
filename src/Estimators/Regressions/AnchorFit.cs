namespace Sddf.Estimators.Regressions;

/// <summary>
/// Fits an <see cref="Anchor"/> by log error. All its terms at once would follow the noise, so it is the mean of nine
/// small forms, weighted by Schwarz's criterion. Each is the straight line with one power: of the size, of the size
/// with the outputs' squares, or of the length with the length itself.
/// </summary>
internal static class AnchorFit
{
    /// <summary>An exact fit has no loss, and its logarithm is wanted.</summary>
    private const double LeastLoss = 1e-20;

    /// <param name="outputs">The outputs' columns.</param>
    /// <param name="costs">All positive.</param>
    /// <param name="context">Orthonormal columns, whose part of the log errors is left out of the function.</param>
    public static Anchor Of(double[][] outputs, double[] costs, double[][] context)
    {
        var regression = new LogErrorSum(costs, context);
        double[] tops = [.. outputs.Select(column => column.Max() is > 0 and var top ? top : 1)];
        double[][] shares =
        [
            .. outputs.Zip(tops, (column, top) => Array.ConvertAll(column, y => Anchor.ShareOf(y, top))),
        ];
        double[][] line =
        [
            [.. costs.Select(_ => 1.0)],
            .. shares,
        ];

        double[] slopes = regression.Fit(line).Coefficients[1..];
        double greatest = Priced(shares, slopes, costs.Length).Max(row => row.Sum());
        double[] prices = Vectors.Scaled(slopes, greatest > 0 ? 1 / greatest : 0);
        double[][] priced = [.. Priced(shares, prices, costs.Length)];
        double[][] terms =
        [
            .. line,
            .. shares.Select(column => Array.ConvertAll(column, share => share * share)),
            .. Anchor.PowersOfSize.Select(power => Array.ConvertAll(priced, row => Math.Pow(row.Sum(), power))),
            .. Anchor.PowersOfLength.Select(power =>
                Array.ConvertAll(priced, row => Math.Pow(Vectors.Length(row), power))
            ),
        ];
        return new Anchor(tops, prices, MeanOfForms(regression, terms, Forms(outputs.Length)));
    }

    private static IEnumerable<double[]> Priced(double[][] shares, double[] prices, int rows) =>
        Enumerable.Range(0, rows).Select(row => prices.Zip(shares, (price, column) => price * column[row]).ToArray());

    /// <summary>Each form's terms, by their places among the coefficients.</summary>
    private static IEnumerable<int[]> Forms(int outputs)
    {
        int[] line = [.. Enumerable.Range(0, 1 + outputs)];
        int[] squares = [.. Enumerable.Range(line.Length, outputs)];
        int[] sizes = [.. Enumerable.Range(line.Length + squares.Length, Anchor.PowersOfSize.Length)];
        int[] lengths = [.. Enumerable.Range(sizes[^1] + 1, Anchor.PowersOfLength.Length)];
        foreach (int size in sizes)
        {
            yield return [.. line, size];
            yield return [.. line, .. squares, size];
        }
        foreach (int length in lengths[1..])
            yield return [.. line, lengths[0], length];
    }

    private static double[] MeanOfForms(LogErrorSum regression, double[][] terms, IEnumerable<int[]> forms)
    {
        int rows = terms[0].Length;
        var fits = new List<(double[] Coefficients, double Criterion)>();
        foreach (int[] form in forms)
        {
            var (found, loss) = regression.Fit(Array.ConvertAll(form, term => terms[term]));
            var coefficients = new double[terms.Length];
            foreach (var (term, coefficient) in form.Zip(found))
                coefficients[term] = coefficient;
            fits.Add((coefficients, rows * Math.Log(loss + LeastLoss) + form.Length * Math.Log(rows)));
        }

        double least = fits.Min(fit => fit.Criterion);
        double[] weights = [.. fits.Select(fit => Math.Exp((least - fit.Criterion) / 2))];
        var mean = new double[terms.Length];
        foreach (var (fit, weight) in fits.Zip(weights))
            Vectors.AddScaled(mean, weight / weights.Sum(), fit.Coefficients);
        return mean;
    }
}
