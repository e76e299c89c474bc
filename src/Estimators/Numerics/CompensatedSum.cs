namespace Sddf.Estimators.Numerics;

/// <summary>
/// A sum of products that keeps each rounding error beside it, so that it is as good as one in twice the digits
/// (Ogita, Rump and Oishi 2005). It serves where large terms all but cancel.
/// </summary>
internal struct CompensatedSum(double first)
{
    private double _rounded = first;
    private double _errors;

    public readonly double Value => _rounded + _errors;

    public void AddProduct(double a, double b)
    {
        double product = a * b;
        double sum = _rounded + product;
        double added = sum - _rounded;
        _errors += Math.FusedMultiplyAdd(a, b, -product);
        _errors += (_rounded - (sum - added)) + (product - added);
        _rounded = sum;
    }
}
