namespace Sddf.Estimators.Work;

/// <summary>Finished units' results, by their stage's key and their own name.</summary>
internal interface IResults
{
    T Read<T>(string stage, string unit)
        where T : class;

    /// <summary>The results, of this run or an earlier one, whose names begin with a prefix.</summary>
    IEnumerable<T> Leftovers<T>(string stage, string prefix)
        where T : class;
}
