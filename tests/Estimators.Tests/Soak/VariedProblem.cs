using MathNet.Numerics.Distributions;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Tests;

/// <summary>
/// Draws the soak's problems: any size, shape and direction, with the troubles of real data. Other tests name problems
/// by their index, so new draws come after all the others.
/// </summary>
internal sealed class VariedProblem
{
    private readonly RandomStream _random;
    private readonly List<string> _traits = [];
    private readonly int _index;
    private readonly int _inputs;
    private readonly int _rows;
    private readonly double[][] _columns;

    /// <param name="index">Which problem.</param>
    /// <param name="real">A cost and outputs to take rows from, in place of synthetic ones.</param>
    /// <param name="moreRows">Rows beyond those that are drawn.</param>
    public VariedProblem(int index, double[][]? real = null, int moreRows = 0)
    {
        _index = index;
        _random = new RandomStream(2026, Purpose.Replication, index);
        int variables = real?.Length ?? 2 + _random.Next(Has("wide", 0.4) ? 9 : 4);
        _inputs = real is null ? _random.Next(Math.Min(variables, 4)) : 1;
        _rows = moreRows + 2 + _random.Next(MostExtraRows());
        _columns = Problem.Many(variables, _ => new double[_rows]);
        Fill(real);
        AddTroubles();
    }

    private int Variables => _columns.Length;

    /// <summary>With a direction, and perhaps a slope bound.</summary>
    public Problem Plain()
    {
        double zeros = Has("direction-zeros", 0.4) ? 0.5 : 0;
        double[] g = DrawDirection(zeros);
        bool byMedian =
            Has("median", 0.25) && _columns[_inputs..].Any(column => Quantiles.Median(column) > column.Min());
        double? bound = _inputs > 0 && Has("bound", 0.35) ? Math.Pow(2, _random.Next(-3, 4)) : null;
        return With(new FitOptions { Direction = byMedian ? Direction.Median : Problem.Along(g), SlopeBound = bound });
    }

    /// <summary>With any of weights, context, constant returns, and groups or shrinkage as well.</summary>
    public Problem WithOptions()
    {
        var options = Plain().Options;
        if (Has("weights", 0.4))
            options = options with { Weights = DrawWeights() };
        if (_rows > 4 && Has("context", 0.35))
            options = options with { Context = Problem.Many(1 + _random.Next(3), DrawContext) };
        if (_inputs > 0 && Has("constant-returns", 0.35))
            options = options with { Returns = Returns.Constant };
        if (Has("groups", 0.25))
            options = WithGroups(options);
        else if (Has("shrinkage", 0.4))
            options = options with { Shrinkage = Math.Pow(10, _random.Next(-4, 3)) };
        return With(options);
    }

    /// <summary>With proportional noise in a positive cost or single output, and any options but groups.</summary>
    public Problem Proportional()
    {
        var problem = WithOptions();
        int inputs = _inputs == 1 ? 1 : Variables - 1;
        int response = _inputs == 1 ? 0 : inputs;
        MakePositive(response);

        // A plane through the origin gives a positive response only to rows that have something else.
        for (int c = 0; c < Variables && problem.Options.Returns == Returns.Constant; c++)
            MakePositive(c);

        double[] g = Has("response-alone", 0.4) ? new double[Variables] : DrawDirection(0.2);
        g[response] = 1;
        if (inputs == 1 && response != 0)
            g[0] = 0;
        var options = problem.Options with { Noise = Noise.Proportional, Direction = Problem.Along(g), Groups = null };
        return With(options) with { Inputs = inputs };
    }

    /// <summary>Any of the above, at a τ from 0.01 to 0.99.</summary>
    public Problem Tilted(Estimator estimator)
    {
        var problem = (_index % 3) switch
        {
            0 => Plain(),
            1 => WithOptions(),
            _ => Proportional(),
        };
        double tau = _random.Next(1, 100) / 100.0;
        return problem with
        {
            Estimator = estimator,
            Options = problem.Options with { Tau = tau },
            Traits = $"{problem.Traits} {estimator} {tau}",
        };
    }

    private Problem With(FitOptions options) =>
        new(
            _columns,
            _inputs,
            options,
            $"#{_index} n={_rows} m={Variables} inputs={_inputs} {string.Join(' ', _traits)}"
        );

    private void MakePositive(int column)
    {
        double low = _columns[column].Min();
        if (low > 0)
            return;
        double least = (_columns[column].Max() - low) * Math.Pow(10, 1 - 4 * _random.NextDouble());
        _columns[column] = [.. _columns[column].Select(value => value - low + least)];
    }

    private bool Has(string trait, double chance)
    {
        bool has = _random.NextDouble() < chance;
        if (has)
            _traits.Add(trait);
        return has;
    }

