namespace Sddf.Testing;

/// <summary>The files that tests/fixtures/README.md describes.</summary>
internal static class Fixtures
{
    public static string PathOf(string name) => Path.Combine(Needs.Root, "tests", "fixtures", name);

    public static string TextOf(string name) => File.ReadAllText(PathOf(name));
}
