namespace Sddf.Estimators.Work;

/// <summary>Finished work items' results.</summary>
internal interface IResults
{
    /// <summary>Those of a range of a stage's work items, in order, read as they are asked for.</summary>
    IEnumerable<T> Read<T>(Stage stage, int first, int count)
        where T : class;

    /// <summary>Some results of other runs whose names begin with a prefix. A store need not find them all.</summary>
    IEnumerable<T> Leftovers<T>(Stage stage, string prefix)
        where T : class;
}
