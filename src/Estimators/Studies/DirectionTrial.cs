using System.Text.Json.Serialization;

namespace Sddf.Estimators.Studies;

/// <summary>One direction, cross-validated.</summary>
/// <param name="Name">The rule that gives it, or null for one that the search drew.</param>
/// <param name="Direction">In the unit cube, of length 1.</param>
/// <param name="Radial">Each row's radial distance to the fit that left it out.</param>
/// <param name="Mse">The mean square of those distances.</param>
/// <param name="Sound">All its fits converged, and every row was in range.</param>
/// <param name="Grid">The figures of the folds' mean cost function.</param>
internal sealed record DirectionTrial(
    [property: JsonPropertyName("name")] string? Name,
    [property: JsonPropertyName("direction")] double[] Direction,
    [property: JsonPropertyName("radial")] double[] Radial,
    [property: JsonPropertyName("mse")] Estimate Mse,
    [property: JsonPropertyName("sound")] bool Sound,
    [property: JsonPropertyName("grid")] GridReading Grid
)
{
    public static DirectionTrial Of(
        StudyDesign design,
        double[] direction,
        FitOptions[] byFold,
        CancellationToken cancellation
    )
    {
        var folds = design.Folds;
        var along = Estimators.Direction.InCube("trial", direction);
        FoldOutcome[] fits =
        [
            .. byFold.Select(
                (options, fold) =>
                    FoldOutcome.Of(CnlsD.Estimator, design, options with { Direction = along }, fold, cancellation)
            ),
        ];
        double[] radial = folds.InRowOrder(fits.Select(fit => fit.RadialDistances));
        bool sound = radial.All(double.IsFinite) && !fits.Any(fit => fit.Fit.HasFailed());
        var grid = design.Grid.Read(design.Periods[0].FunctionOf(fits.Select(fit => fit.Model)));
        return new DirectionTrial(Name: null, direction, radial, folds.Mse(radial), sound, GridReading.Of(grid));
    }

    public DirectionScore ScoreAgainst(DirectionTrial best, Producers producers) =>
        new(Name, Direction, Mse, Estimate.OfSquaresLess(Radial, best.Radial, producers), Sound);
}
