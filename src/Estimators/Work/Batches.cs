namespace Sddf.Estimators.Work;

/// <summary>Small tasks, numbered from 0, grouped so that each group is worth a work item.</summary>
/// <param name="Total">The number of tasks.</param>
/// <param name="Size">The tasks in every batch but the last.</param>
internal readonly record struct Batches(int Total, int Size)
{
    public int Count => (Total + Size - 1) / Size;

    public int Start(int batch) => batch * Size;

    public int End(int batch) => (int)Math.Min(Total, (batch + 1L) * Size);

    public IEnumerable<int> Tasks(int batch) => Enumerable.Range(Start(batch), End(batch) - Start(batch));
}
