namespace Sddf.Tables.Reading;

/// <summary>The columns that a selection wants, in the order of a <see cref="CellGrid"/>'s.</summary>
internal sealed class ColumnLayout
{
    public ColumnLayout(Selection selection)
    {
        Names = selection.Columns;
        Numbers = selection.Numbers.Distinct().Count();
        Id = selection.Id is null ? null : PlaceOf(selection.Id);
        Period = selection.Period is null ? null : PlaceOf(selection.Period);
        Labels = Array.ConvertAll(selection.Labels, PlaceOf);
        RequiredLabels = [.. selection.Ordered.Union(selection.Categories).Select(PlaceOf)];
        Name = selection.Name is null ? null : PlaceOf(selection.Name);
        var tested = selection.Where.Where(condition => !condition.ComparesSizes).Select(condition => condition.Column);
        Strata = [.. selection.Ordered.Union(tested).Select(PlaceOf)];
        var readAsText = Labels.Concat(selection.Where.Select(condition => PlaceOf(condition.Column)));
        Measures = [.. Enumerable.Range(0, Numbers).Except(readAsText)];
    }

    public string[] Names { get; }

    /// <summary>How many of the first columns are numbers.</summary>
    public int Numbers { get; }

    /// <summary>The number columns of which no label or condition needs the text.</summary>
    public int[] Measures { get; }

    public int? Id { get; }

    public int? Name { get; }

    public int? Period { get; }

    /// <summary>
    /// The labels by which the job splits or picks rows. Each of their values may have its own total.
    /// </summary>
    public int[] Strata { get; }

    public int[] Labels { get; }

    /// <summary>The labels that no row may lack. An id may be empty.</summary>
    public int[] RequiredLabels { get; }

    public int PlaceOf(string name) => Array.IndexOf(Names, name);
}
