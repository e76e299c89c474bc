using System.Runtime.InteropServices;
using System.Text.Json;
using Sddf.Native;

namespace Sddf.Benchmarks;

/// <summary>The library that Python and R call, beside the same code in warm .NET, in one process.</summary>
internal sealed unsafe class NativeTimes(nint run, nint free)
{
    private const string Folder = "artifacts/native";

    private static NativeTimes Managed =>
        new(
            (nint)(delegate* unmanaged<NativeRequest*, NativeResult*>)&Exports.Run,
            (nint)(delegate* unmanaged<NativeResult*, void>)&Exports.Free
        );

    public static void Run()
    {
        string best = Processor.BestLibrary;
        string plain = $"libsddf{Path.GetExtension(best)}";
        Markdown.Heading("work", "native", "warm .NET", "ratio: median", "quartiles");
        Compare("California 2023, first 100 rows", best, Data.California(100));
        Compare("California 2023, all 305 rows", best, Data.California());
        Compare("US 2019, 3,956 rows", best, Data.Us(int.MaxValue, "year=2019"));
        Compare("California 2023, all 305 rows", plain, Data.California());
    }

    private static void Compare(string data, string file, Sample sample)
    {
        nint library = NativeLibrary.Load(Path.GetFullPath(Path.Combine(Folder, file)));
        var native = new NativeTimes(
            NativeLibrary.GetExport(library, "sddf_run"),
            NativeLibrary.GetExport(library, "sddf_free")
        );
        using var arena = new Arena();
        var request = RequestFor(sample, arena);
        Action CallTo(NativeTimes build) => () => build.SecondsOfFit(request);
        double WarmFit() => Measure.Seconds(() => CnlsD.Fit(sample));

        Turns.Report($"{data}, {file}: the fit", () => native.SecondsOfFit(request), WarmFit);
        Turns.Report($"{data}, {file}: the whole call", CallTo(native), CallTo(Managed));
    }

    private static NativeRequest RequestFor(Sample sample, Arena arena)
    {
        var columns = sample.Names.Zip(sample.Columns, (name, values) =>
            new NativeColumn { Name = arena.Text(name), Values = arena.Copy<double>(values) }
        );
        var table = new NativeTable
        {
            Columns = arena.Copy<NativeColumn>([.. columns]),
            ColumnCount = sample.Dimension,
            RowCount = sample.Count,
        };
        var options = new
        {
            estimator = "cnls-d",
            inputs = sample.Names[0],
            outputs = sample.Names.Skip(1),
        };
        return new NativeRequest
        {
            Command = arena.Text("fit"),
            Options = arena.Text(JsonSerializer.Serialize(options)),
            Data = arena.Copy<NativeTable>([table]),
            Threads = 1,
        };
    }

    private double SecondsOfFit(NativeRequest request)
    {
        var result = ((delegate* unmanaged<NativeRequest*, NativeResult*>)run)(&request);
        if (result->Status != Status.Done)
            throw new InvalidOperationException(Marshal.PtrToStringUTF8((nint)result->Message));
        var files = new ReadOnlySpan<NativeFile>(result->Files, result->FileCount).ToArray();
        var summary = files.Single(file => Marshal.PtrToStringUTF8((nint)file.Name) == "summary.json");
        var figures = JsonElement.Parse(new ReadOnlySpan<byte>(summary.Bytes, (int)summary.Size));
        ((delegate* unmanaged<NativeResult*, void>)free)(result);
        return figures.GetProperty("solve_seconds").GetDouble();
    }
}
