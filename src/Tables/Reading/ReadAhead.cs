using System.Collections.Concurrent;

namespace Sddf.Tables.Reading;

/// <summary>Splits a long file into rows on a second thread, while the first makes numbers of them.</summary>
internal static class ReadAhead
{
    /// <summary>The rows handed over at once. A table with no more is read by one thread.</summary>
    private const int BatchRows = 1000;

    /// <summary>Few rows wait, since the collector would have to move them.</summary>
    private const int MostWaitingBatches = 2;

    /// <summary>The same rows in the same order. A fault comes after the rows that stand before it.</summary>
    public static IEnumerable<SheetRow> Of(IEnumerable<SheetRow> rows)
    {
        using var source = rows.GetEnumerator();
        for (int row = 0; row < BatchRows; row++)
        {
            if (!source.MoveNext())
                yield break;
            yield return source.Current;
        }

        using var batches = new BlockingCollection<List<SheetRow>>(MostWaitingBatches);
        using var leaving = new CancellationTokenSource();
        var reading = Task.Run(() => Fill(batches, source, leaving.Token));
        try
        {
            foreach (var row in batches.GetConsumingEnumerable().SelectMany(batch => batch))
                yield return row;
            reading.GetAwaiter().GetResult();
        }
        finally
        {
            leaving.Cancel();
            Task.WaitAny(reading);
        }
    }

    private static void Fill(
        BlockingCollection<List<SheetRow>> batches,
        IEnumerator<SheetRow> source,
        CancellationToken leaving
    )
    {
        List<SheetRow> batch = new(BatchRows);
        try
        {
            while (source.MoveNext())
            {
                batch.Add(source.Current);
                if (batch.Count < BatchRows)
                    continue;
                batches.Add(batch, leaving);
                batch = new(BatchRows);
            }
        }
        finally
        {
            batches.Add(batch, leaving);
            batches.CompleteAdding();
        }
    }
}
