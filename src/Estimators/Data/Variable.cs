namespace Sddf.Estimators;

/// <summary>A named column of numbers.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Values">One value an observation.</param>
public sealed record Variable(string Name, IReadOnlyList<double> Values)
{
    /// <summary>For an indicator, the text column of whose values it marks one.</summary>
    internal Effects? LevelOf { get; init; }

    /// <summary>In a context, whether its values are the logarithms of an input price.</summary>
    internal bool IsPrice { get; init; }

    internal Variable Among(int[] rows) => this with { Values = Array.ConvertAll(rows, row => Values[row]) };

    /// <summary>The square of a larger value would overflow.</summary>
    private const double Largest = 1e150;

    /// <exception cref="InputException">It is not positive throughout.</exception>
    internal void CheckIsPrice(int count, Func<int, string> nameOfRow)
    {
        if (Array.FindIndex(Checked(count), price => price <= 0) is >= 0 and var row)
            throw new InputException($"The price '{Name}' is {Values[row]} in {nameOfRow(row)}; it must be positive.");
    }

    /// <summary>A copy of the values, checked to be finite and as many as the sample's rows.</summary>
    internal double[] Checked(int count)
    {
        if (Values.Count != count)
            throw new InputException($"Column '{Name}' has {Values.Count} values, but the sample has {count} rows.");
        double[] values = [.. Values];
        for (int row = 0; row < count; row++)
        {
            if (!(Math.Abs(values[row]) <= Largest))
            {
                throw new InputException(
                    $"Column '{Name}' holds {values[row]} in observation {row + 1}; "
                        + "values must be finite and at most 1e150 in size."
                );
            }
        }
        return values;
    }
}
