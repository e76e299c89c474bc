namespace Sddf.Estimators.Parametric;

/// <summary>
/// A stochastic frontier's regression as the literature prints it: logarithms that are not centred, and halved squares.
/// Cost is of degree one in any prices, so it and they are all taken over the last of them.
/// </summary>
internal sealed class FrontierTerms
{
    private readonly Response _response;
    private readonly (int First, int Second)[] _pairs;

    public FrontierTerms(Sample sample, FitOptions options)
    {
        _response = Response.Only(sample.Cube)!;
        string[] names = _response.DriversOf<string>(sample.Cube.Names);
        double[][] logs = Array.ConvertAll(_response.DriversOf<double[]>(sample.Columns), column =>
            Array.ConvertAll(column, Math.Log)
        );
        _pairs = PairsOf(logs.Length, options.Form);
        Variable Product((int First, int Second) pair)
        {
            var (a, b) = pair;
            double[] product = [.. logs[a].Zip(logs[b], (x, y) => x * y)];
            return a == b
                ? new($"half_ln_{names[a]}_sq", Vectors.Scaled(product, 0.5))
                : new($"ln_{names[a]}_x_ln_{names[b]}", product);
        }
        Shape = [.. names.Zip(logs, (name, values) => new Variable($"ln_{name}", values)), .. _pairs.Select(Product)];

        Numeraire = options.Context.LastOrDefault(column => column.IsPrice);
        double[] Real(IEnumerable<double> values) =>
            [.. values.Select((log, row) => log - (Numeraire?.Values[row] ?? 0))];
        Context =
        [
            .. options
                .Context.Where(column => column != Numeraire)
                .Select(column => column.IsPrice ? column with { Values = Real(column.Values) } : column),
        ];
        Target = Real(sample.Columns[_response.Column].Select(value => Math.Log(value)));
    }

    /// <summary>The terms in the drivers. The intercept comes before them.</summary>
    public Variable[] Shape { get; }

    /// <summary>The terms after those.</summary>
    public Variable[] Context { get; }

    /// <summary>The price that has no term; null if there are no prices.</summary>
    public Variable? Numeraire { get; }

    public double[] Target { get; }

    public static (int First, int Second)[] PairsOf(int drivers, FunctionalForm form) =>
        [
            .. from a in Enumerable.Range(0, form == FunctionalForm.Translog ? drivers : 0)
            from b in Enumerable.Range(a, drivers - a)
            select (a, b),
        ];

    /// <summary>
    /// The coefficients of a <see cref="TranslogModel"/>, whose logarithms count from the middle of their ranges.
    /// </summary>
    /// <param name="intercept">With the context at its mean.</param>
    /// <param name="shape">Those of <see cref="Shape"/>.</param>
    public double[] Centred(double intercept, double[] shape)
    {
        double[] middles =
        [
            .. Enumerable
                .Range(0, _response.Drivers)
                .Select(driver => Math.Log(TranslogModel.MiddleOf(_response.Cube, _response.ColumnOf(driver)))),
        ];
        double[] slopes = shape[..middles.Length];
        intercept += Vectors.Dot(slopes, middles);
        var products = new double[middles.Length * (middles.Length + 1) / 2];
        foreach (var ((a, b), printed) in _pairs.Zip(shape[middles.Length..]))
        {
            double coefficient = a == b ? printed / 2 : printed;
            products[b * (b + 1) / 2 + a] = coefficient;
            intercept += coefficient * middles[a] * middles[b];
            slopes[a] += coefficient * middles[b];
            slopes[b] += coefficient * middles[a];
        }
        return [intercept, .. slopes, .. products];
    }
}
