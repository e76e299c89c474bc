using Sddf.Estimators.Panels;
using Sddf.Estimators.Simulations;
using Sddf.Estimators.Studies;
using Sddf.Tables.Reading;

namespace Sddf.Jobs.Settings;

/// <summary>The types that are written as one piece of text. Every enum is one too.</summary>
internal static class ScalarTypes
{
    private static readonly Dictionary<Type, ScalarType> Known = new()
    {
        [typeof(string)] = new(Trimmed(TypedText.Name)) { JsonTypes = ["string", "number"] },
        [typeof(bool)] = new(Trimmed(text => TypedText.Flag(text))) { JsonTypes = ["boolean"] },
        [typeof(int)] = new(Trimmed(text => (int)TypedText.Whole(text, int.MaxValue))) { JsonTypes = ["integer"] },
        [typeof(long)] = new(Trimmed(text => TypedText.Whole(text, long.MaxValue))) { JsonTypes = ["integer"] },
        [typeof(double)] = new(Trimmed(text => TypedText.Real(text))) { JsonTypes = ["number"] },
        [typeof(FilePath)] = new(FilePath.Parse) { Split = Whole },
        [typeof(Condition)] = new(Trimmed(Condition.Parse)) { Split = Whole },
        [typeof(Direction)] = new(Trimmed(Direction.Parse)) { Split = TypedText.SplitDirections },
        [typeof(GroupDirection)] = new(Trimmed(GroupDirection.Parse))
        {
            Split = Whole,
            FromEntry = entry => $"{entry.Key.Text}:{entry.Value.Flat}",
        },
        [typeof(Estimator)] = new(EstimatorList.Named) { Choices = [.. EstimatorList.All.Select(each => each.Name)] },
        [typeof(SlopeBounds)] = new(Trimmed(SlopeBounds.Parse)),
        [typeof(Taus)] = new(Trimmed(Taus.Parse)) { JsonTypes = ["string", "number", "array"] },
        [typeof(Comparisons)] = new(Trimmed(Comparisons.Parse)),
        [typeof(OutputNoise)] = new(Trimmed(OutputNoise.Parse)),
        [typeof(MergingUnits)] = new(MergingUnits.Parse) { Split = Whole },
        [typeof(SimulatedDirection)] = new(SimulatedDirection.Parse),
        [typeof(Spread)] = new(Trimmed(Spread.Parse)),
    };

    public static ScalarType? Find(Type type) =>
        type.IsEnum
            ? new ScalarType(text => Words.Parse(type, text)) { Choices = Words.All(type) }
            : Known.GetValueOrDefault(type);

    private static Func<string, object> Trimmed(Func<string, object> parse) => text => parse(text.Trim());

    private static IEnumerable<string> Whole(string text) => [text];
}
