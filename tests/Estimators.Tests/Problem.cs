using MathNet.Numerics.Distributions;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Tests;

/// <summary>Synthetic columns, the first <paramref name="Inputs"/> of them inputs, and how to fit them.</summary>
internal sealed record Problem(double[][] Columns, int Inputs, FitOptions Options, string Traits = "")
{
    public Sample Sample
    {
        get
        {
            Variable[] all = [.. Columns.Select((values, c) => new Variable($"v{c}", values))];
            return new Sample(all[..Inputs], all[Inputs..]);
        }
    }

    public Fit Fit() => CnlsD.Fit(Sample, Options);

    public double[] Row(int i) => [.. Columns.Select(column => column[i])];

    public static Direction Along(params double[] g) =>
        Direction.Of(g.Select((value, c) => KeyValuePair.Create($"v{c}", value)));

    /// <summary>A convex cost function with noise in cost.</summary>
    public static Problem Smooth(int seed, int n, int outputs, double noise = 0.1)
    {
        var random = new RandomStream(seed, Purpose.Replication);
        double[][] y =
        [
            .. Enumerable
                .Range(0, outputs)
                .Select(_ => Enumerable.Range(0, n).Select(_ => random.NextDouble()).ToArray()),
        ];
        double[] cost =
        [
            .. Enumerable
                .Range(0, n)
                .Select(i => 1 + y.Sum(column => column[i] * column[i]) + Normal.Sample(random, 0, noise)),
        ];
        return new Problem([cost, .. y], 1, new FitOptions());
    }

    /// <summary>
    /// Problem <paramref name="index"/> of the soak: any size, shape and direction, with the troubles of real data.
    /// </summary>
    public static Problem Varied(int index, double[][]? real = null)
    {
        var random = new RandomStream(2026, Purpose.Replication, index);
        var traits = new List<string>();
        bool Has(string trait, double chance)
        {
            bool has = random.NextDouble() < chance;
            traits.AddRange(has ? [trait] : []);
            return has;
        }
        int m = real?.Length ?? 2 + random.Next(Has("wide", 0.4) ? 9 : 4),
            inputs = real is null ? random.Next(Math.Min(m, 4)) : 1;
        int n =
            2
            + random.Next(
                Has("tiny", 0.15) ? 8
                : Has("large", 0.05) ? 300
                : 100
            );
        double[][] x = [.. Enumerable.Range(0, m).Select(_ => new double[n])];
        double skew = Has("skew", 0.4) ? 2 * random.NextDouble() : 0,
            noise = Has("exact", 0.08) ? 0 : Math.Pow(10, -3 * random.NextDouble()),
            power = Has("flat", 0.2) ? 1 : 2;
        for (int i = 0; i < n; i++)
        {
            double size = Math.Exp(Normal.Sample(random, 0, skew)),
                total = 0;
            for (int c = 1; c < m; c++)
            {
                x[c][i] = size * random.NextDouble();
                total += c < inputs ? -Math.Sqrt(x[c][i]) : Math.Pow(x[c][i], power);
            }
            x[0][i] = inputs > 0 ? total : -total;
            for (int c = 0, row = random.Next(real?[0].Length ?? 1); c < m; c++)
                x[c][i] = real?[c][row] ?? x[c][i] + noise * size * Normal.Sample(random, 0, 0.3);
        }

        void Change(double share, Func<double[], int, double> value)
        {
            for (int i = 1; i < n; i++)
            {
                if (random.NextDouble() < share)
                    Array.ForEach(x, column => column[i] = value(column, i));
            }
        }
        if (Has("ties", 0.2))
            Change(1, (column, i) => Math.Round(column[i] * 4) / 4);
        if (Has("zeros", 0.2))
            Change(1, (column, i) => random.NextDouble() < 0.3 ? 0 : column[i]);
        if (Has("duplicates", 0.15))
            Change(0.3, (column, i) => column[i / 2]);
        if (Has("near-duplicates", 0.15) && Math.Pow(10, -3 - 9 * random.NextDouble()) is var hair)
            Change(0.3, (column, i) => column[i / 2] * (1 + hair * Normal.Sample(random, 0, 1)));
        if (m > 2 && Has("collinear", 0.1))
            x[m - 1] = [.. x[m - 2].Select(value => 3 * value + 1)];
        if (Has("units", 0.3))
        {
            x =
            [
                .. x.Select(column =>
                    Math.Pow(10, random.Next(-6, 11)) is var unit
                        ? column.Select(value => value * unit).ToArray()
                        : column
                ),
            ];
        }
        foreach (double[] column in x.Where(column => column.Min() == column.Max()))
            column[0] += 1 + Math.Abs(column[0]);

        double zeros = Has("direction-zeros", 0.4) ? 0.5 : 0;
        double[] g = [.. x.Select(_ => random.NextDouble() < zeros ? 0 : 0.01 + random.NextDouble())];
        g[random.Next(m)] = 1;
        var options = new FitOptions
        {
            Direction =
                Has("median", 0.25) && Array.Exists(x[inputs..], column => Quantiles.Median(column) > column.Min())
                    ? Direction.Median
                    : Along(g),
            SlopeBound = inputs > 0 && Has("bound", 0.35) ? Math.Pow(2, random.Next(-3, 4)) : null,
        };
        return new Problem(x, inputs, options, $"#{index} n={n} m={m} inputs={inputs} {string.Join(' ', traits)}");
    }
}
