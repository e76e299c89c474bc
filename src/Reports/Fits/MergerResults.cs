namespace Sddf.Reports.Fits;

/// <summary>One merger, with the producers as the user named them.</summary>
/// <param name="Units">Their ids or row numbers.</param>
/// <param name="Rows">Their places in the panel.</param>
/// <param name="Merger">What it would save.</param>
internal sealed record NamedMerger(string[] Units, int[] Rows, Merger Merger)
{
    public string Label => Spelling.Brief(string.Join(" + ", Units));

    /// <summary>The saving of a cost function, as an amount.</summary>
    public double Amount => Merger.Saving * Merger.InputsApart[UnitCube.CostColumn];
}

/// <summary>Some mergers among a table's producers.</summary>
/// <param name="Panel">The rows.</param>
/// <param name="Words">What the user calls them.</param>
/// <param name="Mergers">The mergers.</param>
/// <param name="HasCosts">Whether the model is a cost function, whose saving is also an amount.</param>
/// <param name="Level">That of the intervals.</param>
internal sealed record MergerResults(Panel Panel, Vocabulary Words, NamedMerger[] Mergers, bool HasCosts, double Level);
