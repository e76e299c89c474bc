namespace Sddf.Estimators.Economics;

/// <summary>What the slopes of any model's response say at a sample's rows.</summary>
internal static class Margins
{
    /// <summary>A slope this small in the unit cube is zero, within the solver's tolerance.</summary>
    private const double Negligible = 1e-6;

    /// <summary>The slope by a driver below which the solver cannot tell one from zero.</summary>
    public static double NegligibleSlope(Response response, int driver) =>
        Negligible * response.Cube.Range[response.Column] / response.Cube.Range[response.ColumnOf(driver)];

    /// <summary>
    /// The shares of the rows that lie above their most productive size, and of those at which the response falls with
    /// some driver. A row lies above where its cost grows faster than its size, or its output more slowly.
    /// </summary>
    public static (double AboveMpss, double WithNegativeSlope) SharesOfRows(Model model, Sample sample)
    {
        var response = model.Response!;
        int above = 0;
        int negative = 0;
        var slopes = new double[response.Drivers];
        for (int row = 0; row < sample.Count; row++)
        {
            double[] drivers = response.DriversOf<double>(sample.Row(row));
            double value = model.Value(response, drivers, slopes);
            if (response.IsInput ? value < Vectors.Dot(slopes, drivers) : value > Vectors.Dot(slopes, drivers))
                above++;
            if (slopes.Where((slope, driver) => slope < -NegligibleSlope(response, driver)).Any())
                negative++;
        }
        return ((double)above / sample.Count, (double)negative / sample.Count);
    }
}
