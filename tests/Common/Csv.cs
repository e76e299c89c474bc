using System.Collections.Concurrent;
using System.Globalization;
using CsvHelper;

namespace Sddf.Testing;

internal sealed record CsvRow(int Number, string[] Header, string[] Cells)
{
    public string this[string column] =>
        Header.Contains(column) ? Cells[Array.IndexOf(Header, column)] : throw new KeyNotFoundException(column);

    public double Value(string column) => double.Parse(this[column], CultureInfo.InvariantCulture);
}

/// <summary>Reads plain CSV without the product's readers.</summary>
internal static class Csv
{
    private static readonly ConcurrentDictionary<string, CsvRow[]> Cache = new();

    public static string[] HospitalOutputs =>
        ["discharges", "outpatient_visits", "inpatient_surgeries", "outpatient_surgeries"];

    public static CsvRow[] Read(string path) => Parse(File.ReadAllText(path));

    public static CsvRow[] Parse(string text)
    {
        using var parser = new CsvParser(new StringReader(text), CultureInfo.InvariantCulture);
        parser.Read();
        string[] header = parser.Record!;
        var rows = new List<CsvRow>();
        while (parser.Read())
            rows.Add(new CsvRow(rows.Count + 1, header, parser.Record!));
        return [.. rows];
    }

    public static CsvRow[] Shared(string path) => Cache.GetOrAdd(Needs.Shared(path), Read);

    public static CsvRow[] California(string year) =>
        [.. Shared("data/california-hospitals.csv").Where(row => row["year"] == year)];

    public static Variable Column(this IEnumerable<CsvRow> rows, string name) =>
        new(name, [.. rows.Select(row => row.Value(name))]);

    public static Sample ToSample(this CsvRow[] rows, string[] inputs, string[] outputs) =>
        new([.. inputs.Select(rows.Column)], [.. outputs.Select(rows.Column)]);

    public static Sample Hospitals(this CsvRow[] rows) => rows.ToSample(["cost"], HospitalOutputs);
}
