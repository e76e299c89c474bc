using System.Text.Json;
using Sddf.Estimators.Regressions;

namespace Sddf.Estimators.Models;

/// <summary>An <see cref="Regressions.Anchor"/> as a model.</summary>
internal sealed class AnchorModel(ModelFrame frame, Anchor anchor) : Model(frame)
{
    public const string Word = "anchor";

    internal override string Kind => Word;

    public static AnchorModel Read(JsonElement json, ModelFrame frame)
    {
        AnchorTerm TermOf(JsonElement term) =>
            new(
                Words.Parse<Gauge>(term.Member("gauge").ToString()),
                term.Numbers("prices", count => count == frame.Cube.Dimension - 1)
            )
            {
                Knot = term.Member("knot").GetDouble(),
                Power = term.Member("power").GetDouble(),
                Coefficient = term.Member("coefficient").GetDouble(),
            };
        var terms = json.Member("terms").EnumerateArray().Select(TermOf);
        return new AnchorModel(frame, new Anchor(json.Member("constant").GetDouble(), [.. terms]));
    }

    internal override void WriteShape(Utf8JsonWriter json)
    {
        json.WriteNumber("constant", anchor.FixedCost);
        json.WriteObjects("terms", anchor.Terms, term =>
        {
            json.WriteString("gauge", term.Gauge.Word());
            json.WriteNumbers("prices", term.Prices);
            json.WriteNumber("knot", term.Knot);
            json.WriteNumber("power", term.Power);
            json.WriteNumber("coefficient", term.Coefficient);
        });
    }

    internal override Formula ShapeFormula() => new AnchorFormula(anchor);

    protected override double Evaluate(ReadOnlySpan<double> drivers, Span<double> slopes) =>
        anchor.Cost(drivers, slopes);
}
