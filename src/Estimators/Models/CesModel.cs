using System.Text.Json;
using Sddf.Estimators.Regressions;

namespace Sddf.Estimators.Models;

/// <summary>A production function's anchor as a model.</summary>
internal sealed class CesModel(ModelFrame frame, CesSum function) : Model(frame)
{
    public const string Word = "ces";

    internal override string Kind => Word;

    public static CesModel Read(JsonElement json, ModelFrame frame) =>
        new(frame, ReadSum(json, frame.Cube.Dimension - 1));

    public static CesSum ReadSum(JsonElement json, int inputs)
    {
        double[] ByInput(JsonElement owner, string name) => owner.Numbers(name, count => count == inputs);
        CesTerm TermOf(JsonElement term) =>
            new(term.Member("rho").GetDouble(), ByInput(term, "weights"))
            {
                Power = term.Member("power").GetDouble(),
                Coefficient = term.Member("coefficient").GetDouble(),
            };
        return new CesSum(
            ByInput(json, "scales"),
            ByInput(json, "offsets"),
            json.Member("constant").GetDouble(),
            [.. json.Member("terms").EnumerateArray().Select(TermOf)]
        );
    }

    public static void WriteSum(Utf8JsonWriter json, CesSum sum)
    {
        json.WriteNumbers("scales", sum.Scales);
        json.WriteNumbers("offsets", sum.Offsets);
        json.WriteNumber("constant", sum.Constant);
        json.WriteObjects("terms", sum.Terms, term =>
        {
            json.WriteNumber("rho", term.Rho);
            json.WriteNumbers("weights", term.Weights);
            json.WriteNumber("power", term.Power);
            json.WriteNumber("coefficient", term.Coefficient);
        });
    }

    internal override void WriteShape(Utf8JsonWriter json) => WriteSum(json, function);

    internal override Formula ShapeFormula() => new CesFormula(function);

    protected override double Evaluate(ReadOnlySpan<double> drivers, Span<double> slopes) =>
        function.Value(drivers, slopes);
}
