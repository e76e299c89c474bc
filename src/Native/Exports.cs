using System.Runtime.InteropServices;
using Sddf.Jobs.Calls;

namespace Sddf.Native;

/// <summary>The functions of sddf.h. An exception that left one would end the caller's process.</summary>
internal static unsafe class Exports
{
    private static readonly nint BestName = Marshal.StringToCoTaskMemUTF8(Processor.BestLibrary);

    [UnmanagedCallersOnly(EntryPoint = "sddf_interface")]
    public static int Interface() => 2;

    [UnmanagedCallersOnly(EntryPoint = "sddf_best_library")]
    public static nint BestLibrary() => BestName;

    [UnmanagedCallersOnly(EntryPoint = "sddf_run")]
    public static NativeResult* Run(NativeRequest* request)
    {
        bool ShouldStop(double share) => request->Progress is not null && request->Progress(share, request->State) != 0;
        return ResultOf(() => Watch.Run(Requests.Read(request), ShouldStop));
    }

    [UnmanagedCallersOnly(EntryPoint = "sddf_write")]
    public static NativeResult* Write(byte* folder, byte* kind, NativeFile* files, int count, int overwrite) =>
        ResultOf(() => Requests.Read(folder, kind, files, count, overwrite != 0).Run());

    [UnmanagedCallersOnly(EntryPoint = "sddf_free")]
    public static void Free(NativeResult* result) => Arena.Free(result);

    private static NativeResult* ResultOf(Func<Answer> call)
    {
        try
        {
            try
            {
                return Results.Of(call());
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                return Results.Of(error);
            }
        }
        catch (OutOfMemoryException)
        {
            return null;
        }
    }
}
