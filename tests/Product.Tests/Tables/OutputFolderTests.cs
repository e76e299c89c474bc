using Sddf.Tables.Writing;

namespace Sddf.Product.Tests;

public sealed class OutputFolderTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_file_is_whole_at_the_commit()
    {
        string[] names = [.. Enumerable.Range(0, 50).Select(number => $"{number}.txt")];
        using var output = new OutputFolder(new Destination(_scratch["out"], "test"));
        foreach (string name in names)
            output.Write(name, $"I am {name}");
        output.Commit();

        Assert.Equal(
            names.Length,
            Directory.GetFiles(_scratch["out"]).Count(path => !path.EndsWith(Ledger.FileName, StringComparison.Ordinal))
        );
        Assert.All(names, name => Assert.Equal($"I am {name}", File.ReadAllText(_scratch[$"out/{name}"])));
    }

    [Fact]
    public void A_file_that_fails_leaves_the_folder_as_it_was()
    {
        Directory.CreateDirectory(_scratch["out"]);
        File.WriteAllText(_scratch["out/first.txt"], "old");
        void WriteThree()
        {
            using var output = new OutputFolder(new Destination(_scratch["out"], "test"));
            output.Write("first.txt", "new");
            output.Write("second.txt", _ => throw new IOException("The disk is full."));
            output.Write("third.txt", "new");
            output.Commit();
        }

        Assert.Equal("The disk is full.", Assert.Throws<IOException>(WriteThree).Message);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_scratch["out"]))));
    }
}
