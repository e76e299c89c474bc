using Sddf.Tables;

namespace Sddf.Jobs.Planning;

internal static class Periods
{
    /// <summary>
    /// Lays out each period's work from its place, name and rows, naming the period in any complaint.
    /// </summary>
    public static List<T> Map<T>(Panel panel, string? by, Func<int, string, Panel, T> layOut)
    {
        int count = by is null ? 1 : panel.Labels[by].Distinct().Count();
        if (count > Effects.MostLevels)
            throw new InputException($"--by {by} gives {count:N0} periods; the limit is {Effects.MostLevels}.");

        List<T> periods = [];
        foreach (var (name, rows) in panel.Split(by))
        {
            try
            {
                periods.Add(layOut(periods.Count, name, rows with { Warnings = [] }));
            }
            catch (InputException error) when (by is not null)
            {
                throw new InputException($"{by} {Spelling.Brief(name)}: {error.Message}", error);
            }
        }
        return periods;
    }
}
