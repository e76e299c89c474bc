using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.InteropServices;
using Sddf.Jobs.Calls;
using Sddf.Jobs.Settings;
using Sddf.Native;

namespace Sddf.Product.Tests;

/// <summary>What a C program can get wrong, and the bindings cannot. Their tests run the compiled library.</summary>
public sealed unsafe class NativeInterfaceTests : IDisposable
{
    private const string Dea =
        """{"inputs": "cost", "outputs": "visits", "estimator": "dea", "direction": "own-input"}""";

    private readonly Arena _arena = new();

    public void Dispose() => _arena.Dispose();

    [Fact]
    public void A_fit_comes_back_in_typed_columns()
    {
        var request = Request("fit", Dea, Visits());
        var result = Run(&request);
        Assert.Equal(Status.Done, result->Status);
        var tables = new Span<NativeTable>(result->Tables, result->TableCount).ToArray();
        var table = tables.Single(each => Text(each.Name) == "observations");
        var columns = new Span<NativeColumn>(table.Columns, table.ColumnCount)
            .ToArray()
            .ToDictionary(each => Text(each.Name));

        Assert.Equal([ColumnType.Whole, ColumnType.Text], [columns["row"].Type, columns["returns"].Type]);
        Assert.Equal(0.75, columns["efficiency"].Values[2], 1e-12);
        Arena.Free(result);
    }

    [Theory]
    [InlineData("fot", Dea, "'fot' is not one of study")]
    [InlineData("fit", "{", "not valid JSON")]
    [InlineData("fit", "[]", "must be a JSON object")]
    [InlineData("fit", """{"outputs": [null]}""", "--outputs: the list has an empty item.")]
    [InlineData("fit", """{"outputs": "\ud800"}""", "not valid JSON")]
    [InlineData("predict", "{}", "predict needs a model.")]
    public void A_bad_command_or_option_is_a_status(string command, string options, string message) =>
        AssertRefused(Request(command, options, Visits()), message);

    [Fact]
    public void A_broken_request_is_a_status()
    {
        AssertRefused(default, "names no command");
        AssertRefused(Request("fit", Dea, Visits()) with { Data = null }, "fit needs data.");
        AssertRefused(Request("fit", Dea, Visits() with { Values = null }), "values of 'visits' is null");
        AssertRefused(Request("fit", Dea, Visits() with { Type = (ColumnType)9 }), "unknown type 9");
        AssertRefused(Request("fit", Dea, Visits() with { Type = ColumnType.Text }), "'visits' has no level 1");
        AssertRefused(Request("fit", Dea, Visits() with { Type = ColumnType.Text, LevelCount = -1 }), "is -1");
    }

    [Fact]
    public void Progress_comes_on_the_callers_thread_and_can_cancel()
    {
        int thread = 0;
        var request = Request("simulate", """{"experiments": "exp1", "replications": 10000000}""", Visits());
        request.Progress = &Cancel;
        request.State = &thread;
        var result = Run(&request);
        Assert.Equal((Status.Cancelled, Environment.CurrentManagedThreadId), (result->Status, thread));
        Arena.Free(result);
    }

    [Fact]
    public void The_native_build_keeps_every_record_of_settings()
    {
        const BindingFlags Own = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        static bool HasSettings(Type type) =>
            type.GetProperties(Own | BindingFlags.Instance).Any(each => each.IsDefined(typeof(SettingAttribute)));
        var kept = typeof(MemoryCall)
            .GetMethods(Own | BindingFlags.Static)
            .SelectMany(method => method.GetCustomAttributes<DynamicDependencyAttribute>());
        var records = typeof(MemoryCall).Assembly.GetTypes().Where(HasSettings).ToArray();
        Assert.NotEmpty(records);
        Assert.Empty(records.Except(kept.Select(dependency => dependency.Type)));
    }

    [UnmanagedCallersOnly]
    private static int Cancel(double share, void* thread)
    {
        *(int*)thread = Environment.CurrentManagedThreadId;
        return 1;
    }

    private static NativeResult* Run(NativeRequest* request) =>
        ((delegate* unmanaged<NativeRequest*, NativeResult*>)&Exports.Run)(request);

    private static string Text(byte* text) => Marshal.PtrToStringUTF8((nint)text)!;

    private static void AssertRefused(NativeRequest request, string message)
    {
        var result = Run(&request);
        Assert.Equal(Status.BadInput, result->Status);
        Assert.Contains(message, Text(result->Message));
        Arena.Free(result);
    }

    private NativeColumn Visits() => new() { Name = _arena.Text("visits"), Values = _arena.Copy<double>([1, 2, 3, 4]) };

    private NativeRequest Request(string command, string options, NativeColumn visits)
    {
        var cost = new NativeColumn { Name = _arena.Text("cost"), Values = _arena.Copy<double>([2, 3, 8, 9]) };
        var table = new NativeTable
        {
            Columns = _arena.Copy<NativeColumn>([cost, visits]),
            ColumnCount = 2,
            RowCount = 4,
        };
        return new NativeRequest
        {
            Command = _arena.Text(command),
            Options = _arena.Text(options),
            Data = _arena.Copy<NativeTable>([table]),
        };
    }
}
