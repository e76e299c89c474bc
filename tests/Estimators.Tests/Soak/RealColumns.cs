namespace Sddf.Estimators.Tests;

/// <summary>The cost and outputs of the real files, from whose rows the soak draws.</summary>
internal static class RealColumns
{
    public static double[][] California() =>
        Of(
            "california-hospitals-uncleaned.csv",
            ["cost", "discharges", "outpatient_visits", "inpatient_surgeries", "outpatient_surgeries"]
        );

    public static double[][] Us() =>
        Of(
            "us-hospitals.csv",
            ["cost", "medicare_discharges", "medicaid_discharges", "other_discharges", "outpatient_charges"]
        );

    private static double[][] Of(string file, string[] names)
    {
        var rows = Csv.Shared($"data/{file}").Where(row => names.All(name => row[name] != "")).ToArray();
        return [.. names.Select(name => rows.Column(name).Values.ToArray())];
    }
}
