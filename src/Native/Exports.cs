using System.Runtime.InteropServices;

namespace Sddf.Native;

/// <summary>The functions of sddf.h. An exception that left one would end the caller's process.</summary>
internal static unsafe class Exports
{
    private static readonly nint BestName = Marshal.StringToCoTaskMemUTF8(Processor.BestLibrary);

    [UnmanagedCallersOnly(EntryPoint = "sddf_interface")]
    public static int Interface() => 1;

    [UnmanagedCallersOnly(EntryPoint = "sddf_best_library")]
    public static nint BestLibrary() => BestName;

    [UnmanagedCallersOnly(EntryPoint = "sddf_run")]
    public static NativeResult* Run(NativeRequest* request)
    {
        try
        {
            return ResultOf(request);
        }
        catch (OutOfMemoryException)
        {
            return null;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "sddf_free")]
    public static void Free(NativeResult* result) => Arena.Free(result);

    private static NativeResult* ResultOf(NativeRequest* request)
    {
        bool ShouldStop(double share) => request->Progress is not null && request->Progress(share, request->State) != 0;

        try
        {
            return Results.Of(Watch.Run(Requests.Read(request), ShouldStop));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return Results.Of(error);
        }
    }
}
