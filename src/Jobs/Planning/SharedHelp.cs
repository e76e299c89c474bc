namespace Sddf.Jobs.Planning;

/// <summary>The help of the settings that several kinds of job have.</summary>
internal static class SharedHelp
{
    public const string By = "Fit each value of this column, such as each year, on its own.";
    public const string Currency = "The sign that reports put before a cost, such as $, € or CHF.";
    public const string Deflator = "A price index, by which the one input, the cost, is divided.";
    public const string Level = "How often an interval is to hold the truth. Default 0.9.";
    public const string Name = "The column with each producer's name, which reports show beside its id.";
    public const string Overwrite = "Replace files in the way that sddf did not write, or that have been changed.";
    public const string Prices = "Input prices. Cost is of degree one in them, and their shares are estimated.";
}
