namespace Sddf.Estimators;

/// <summary>What in a problem can leave it without an optimum, or without one that doubles can certify.</summary>
internal static class Obstacle
{
    /// <summary>An origin this many ranges away makes a slope's last digit a tenth of the tolerance.</summary>
    private const double FarOrigin = 1e6;

    /// <summary>Planes through the origin cannot be held to the log errors of a response that spans more.</summary>
    private const double WidestSpan = 1e5;

    /// <summary>A sentence for a fit that did not converge; null if no known cause applies.</summary>
    public static string? In(Formulation formulation) =>
        ColumnThatHardlyVaries(formulation) ?? ResponseThatSpansTooMuch(formulation) ?? ContextInLogs(formulation);

    private static string? ColumnThatHardlyVaries(Formulation formulation)
    {
        double[] origin = formulation.Problem.Origin ?? [];
        int column = Array.FindIndex(origin, coordinate => Math.Abs(coordinate) > FarOrigin);
        return column < 0
            ? null
            : $"Column '{formulation.Sample.Names[column]}' varies by less than a millionth of its size, "
                + "which is too little to certify constant returns.";
    }

    private static string? ResponseThatSpansTooMuch(Formulation formulation)
    {
        if (formulation is not { Options.Returns: Returns.Constant, Response: { } response })
            return null;
        double[] values = formulation.Sample.Columns[response.Column];
        return values.Max() > WidestSpan * values.Min()
            ? $"The largest '{response.Name}' is over {WidestSpan:N0} times the smallest, which is too much for "
                + "proportional noise under constant returns. Check the smallest rows."
            : null;
    }

    private static string? ContextInLogs(Formulation formulation) =>
        formulation is { Response: not null, Context: not null }
            ? "With proportional noise there may be no optimum, if the frontier can cancel a context's effect "
                + "however large that grows. Try fewer context columns, or more rows."
            : null;
}
