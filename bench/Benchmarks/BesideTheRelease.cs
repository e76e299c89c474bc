using System.Reflection;
using System.Runtime.Loader;

namespace Sddf.Benchmarks;

/// <summary>Today's library beside the first release's, in one process.</summary>
internal static class BesideTheRelease
{
    private const string Library = "artifacts/release/Estimators/Sddf.Estimators.dll";

    public static void Run()
    {
        var context = new AssemblyLoadContext("release");
        context.LoadFromAssemblyPath(Path.GetFullPath(Library));
        var released = context.LoadFromAssemblyPath(typeof(PublicWork).Assembly.Location);

        void Compare(string name, string work, Sample sample) =>
            Turns.Report(name, Prepare(typeof(PublicWork).Assembly, work, sample), Prepare(released, work, sample));

        Markdown.Heading("work", "today", "first release", "ratio: median", "quartiles");
        Compare("California 2023, first 100 rows", nameof(PublicWork.Fit), Data.California(100));
        Compare("California 2023, all 305 rows", nameof(PublicWork.Fit), Data.California());
        Compare("US 2019, 3,956 rows, two cores", nameof(PublicWork.FitOnTwoCores), Data.Us(int.MaxValue, "year=2019"));
        Compare("two variables, 1,000,000 rows", nameof(PublicWork.Fit), Data.Synthetic(1_000_000, 2));
        Compare("1,000 replications of five fits, two cores", nameof(PublicWork.Replications), Data.Synthetic(100, 2));
        Compare("a default study of 100 rows, two cores", nameof(PublicWork.Study), Data.California(100));
        TwoCoresBesideOne(Data.Us(int.MaxValue, "year=2019"));
    }

    private static void TwoCoresBesideOne(Sample sample)
    {
        var models = new HashSet<string>();
        Action FitOn(int threads) =>
            () => models.Add(CnlsD.Fit(sample, new FitOptions { Threads = threads }).Model.ToJson());

        Markdown.Heading("work", "two cores", "one core", "ratio: median", "quartiles");
        Turns.Report("US 2019, 3,956 rows", FitOn(threads: 2), FitOn(threads: 1));
        if (models.Count > 1)
            throw new InvalidOperationException("The number of threads changed the model.");
    }

    private static Action Prepare(Assembly benchmarks, string work, Sample sample) =>
        (Action)benchmarks.GetType(typeof(PublicWork).FullName!)!.GetMethod(work)!.Invoke(null, [sample.Columns])!;
}
