using MathNet.Numerics;

namespace Sddf.Tables.Reading;

/// <summary>
/// How likely a producer's row is to come so near to the sum, or the mean, of a run by chance. Seven digits that agree
/// are proof, and 3 = 1 + 2 is none.
/// </summary>
internal static class Coincidence
{
    /// <summary>A figure that is rounded to three digits is off by up to this share.</summary>
    private const double Rounding = 5e-3;

    /// <summary>A column that does not agree may be a rate, if its value lies among the run's.</summary>
    private const double DoubtOfARate = 30;

    /// <summary>Otherwise it speaks against a total, and the columns that agree must outweigh it.</summary>
    private const double DoubtOfAMismatch = 1000;

    /// <summary>So many of a run's values show its spread, and the step to which it is rounded.</summary>
    private const int SampledValues = 50;
    private const int MostDecimals = 6;

    /// <summary>Sums of doubles agree to about this share at best.</summary>
    private const double Precision = 1e-12;

    public static bool Agree(double value, double exact, Aggregate aggregate)
    {
        double miss = Math.Abs(value - exact);

        // A mean of small counts is often rounded to a whole number.
        return miss <= Rounding * Math.Abs(exact)
            || (aggregate == Aggregate.Mean && miss <= 0.5 && double.IsInteger(value));
    }

    /// <summary>Whether the chance is below a limit. Most rows are turned away by their distance alone.</summary>
    public static bool IsBelow(double limit, ReadOnlySpan<double> row, RunningSums runs, int start, Aggregate aggregate)
    {
        int agreeing = 0;
        double leastChance = 1;
        for (int column = 0; column < row.Length; column++)
        {
            double exact = runs.Of(aggregate, start, column);
            if (!Agree(row[column], exact, aggregate) || exact == 0)
                continue;
            agreeing++;
            leastChance *= 2 * Math.Abs(row[column] / exact - 1);
        }

        // One value that equals its column's mean may have been filled in so.
        bool mayBeBelow = aggregate == Aggregate.Sum ? agreeing > 0 && leastChance < limit : 2 * agreeing > row.Length;
        return mayBeBelow && IsBelow(limit, row.ToArray(), runs, start, aggregate);
    }

    private static bool IsBelow(double limit, double[] row, RunningSums runs, int start, Aggregate aggregate)
    {
        int[] known = [.. Enumerable.Range(0, row.Length).Where(column => !double.IsNaN(row[column]))];
        var agrees = known.ToLookup(column => Agree(row[column], runs.Of(aggregate, start, column), aggregate));

        // Columns that are multiples of each other agree together, and count once.
        var independent = agrees[true]
            .DistinctBy(column => (float)(runs.Values(start, column).FirstOrDefault() / row[column]));
        double chance = 1;
        foreach (int column in independent)
        {
            double[] sample = [.. runs.Values(start, column).Take(SampledValues)];
            chance *= ChanceIn(row[column], runs.Of(aggregate, start, column), sample, aggregate);
        }
        if (chance >= Math.Min(limit, 1))
            return false;

        bool MayBeRate(int column) =>
            runs.Known(start, column) < runs.Count - start
            || (
                runs.Values(start, column).Any(value => value <= row[column])
                && runs.Values(start, column).Any(value => value >= row[column])
            );
        double doubt = agrees[false]
            .Select(column => MayBeRate(column) ? DoubtOfARate : DoubtOfAMismatch)
            .Append(1)
            .Max();
        return chance * doubt < limit;
    }

    /// <summary>
    /// The width of the target that the value has hit, over the width within which it might have fallen.
    /// </summary>
    private static double ChanceIn(double value, double exact, double[] run, Aggregate aggregate)
    {
        // A row that repeats another is the sum of that and of zeros, and the mean of its like.
        bool isTelling = aggregate == Aggregate.Sum ? run.Count(each => each != 0) > 1 : run.Distinct().Count() > 1;
        if (!isTelling)
            return 1;
        double spread = aggregate == Aggregate.Sum ? Math.Abs(value) : run.Average(each => Math.Abs(each - exact));
        double target = Math.Max(2 * Math.Abs(value - exact), StepOf([value, .. run]));
        return Math.Min(1, target / spread);
    }

    /// <summary>The largest step of which all the values are multiples.</summary>
    private static double StepOf(double[] values)
    {
        double finest = Precision * values.Max(Math.Abs);
        for (double scale = 1; scale <= Math.Pow(10, MostDecimals) && finest * scale < 1; scale *= 10)
        {
            long[] multiples = Array.ConvertAll(values, value => (long)Math.Round(value * scale));
            if (values.Zip(multiples).All(each => Math.Abs(each.First - each.Second / scale) <= finest))
                return Euclid.GreatestCommonDivisor(multiples) / scale;
        }
        return finest;
    }
}
