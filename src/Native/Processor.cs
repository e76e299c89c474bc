using System.Runtime.Intrinsics.X86;

namespace Sddf.Native;

/// <summary>
/// Which build of the library this processor can run. Code that is compiled ahead of time has one width of vectors, and
/// <c>Avx2.IsSupported</c> only says what it was compiled for, so the processor itself is asked.
/// </summary>
internal static class Processor
{
    // Bits of CPUID, for the levels x86-64-v3 and x86-64-v4.
    private const int Fma = 1 << 12;
    private const int Movbe = 1 << 22;
    private const int SystemSavesRegisters = 1 << 27;
    private const int Avx = 1 << 28;
    private const int F16c = 1 << 29;
    private const int Avx2AndBmi = (1 << 3) | (1 << 5) | (1 << 8);
    private const int Avx512 = (1 << 16) | (1 << 17) | (1 << 28) | (1 << 30) | (1 << 31);
    private const int Lzcnt = 1 << 5;

    // Leaves of CPUID.
    private const int Features = 1;
    private const int MoreFeatures = 7;
    private const int SavedState = 13;
    private const int ExtendedFeatures = unchecked((int)0x80000001);

    // Parts of the saved state.
    private const int AvxRegisters = 2;
    private const int Avx512Registers = 7;

    public static string BestLibrary => $"libsddf{Suffix}{Extension}";

    private static string Suffix =>
        HasAvx2 switch
        {
            true when HasAvx512 => "-avx512",
            true => "-avx2",
            false => "",
        };

    private static string Extension =>
        OperatingSystem.IsWindows() ? ".dll"
        : OperatingSystem.IsMacOS() ? ".dylib"
        : ".so";

    private static bool HasAvx2 =>
        X86Base.IsSupported
        && X86Base.CpuId(0, 0).Eax >= SavedState
        && HasAll(X86Base.CpuId(Features, 0).Ecx, Fma | Movbe | SystemSavesRegisters | Avx | F16c)
        && HasAll(X86Base.CpuId(MoreFeatures, 0).Ebx, Avx2AndBmi)
        && HasAll(X86Base.CpuId(ExtendedFeatures, 0).Ecx, Lzcnt)
        && SystemSaves(AvxRegisters);

    /// <summary>.NET leaves AVX-512 unused on macOS.</summary>
    private static bool HasAvx512 =>
        !OperatingSystem.IsMacOS()
        && HasAll(X86Base.CpuId(MoreFeatures, 0).Ebx, Avx512)
        && SystemSaves(Avx512Registers);

    private static bool HasAll(int bits, int wanted) => (bits & wanted) == wanted;

    /// <summary>Whether the state that the system has enabled reaches to the end of one part.</summary>
    private static bool SystemSaves(int part)
    {
        var (size, offset, _, _) = X86Base.CpuId(SavedState, part);
        return size > 0 && X86Base.CpuId(SavedState, 0).Ebx >= offset + size;
    }
}
