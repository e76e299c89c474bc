using System.Globalization;
using System.Numerics;
using Sddf.Estimators.Solver;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Tests;

/// <summary>
/// Proves a fit optimal with none of the solver's arithmetic. It checks every constraint, and bounds the objective from
/// below by weak duality. The multipliers come from the solver, but any that are not negative give a true bound.
/// With proportional noise the bound is that of the log errors' tangents at the fit, which proves it stationary.
/// </summary>
internal sealed class Checker
{
    public const double MostViolation = 1e-8;
    public const double MostGap = 1e-6;

    private readonly Problem _problem;
    private readonly Fit _fit;
    private readonly FitOptions _options;
    private readonly double[] _range;
    private readonly double[] _origin;
    private readonly double[] _weights;
    private readonly double[][] _points;
    private readonly double[][] _slopes;
    private readonly double[][] _directions;

    /// <summary>Each row's distance from the frontier: its residual and its context's terms.</summary>
    private readonly double[] _distances;

    /// <summary>What the loss is taken of, and how far a row's distance moves with it.</summary>
    private readonly double[] _errors;
    private readonly double[] _rates;
    private readonly double[] _anchor;
    private readonly double _shrinkage;

    public Checker(Problem problem, Fit fit)
    {
        _problem = problem;
        _fit = fit;
        _options = problem.Options;
        _range = [.. problem.Columns.Select(column => column.Max() - column.Min())];
        double[] low = [.. problem.Columns.Select(column => column.Min())];
        double[] InCube(double[] row) =>
            [.. row.Select((value, c) => (c < problem.Inputs ? 1 : -1) * (value - low[c]) / _range[c])];

        _origin = InCube(new double[low.Length]);
        _points = Each(row => InCube(problem.Row(row)));
        _slopes = Each(row => SlopesOf(fit, row));
        _directions = Each(DirectionOf);
        bool inLogs = _options.Noise == Noise.Proportional;
        _distances = Each(row => fit.Residuals[row] + (inLogs ? 0 : ContextTerms(row).Sum()));
        _errors = Each(row => inLogs ? LogError(row) : fit.Residuals[row]);
        _rates = Each(row => inLogs ? FittedResponse(row) / StepOfResponse : 1);

        double meanWeight = _options.Weights?.Values.Average() ?? 1;
        _weights = Each(row => (_options.Weights?.Values[row] ?? 1) / meanWeight);
        _shrinkage = _options.Shrinkage / meanWeight;
        var linear = new FitOptions { Direction = _options.Direction, Weights = _options.Weights };
        _anchor = _shrinkage > 0 ? SlopesOf(LinearDdf.Fit(problem.Sample, linear), 0) : new double[low.Length];
    }

    private IEnumerable<int> Rows => Enumerable.Range(0, _problem.Rows);

    private bool IsQuantile => _problem.Estimator == ConvexQuantile.Estimator;

    private int Response => _problem.Inputs == 1 && _directions[0][0] > 0 ? 0 : _problem.Inputs;

    /// <summary>What a distance of 1 takes off the response.</summary>
    private double StepOfResponse =>
        (Response < _problem.Inputs ? 1 : -1) * _directions[0][Response] * _range[Response];

    /// <summary>What is wrong with the problem's fit; null if it is certified, and the certificate is true.</summary>
    public static string? Fault(Problem problem)
    {
        var fit = problem.Fit();
        var checker = new Checker(problem, fit);
        double violation = checker.Violation();
        double gap = checker.Gap();
        if (fit.Certificate.Status == FitStatus.Optimal && violation <= MostViolation && gap <= MostGap)
            return null;
        var claim = fit.Certificate;
        return $"{problem.Traits}: {claim.Status} in {claim.Iterations}, gap {claim.RelativeGap:E1}, "
            + $"violation {claim.MaxViolation:E1}; checked gap {gap:E1}, violation {violation:E1}";
    }

    /// <summary>The extreme rays of the cone of slopes.</summary>
    public static IEnumerable<double[]> Edges(int variables, int inputs, double? slopeBound)
    {
        double[] Axis(int axis) => Problem.Many(variables, c => c == axis ? 1.0 : 0);
        if (slopeBound is not { } bound)
            return Problem.Many(variables, Axis);

        // An input's axis, with each output's slope at zero or at the bound.
        return from input in Enumerable.Range(0, inputs)
            from corner in Enumerable.Range(0, 1 << (variables - inputs))
            select Problem.Many(variables, c => c < inputs ? Axis(input)[c] : bound * ((corner >> (c - inputs)) & 1));
    }

