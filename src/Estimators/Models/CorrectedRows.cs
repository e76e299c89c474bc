using System.Text.Json;

namespace Sddf.Estimators.Models;

/// <summary>A fitted row's outputs, before and after their noise was taken out.</summary>
internal sealed record CorrectedRow(string Id, string Period, double[] Observed, double[] Corrected);

/// <summary>
/// The rows of a model that was fitted to corrected outputs. It is a function of true outputs, so these rows are read
/// at their corrected ones. The outputs of any other row are taken to be exact.
/// </summary>
/// <param name="rows">The rows, from the first period to the last.</param>
internal sealed class CorrectedRows(IReadOnlyList<CorrectedRow> rows)
{
    private readonly ILookup<string, CorrectedRow> _byId = rows.ToLookup(row => row.Id);
    private readonly ILookup<double, CorrectedRow> _bySum = rows.ToLookup(row => row.Observed.Sum());

    public IEnumerable<string> Ids => _byId.Select(own => own.Key);

    public static CorrectedRows Read(JsonElement json, int outputs)
    {
        CorrectedRow RowOf(JsonElement row) =>
            new(
                row.Member("id").ToString(),
                row.Member("period").ToString(),
                row.Numbers("observed", count => count == outputs),
                row.Numbers("corrected", count => count == outputs)
            );
        return new CorrectedRows([.. json.Member("rows").EnumerateArray().Select(RowOf)]);
    }

    /// <summary>
    /// A fitted row is known by its outputs. With other outputs it is known by its id and any period, and is a what-if:
    /// each output is corrected by the same factor as before.
    /// </summary>
    public double[] Apply(double[] outputs, string id, string period)
    {
        static bool Agree(string label, string fitted) => label.Length == 0 || fitted.Length == 0 || label == fitted;
        bool MayBe(CorrectedRow row) => Agree(id, row.Id) && Agree(period, row.Period);
        var fitted = _bySum[outputs.Sum()].LastOrDefault(row => MayBe(row) && row.Observed.SequenceEqual(outputs))
            ?? _byId[id].LastOrDefault(row => id.Length > 0 && MayBe(row));
        return fitted is null
            ? outputs
            :
            [
                .. outputs.Select(
                    (value, q) => fitted.Observed[q] > 0 ? value / fitted.Observed[q] * fitted.Corrected[q] : value
                ),
            ];
    }

    public void Write(Utf8JsonWriter json) => json.WriteObjects("rows", rows, row =>
        {
            json.WriteString("id", row.Id);
            json.WriteString("period", row.Period);
            json.WriteNumbers("observed", row.Observed);
            json.WriteNumbers("corrected", row.Corrected);
        });
}
