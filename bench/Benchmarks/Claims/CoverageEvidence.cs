using Sddf.Estimators.Studies;

namespace Sddf.Benchmarks.Claims;

/// <summary>How often the 90% intervals hold the truth.</summary>
internal static class CoverageEvidence
{
    private const int Rows = 200;
    private const int Samples = 60;

    public static void Run()
    {
        Markdown.Heading("outputs", "rows", "noise", "fitted along", "covered: cost", "marginal costs", "MPSS");
        Report(InCost(1, skewed: false), Direction.Input);
        Report(InCost(2, skewed: false), Direction.Input);
        Report(InCost(4, skewed: true), Direction.Input);
        Report(InAllColumns(1, skewed: false), Direction.Median);
        Report(InAllColumns(2, skewed: true), Direction.Median);
        Report(InCost(2, skewed: true), Direction.Median);
    }

    private static CurvedCost InCost(int outputs, bool skewed) =>
        new(outputs, skewed, CurvedCost.InCostAlone(outputs), NoiseSize: 0.1);

    private static CurvedCost InAllColumns(int outputs, bool skewed) => new(outputs, skewed, null, NoiseSize: 0.04);

    private static void Report(CurvedCost design, Direction along)
    {
        Figures<bool>[] points =
        [
            .. Data.Many(Samples, at => design.Draw(at, Rows)).SelectMany(each => Hits(each, along)),
        ];
        string outputs = design.Skewed ? $"{design.Outputs}, skewed" : $"{design.Outputs}";
        string noise = design.Noise is null ? "all columns" : "cost";
        Markdown.Row([outputs, $"{Rows}", noise, along.Name, .. Evidence.Coverage(points)]);
    }

    private static IEnumerable<Figures<bool>> Hits(Sample sample, Direction along)
    {
        var options = Evidence.Bare with { Directions = [along], SlopeBounds = [4], Bootstrap = 50 };
        var result = CostStudy.Run(sample, options).Estimators[0];
        var grid = new OutputGrid(sample, []);
        var truths = result.Grid.Select(point => CurvedCost.TruthAt(grid.OutputsAt(point.Percentiles)));
        return Evidence.Hits(result, truths);
    }
}
