using System.Runtime.InteropServices;

namespace Sddf.Native;

// These mirror sddf.h, which says what each member means.

internal enum ColumnType
{
    Real,
    Whole,
    Flag,
    Text,
}

internal enum Status
{
    Done,
    NotConverged,
    BadInput,
    Cancelled,
    Failed,
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeColumn
{
    public byte* Name;
    public double* Values;
    public nint* Levels;
    public int LevelCount;
    public ColumnType Type;

    private const ColumnType Ordered = (ColumnType)256;

    public readonly bool IsOrdered => (Type & Ordered) != 0;

    public readonly ColumnType PlainType => Type & ~Ordered;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeTable
{
    public byte* Name;
    public NativeColumn* Columns;
    public int ColumnCount;
    public int RowCount;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeFile
{
    public byte* Name;
    public byte* Bytes;
    public long Size;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeRequest
{
    public byte* Command;
    public byte* Options;
    public NativeTable* Data;
    public NativeFile* Model;
    public delegate* unmanaged<double, void*, int> Progress;
    public void* State;
    public int Threads;
    public int WithReport;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeResult
{
    public byte* Message;
    public byte* Text;
    public nint* Warnings;
    public NativeTable* Tables;
    public NativeFile* Files;
    public int WarningCount;
    public int TableCount;
    public int FileCount;
    public Status Status;
}
