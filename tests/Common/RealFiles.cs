namespace Sddf.Testing;

/// <summary>The paths of the real data beside the checkout.</summary>
internal static class RealFiles
{
    public static string California => Needs.Shared("data/california-hospitals.csv");

    public static string Us => Needs.Shared("data/us-hospitals.csv");

    public static string Finland => Needs.Shared("data/finland-electricity.csv");

    public static string Oecd => Needs.Shared("data/oecd-emissions.csv");
}
