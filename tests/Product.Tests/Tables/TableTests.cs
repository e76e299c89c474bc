using System.Text;
using Sddf.Tables;
using Sddf.Tables.Reading;

namespace Sddf.Product.Tests;

/// <summary>Tests that read a table from memory, with their usual selection unless they give another.</summary>
public abstract class TableTests(Selection usual)
{
    protected Panel Read(string text, Selection? selection = null) => Read(Encoding.UTF8.GetBytes(text), selection);

    protected Panel Read(byte[] bytes, Selection? selection = null) =>
        PanelReader.Read([new SourceFile("data.csv", bytes)], selection ?? usual);

    protected string Refusal(string text, Selection? selection = null) =>
        Refusal(Encoding.UTF8.GetBytes(text), selection);

    protected string Refusal(byte[] bytes, Selection? selection = null) =>
        Assert.Throws<InputException>(() => Read(bytes, selection)).Message;
}
