using Sddf.Estimators.Simulations;

namespace Sddf.Jobs.Simulations;

/// <summary>What the paper prints for one experiment. A figure that it does not print is null.</summary>
internal sealed class PaperFigures(Dictionary<(string Case, string Direction), double> figures)
{
    public double? Mse(Reading reading, SimulatedDirection direction) => Find(reading.Case, direction);

    public Dictionary<Neighbours, double?> Breaks(Reading reading, SimulatedDirection direction) =>
        Enum.GetValues<Neighbours>()
            .ToDictionary(kind => kind, kind => Find($"{reading.Case} {kind.Word()}", direction));

    private double? Find(string name, SimulatedDirection direction) =>
        figures.TryGetValue((name, direction.Text), out double figure) ? figure : null;
}
