namespace Sddf.Hosting;

/// <summary>The paths of the three PEM files, or their texts.</summary>
internal sealed record TlsFiles(string Certificate, string Key, string Authority)
{
    public static InputException Unusable(Exception error) =>
        new($"The files in SDDF_TLS_CERT, SDDF_TLS_KEY and SDDF_TLS_CA cannot be used: {error.Message}", error);

    public TlsFiles Read()
    {
        try
        {
            return new TlsFiles(File.ReadAllText(Certificate), File.ReadAllText(Key), File.ReadAllText(Authority));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unusable(error);
        }
    }
}
