namespace Sddf.Estimators.Convex;

/// <summary>What in a problem can leave it without an optimum, or without one that doubles can certify.</summary>
internal static class Obstacle
{
    /// <summary>An origin this many ranges away makes a slope's last digit a tenth of the tolerance.</summary>
    private const double FarOrigin = 1e6;

    /// <summary>Planes through the origin cannot be held to the log errors of a response that spans more.</summary>
    private const double WidestSpan = 1e5;

    /// <summary>Rows that agree to this share of each value need huge slopes or multipliers to be told apart.</summary>
    private const double AllButEqual = 1e-5;

    /// <summary>A sentence for a fit that did not converge; null if no known cause applies.</summary>
    /// <param name="formulation">The problem.</param>
    /// <param name="runawayContext">The context's column, if any, whose coefficient has no limit.</param>
    public static string? In(Formulation formulation, int? runawayContext) =>
        RunawayContext(formulation, runawayContext)
        ?? ColumnThatHardlyVaries(formulation)
        ?? ResponseThatSpansTooMuch(formulation)
        ?? RowsThatAllButTie(formulation.Sample.Columns)
        ?? ContextInLogs(formulation);

    private static string? RunawayContext(Formulation formulation, int? runaway) =>
        runaway is { } column
            ? $"The data set no limit to the coefficient of '{formulation.Options.Context[column].Name}': the frontier "
                + "cancels its effect, and fits no worse when that is hundreds of times larger. Leave that column out."
            : null;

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

    private static string? RowsThatAllButTie(double[][] columns)
    {
        static bool Agree(double[] column, int a, int b) =>
            Math.Abs(column[a] - column[b]) <= AllButEqual * Math.Abs(column[a]);
        bool AreTwins(int a, int b) =>
            columns.All(column => Agree(column, a, b)) && columns.Any(column => column[a] != column[b]);

        int[] rows = [.. Enumerable.Range(0, columns[0].Length).OrderBy(row => columns[0][row])];
        bool HasTwin(int at) =>
            rows.Skip(at + 1).TakeWhile(row => Agree(columns[0], rows[at], row)).Any(row => AreTwins(rows[at], row));

        return Enumerable.Range(0, rows.Length).Any(HasTwin)
            ? "Some rows agree to five digits without being equal, and can hold each other's slopes. "
                + "Try the data rounded to five digits."
            : null;
    }

    private static string? ContextInLogs(Formulation formulation) =>
        formulation is { Response: not null, Options.Context.Count: > 0 }
            ? "With proportional noise there may be no optimum, if the frontier can cancel a context's effect "
                + "however large that grows. Try fewer context columns, or more rows."
            : null;
}
