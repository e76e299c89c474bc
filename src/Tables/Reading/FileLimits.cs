namespace Sddf.Tables.Reading;

/// <summary>The limits on users' files. Each is far above real use.</summary>
internal static class FileLimits
{
    public const int Megabyte = 1 << 20;
    public const int Bytes = 256 * Megabyte;
    public const long UnpackedBytes = 512 * Megabyte;
    public const int LineBytes = Megabyte;
    public const int Columns = 5_000;
    public const int Rows = 5_000_000;

    /// <summary>More than a workbook's, since only the columns that are wanted are unpacked.</summary>
    public const long UnpackedParquetBytes = 2048L * Megabyte;
}
