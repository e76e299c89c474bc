using MathNet.Numerics.LinearAlgebra;

namespace Sddf.Estimators.Fitting;

/// <summary>
/// Standard errors, intervals and tests of a context's coefficients. Whatever part of a column the fitted function
/// could absorb says nothing about its effect, so only the rest counts (Frisch and Waugh).
/// </summary>
internal sealed class ContextInference
{
    /// <summary>A leverage this near 1 is 1, and a share of a column this small is none, but for rounding.</summary>
    private const double Rounding = 1e-9;

    private readonly Fit _fit;
    private readonly Producers _producers;
    private readonly Flexibility _flexibility;

    /// <summary>The roots of the weights, by which every row below is multiplied.</summary>
    private readonly double[] _roots;

    public ContextInference(Fit fit, Flexibility flexibility)
    {
        _fit = fit;
        _flexibility = flexibility;
        _producers = Producers.Of(fit.Options.Ids, Count);
        double[] weights = fit.Options.RelativeWeights(fit.Sample) ?? [.. Enumerable.Repeat(1.0, Count)];
        _roots = Array.ConvertAll(weights, Math.Sqrt);
    }

    private int Count => _fit.Sample.Count;

    private IReadOnlyList<Variable> Columns => _fit.Options.Context;

    public ContextEffect[] Effects()
    {
        Variable[] terms = [.. _flexibility.Terms.Select(term => new Variable("", term))];
        var absorbed = BasisOf(terms);
        var whole = BasisOf([.. terms, .. Columns]);
        var context = Weighted(Columns.Select(column => column.Values));
        var rest = context - absorbed * absorbed.TransposeThisAndMultiply(context);

        bool isPlain = _flexibility.Freedom is null && !_producers.HaveRepeats;
        int freedom = _producers.HaveRepeats ? _producers.Count - 1 : Count - whole.ColumnCount;
        bool isIdentified = whole.ColumnCount == absorbed.ColumnCount + Columns.Count;
        if (!isIdentified || freedom < 1 || Count <= whole.ColumnCount)
            return [.. _fit.Model.Context];

        var errors = Weighted([_fit.LogResiduals ?? _fit.Residuals]).Column(0);
        var bread = rest.TransposeThisAndMultiply(rest).Inverse();
        var covariance = isPlain ? bread * (errors * errors / freedom) : bread * Meat(rest, errors, whole) * bread;

        // A shape constraint that binds pushes the coefficients, by about what the residuals still owe to the rest.
        var bias = bread * rest.TransposeThisAndMultiply(errors);
        covariance += bias.OuterProduct(bias);
        foreach (int column in isPlain ? [] : RestingOnOneProducer(context))
        {
            covariance.SetRow(column, Vector<double>.Build.Dense(Columns.Count, double.NaN));
            covariance.SetColumn(column, covariance.Row(column));
        }
        return new CoefficientTests(
            _fit.Model.Context,
            [.. Columns.Select(column => column.LevelOf)],
            covariance,
            freedom
        ).At(_fit.Options.Level);
    }

    private Matrix<double> Weighted(IEnumerable<IReadOnlyList<double>> columns) =>
        Matrix<double>.Build.DenseOfColumns(
            columns.Select(column => column.Zip(_roots, (value, root) => value * root))
        );

    /// <summary>An orthonormal basis of the intercept and some columns.</summary>
    private Matrix<double> BasisOf(IEnumerable<Variable> columns)
    {
        double[] intercept = [.. Enumerable.Repeat(1 / Vectors.Length(_roots), Count)];
        var centred = new ContextColumns(columns, Count, Array.ConvertAll(_roots, root => root * root));
        return Weighted([intercept, .. centred.Orthonormal]);
    }

    /// <summary>
    /// The sum over producers of the square of their scores (Liang and Zeger). A regression has the usual correction
    /// for few rows. A flexible function's residuals are too small, and it absorbs more of a column than its terms
    /// show: each by the share of the rows' freedom that it uses beyond them.
    /// </summary>
    private Matrix<double> Meat(Matrix<double> rest, Vector<double> errors, Matrix<double> basis)
    {
        double correction = (Count - 1.0) / (Count - basis.ColumnCount);
        if (_flexibility.Freedom is { } findFreedom)
        {
            var leverages = basis.PointwisePower(2).RowSums();
            errors -= basis * basis.TransposeThisAndMultiply(errors);
            errors = errors.PointwiseDivide((1 - leverages).PointwiseMaximum(Rounding));
            double used = Math.Clamp(double.MaxNumber(findFreedom(), 0) + Columns.Count, 0, Count - 1);
            correction = Math.Pow(Math.Max(1, (Count - basis.ColumnCount) / (Count - used)), 2);
        }
        var scores = Matrix<double>.Build.DenseOfColumnArrays(
            rest.EnumerateColumns().Select(column => _producers.Sums(column.PointwiseMultiply(errors)))
        );
        return scores.TransposeThisAndMultiply(scores) * (correction * _producers.Count / (_producers.Count - 1));
    }

    /// <summary>
    /// The columns of any mix that picks out one producer's rows. Their residuals then cancel, and say nothing of how
    /// another producer would differ.
    /// </summary>
    private HashSet<int> RestingOnOneProducer(Matrix<double> context)
    {
        var basis = BasisOf(Columns);
        var intercept = basis.Column(0);
        var centred = (context - intercept.OuterProduct(intercept * context)).NormalizeColumns(2);
        var toCoefficients =
            centred.TransposeThisAndMultiply(centred).Inverse() * centred.TransposeThisAndMultiply(basis);
        HashSet<int> columns = [];
        foreach (var rows in Enumerable.Range(0, Count).GroupBy(row => _producers.OfRow[row]))
        {
            var own = Matrix<double>.Build.DenseOfRowVectors(rows.Select(row => basis.Row(row)));
            if (own.FrobeniusNorm() < 1 - Rounding)
                continue;
            var eigen = own.TransposeThisAndMultiply(own).Evd(Symmetricity.Symmetric);
            var mixes = eigen.EigenVectors.EnumerateColumns().Where((_, at) => eigen.D[at, at] > 1 - Rounding);
            var parts = mixes.SelectMany(mix => (toCoefficients * mix).Index());
            columns.UnionWith(parts.Where(part => part.Item * part.Item > Rounding).Select(part => part.Index));
        }
        return columns;
    }
}
