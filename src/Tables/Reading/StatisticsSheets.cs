using System.Text;
using Sddf.Tables.RData;
using Sddf.Tables.Stata;

namespace Sddf.Tables.Reading;

/// <summary>The files of Stata and of R. Each data frame of an .RData file is a sheet.</summary>
internal static class StatisticsSheets
{
    public static bool CanRead(SourceFile file) => StataRows.CanRead(file.Content) || RReader.CanRead(file.Content);

    public static Sheet[] In(SourceFile file, Selection selection)
    {
        var legacy = TextEncodings.Named(selection.Encoding ?? "windows-1252");
        bool isStata = StataRows.CanRead(file.Content);
        try
        {
            return isStata ? [OfStata(file, legacy)] : OfR(file, legacy);
        }
        catch (InvalidDataException error)
        {
            throw file.Fault($"this {(isStata ? "Stata" : "R")} file cannot be read. {error.Message}", error);
        }
    }

    private static Sheet OfStata(SourceFile file, Encoding legacy)
    {
        var table = new StataRows(file.Content, legacy);
        return Sheet.Of(table.Names, table.Rows());
    }

    private static Sheet[] OfR(SourceFile file, Encoding legacy)
    {
        var frames = DataFrame.In(RReader.Read(file.Content, legacy));
        Sheet[] sheets =
        [
            .. frames.Select(frame =>
                Sheet.Of(frame.Names, frame.Rows) with
                {
                    Name = frame.Name,
                    Orders = frame.Orders,
                }
            ),
        ];
        return sheets.Length > 0 ? sheets : throw new InvalidDataException("It holds no data frame.");
    }
}
