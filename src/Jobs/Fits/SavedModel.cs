namespace Sddf.Jobs.Fits;

/// <summary>The bytes of a <c>model.json</c>.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Content">The bytes.</param>
public sealed record SavedModel(string Name, byte[] Content)
{
    internal Model Open()
    {
        try
        {
            using var text = new StreamReader(new MemoryStream(Content));
            return Model.FromJson(text.ReadToEnd());
        }
        catch (InputException error)
        {
            throw new InputException($"{Name}: {error.Message}", error);
        }
    }
}