    private int MostExtraRows()
    {
        if (Has("tiny", 0.15))
            return 8;
        return Has("large", 0.05) ? 300 : 100;
    }

    private void Fill(double[][]? real)
    {
        double skew = Has("skew", 0.4) ? 2 * _random.NextDouble() : 0;
        double noise = Has("exact", 0.08) ? 0 : Math.Pow(10, -3 * _random.NextDouble());
        double power = Has("flat", 0.2) ? 1 : 2;
        for (int i = 0; i < _rows; i++)
        {
            double size = Math.Exp(Normal.Sample(_random, 0, skew));
            double total = 0;
            for (int c = 1; c < Variables; c++)
            {
                _columns[c][i] = size * _random.NextDouble();
                total += c < _inputs ? -Math.Sqrt(_columns[c][i]) : Math.Pow(_columns[c][i], power);
            }
            _columns[0][i] = _inputs > 0 ? total : -total;
            int realRow = _random.Next(real?[0].Length ?? 1);
            for (int c = 0; c < Variables; c++)
                _columns[c][i] = real?[c][realRow] ?? _columns[c][i] + noise * size * Normal.Sample(_random, 0, 0.3);
        }
    }

    private void AddTroubles()
    {
        if (Has("ties", 0.2))
            ChangeRows(1, (column, i) => Math.Round(column[i] * 4) / 4);
        if (Has("zeros", 0.2))
            ChangeRows(1, (column, i) => _random.NextDouble() < 0.3 ? 0 : column[i]);
        if (Has("duplicates", 0.15))
            ChangeRows(0.3, (column, i) => column[i / 2]);
        if (Has("near-duplicates", 0.15))
        {
            double hair = Math.Pow(10, -3 - 9 * _random.NextDouble());
            ChangeRows(0.3, (column, i) => column[i / 2] * (1 + hair * Normal.Sample(_random, 0, 1)));
        }
        if (Variables > 2 && Has("collinear", 0.1))
            _columns[^1] = [.. _columns[^2].Select(value => 3 * value + 1)];
        if (Has("units", 0.3))
        {
            for (int c = 0; c < Variables; c++)
            {
                double unit = Math.Pow(10, _random.Next(-6, 11));
                _columns[c] = [.. _columns[c].Select(value => value * unit)];
            }
        }
        foreach (double[] constant in _columns.Where(column => column.Min() == column.Max()))
            constant[0] += 1 + Math.Abs(constant[0]);
    }

    private void ChangeRows(double share, Func<double[], int, double> value)
    {
        for (int i = 1; i < _rows; i++)
        {
            if (_random.NextDouble() >= share)
                continue;
            foreach (double[] column in _columns)
                column[i] = value(column, i);
        }
    }

    private double[] DrawDirection(double shareOfZeros)
    {
        double[] g = Problem.Many(Variables, _ =>
            _random.NextDouble() < shareOfZeros ? 0 : 0.01 + _random.NextDouble()
        );
        g[_random.Next(Variables)] = 1;
        return g;
    }

    private Variable DrawWeights()
    {
        double spread = 2 * _random.NextDouble();
        return new Variable("w", Problem.Many(_rows, _ => LogNormal.Sample(_random, 0, spread)));
    }

    /// <summary>First an indicator, then a column that goes with the last variable, then plain noise.</summary>
    private Variable DrawContext(int kind)
    {
        double[] last = _columns[^1];
        double range = last.Max() - last.Min();
        double Value(int i) =>
            kind switch
            {
                0 => i % 2,
                1 => last[i] / range + Normal.Sample(_random, 0, 0.2),
                _ => Normal.Sample(_random, 50, 10),
            };

        return new Variable($"c{kind}", Problem.Many(_rows, Value));
    }

    /// <summary>
    /// Two directions of length 1 always share a plane, which makes the problem feasible. Under a slope bound they may
    /// not, so the bound is dropped then.
    /// </summary>
    private FitOptions WithGroups(FitOptions options)
    {
        double[] first = Numerics.Vectors.Unit(DrawDirection(0.2));
        double[] second = Numerics.Vectors.Unit(DrawDirection(0.2));
        double[] gains =
        [
            .. Checker
                .Edges(Variables, _inputs, options.SlopeBound)
                .Select(edge => Checker.Dot(first, edge) - Checker.Dot(second, edge)),
        ];
        var directions = new Dictionary<string, Direction>
        {
            ["a"] = Problem.Along(first),
            ["b"] = Problem.Along(second),
        };
        string[] labels = Problem.Many(_rows, i => i == 0 || (i > 1 && _random.Next(2) == 0) ? "a" : "b");
        return options with
        {
            Direction = Direction.Median,
            Groups = new GroupDirections(labels, directions),
            SlopeBound = gains.Min() < 0 && gains.Max() > 0 ? options.SlopeBound : null,
        };
    }
}