    public static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int c = 0; c < a.Length; c++)
            sum += a[c] * b[c];
        return sum;
    }

    public double Violation() => Rows.Max(plane => Math.Max(SlopeViolation(plane), PairViolation(plane)));

    /// <summary>
    /// Where the first multipliers prove too little, more accurate ones may prove more about the same fit.
    /// </summary>
    public double Gap()
    {
        var witness = Witness(margin: 0.5);
        double gap = GapBy(witness, isThorough: false);
        gap = gap <= MostGap ? gap : GapBy(witness, isThorough: true);
        return gap <= MostGap ? gap : double.MinNumber(gap, GapBy(Witness(margin: 1e-3), isThorough: true));
    }

    private static double[] Less(double[] a, double[] b) => [.. a.Zip(b, (x, y) => x - y)];

    private T[] Each<T>(Func<int, T> make) => Problem.Many(_problem.Rows, make);

    private double[] SlopesOf(Fit fit, int row) => [.. fit.Plane(row).Slopes.Select((slope, c) => slope * _range[c])];

    private double[] DirectionOf(int row)
    {
        if (_options.Groups is not { } groups)
            return [.. _fit.Model.Direction];
        var components = groups.Directions[groups.Labels[row]].Name.Split(',').Select(part => part.Split('=')[1]);
        double[] g = [.. components.Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        return [.. g.Select(value => value / Math.Sqrt(Dot(g, g)))];
    }

    private double FittedResponse(int row) => _problem.Columns[Response][row] - _distances[row] * StepOfResponse;

    private double LogError(int row) =>
        Math.Log(_problem.Columns[Response][row] / FittedResponse(row)) - ContextTerms(row).Sum();

    private IEnumerable<double> ContextTerms(int row) =>
        _fit.Context.Zip(_options.Context, (effect, column) => effect.Coefficient * (column.Values[row] - effect.Mean));

    private double SlopeViolation(int plane)
    {
        double[] w = _slopes[plane];
        double violation = Math.Max(-w.Min(), Math.Abs(Dot(_directions[plane], w) - 1));
        if (_options.SlopeBound is { } bound)
        {
            double excess = w[_problem.Inputs..].Max() - bound * w[.._problem.Inputs].Sum();
            violation = Math.Max(violation, excess / Math.Max(1, bound));
        }
        if (_options.Returns == Returns.Constant)
            violation = Math.Max(violation, MissOfOrigin(plane));
        return violation;
    }

    /// <summary>In whole numbers, since the terms can be 1e12 times the miss.</summary>
    private double MissOfOrigin(int plane)
    {
        const int Bits = 200;
        static BigInteger Whole(double value) => new(Math.ScaleB(value, Bits));
        var miss = Whole(_distances[plane]) * Whole(1);
        foreach (var (c, slope) in _fit.Plane(plane).Slopes.Index())
            miss += Whole(c < _problem.Inputs ? -slope : slope) * Whole(_problem.Columns[c][plane]);
        return Math.Abs(Math.ScaleB((double)miss, -2 * Bits));
    }

    private double PairViolation(int plane)
    {
        double worst = 0;
        for (int row = 0; row < _points.Length; row++)
        {
            // A slope has been rounded on its way to the data's units and back, which shows once it passes 1e7.
            double rise = 0;
            for (int c = 0; c < _range.Length; c++)
            {
                double step = _points[row][c] - _points[plane][c];
                rise += _slopes[plane][c] * (step + 1e-15 * Math.Abs(step));
            }
            worst = Math.Max(worst, _distances[row] - _distances[plane] - rise);
        }
        return worst;
    }

    /// <summary>The weight of an error's side. A log error in an output is positive outside the frontier.</summary>
    private double Tilt(double error)
    {
        if (_options.Tau is not { } tau)
            return 1;
        return error * _rates[0] < 0 ? tau : 1 - tau;
    }

    private double LossOf(double error) => Tilt(error) * (IsQuantile ? Math.Abs(error) : error * error);

    /// <summary>The most of price·e less half the loss of e. A quantile's error may grow by 1 from the fit's.</summary>
    private double MostGain(double price, double error) =>
        IsQuantile
            ? Math.Max(0, Math.Abs(price) - Tilt(price) / 2) * (Math.Abs(error) + 1)
            : price * price / (2 * Tilt(price));

    private double Penalty(double[] slopes) => _shrinkage * Dot(Less(slopes, _anchor), Less(slopes, _anchor));

    private ShapeSolution Witness(double margin) =>
        ShapeSolver.Solve(
            ((ShapeEstimator)_problem.Estimator).Formulate(_fit.Sample, _fit.Options).Problem,
            new SolverSettings { KeepMultipliers = true, Margin = margin },
            default
        );

    private double GapBy(ShapeSolution witness, bool isThorough)
    {
        double objective = Rows.Sum(row => _weights[row] * LossOf(_errors[row]) + Penalty(_slopes[row]));
        double floor = (IsQuantile ? 1e-4 : 1e-8) * _problem.Rows;
        return (objective - Math.Max(0, 2 * DualBound(witness, isThorough))) / Math.Max(objective, floor);
    }

    /// <summary>
    /// The least of half the objective plus <c>Σλ(εᵢ − εⱼ − wⱼ'(zᵢ − zⱼ))</c>, in which the origin is a point with
    /// ε = 0 and a multiplier of either sign.
    /// </summary>
    private double DualBound(ShapeSolution witness, bool isThorough)
    {
        double[] flow = new double[_problem.Rows];
        double[][] pull = Each(_ => new double[_range.Length]);
        foreach (var (plane, point, value) in witness.Multipliers)
        {
            bool isOrigin = point == Multiplier.Origin;
            if (!isOrigin && value <= 0)
                continue;
            if (!isOrigin)
                flow[point] += value;
            flow[plane] -= value;
            double[] step = Less(isOrigin ? _origin : _points[point], _points[plane]);
            for (int c = 0; c < step.Length; c++)
                pull[plane][c] += value * step[c];
        }

        double[] onErrors = Each(row => flow[row] * _rates[row]);
        double bound =
            Rows.Sum(row => flow[row] * (_distances[row] - _rates[row] * _errors[row])) + LeastOverContext(onErrors);
        foreach (int[] alike in AlikeRows())
        {
            double weight = alike.Sum(row => _weights[row]);
            bound -= weight * MostGain(-alike.Sum(row => onErrors[row]) / weight, _errors[alike[0]]);
            double[] together = Problem.Many(_range.Length, c => alike.Sum(row => pull[row][c]));
            double least = LeastOverSlopes(alike, together, witness.SlopesAt(alike[0]).ToArray());
            bound += isThorough && _shrinkage > 0 ? Math.Max(least, LeastOverShrunkSlopes(alike, together)) : least;
        }
        return bound;
    }

    /// <summary>
    /// Rows that are equal in all respects, to 36 bits, have equal residuals and slopes, so they count as one.
    /// </summary>
    private IEnumerable<int[]> AlikeRows()
    {
        static long Digits(double value) => (BitConverter.DoubleToInt64Bits(Math.Abs(value)) + (1 << 15)) >> 16;
        string Key(int row) =>
            _options.Context.Count > 0
                ? $"{row}"
                : $"{_options.Groups?.Labels[row]} {string.Join(' ', _points[row].Select(Digits))}";
        return Rows.GroupBy(Key).Select(rows => rows.ToArray());
    }

    /// <summary>
    /// Each coefficient may move by its own size, and by that of the residuals. For squared log errors, which are
    /// checked to first order, it is enough that moving a coefficient alone gains nothing.
    /// </summary>
    private double LeastOverContext(double[] flow)
    {
        double residual = Math.Sqrt(_errors.Average(value => value * value));
        double least = 0;
        foreach (var (effect, column) in _fit.Context.Zip(_options.Context))
        {
            double[] centred = Each(row => column.Values[row] - effect.Mean);
            double reach = Math.Abs(effect.Coefficient) + residual / centred.Max(Math.Abs);
            double[] weighted = Each(row => _weights[row] * centred[row]);
            least -=
                _options.Noise == Noise.Additive || _options.Tau is not null
                    ? reach * Math.Abs(Dot(flow, centred))
                    : Math.Pow(Dot(weighted, _errors), 2) / (2 * Dot(weighted, centred));
        }
        return least;
    }

    /// <summary>
    /// The same least with the penalty kept whole and the slopes' own constraints priced. Any prices give a true bound,
    /// and Hildreth's method closes in on the best.
    /// </summary>
    private double LeastOverShrunkSlopes(int[] alike, double[] pull)
    {
        double[] w = [.. _anchor.Zip(pull, (anchor, force) => anchor + force / (alike.Length * _shrinkage))];
        double[][] normals =
        [
            _directions[alike[0]],
            .. SlopeSet.ConeOf(w.Length, _problem.Inputs, _options.SlopeBound),
        ];
        var multipliers = new double[normals.Length];
        for (int step = 0; step < 2000 * normals.Length; step++)
        {
            int at = step % normals.Length;
            double change = at == 0 ? 1 - Dot(normals[at], w) : Math.Max(-multipliers[at], -Dot(normals[at], w));
            multipliers[at] += change;
            for (int c = 0; c < w.Length; c++)
                w[c] += change * normals[at][c];
        }
        double priced = normals.Select((normal, at) => multipliers[at] * Dot(normal, w)).Sum() - multipliers[0];
        return alike.Length * (Penalty(w) / 2 - _shrinkage * priced) - Dot(pull, w);
    }

    /// <summary>
    /// The penalty lies above its tangent at any slopes, which leaves a linear programme over the edges.
    /// </summary>
    private double LeastOverSlopes(int[] alike, double[] pull, double[] tangentAt)
    {
        double[] g = _directions[alike[0]];
        double[] tangent = [.. Less(tangentAt, _anchor).Select(away => alike.Length * _shrinkage * away)];
        double[] net = Less(pull, tangent);
        var edges = Edges(_range.Length, _problem.Inputs, _options.SlopeBound).ToLookup(edge => Dot(g, edge) > 1e-4);

        // Along an edge that the direction limits to 1e4 or not at all, slopes are bounded by twice the fit's.
        double limited = edges[true].Max(edge => Dot(net, edge) / Dot(g, edge));
        double GainOverLimited(double[] edge) => Math.Max(0, Dot(net, edge) - limited * Dot(g, edge));
        double unlimited = edges[false].Sum(edge => GainOverLimited(edge) * 2 * (1 + Dot(_slopes[alike[0]], edge)));
        return alike.Length * Penalty(tangentAt) / 2 - Dot(tangent, tangentAt) - limited - unlimited;
    }
}
