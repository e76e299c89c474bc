using System.Diagnostics;
using Sddf.Reports;

namespace Sddf.Jobs.Fits;

/// <summary>Follows fits from now on: each iteration of the solver, and the draws of any bootstrap.</summary>
/// <param name="tell">
/// Takes the state in words, the share that is done, and the seconds left if they can be told.
/// </param>
public sealed class FitProgress(Action<string, double, double?> tell) : IProgress<Certificate>
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly FitForecast _forecast = new();

    public void Report(Certificate value)
    {
        _forecast.Observe(value.RelativeGap, _clock.Elapsed.TotalSeconds);
        string state = $"gap {Say.Tiny(value.RelativeGap)}, violation {Say.Tiny(value.MaxViolation)}";
        tell($"iteration {value.Iterations}: {state}", _forecast.ShareDone, _forecast.SecondsLeft);
    }

    internal IProgress<int> OfDraws(int total) => new Draws(total, tell);

    private sealed class Draws(int total, Action<string, double, double?> tell) : IProgress<int>
    {
        private readonly Stopwatch _clock = Stopwatch.StartNew();

        public void Report(int value) =>
            tell(
                $"{value:N0} of {total:N0} draws",
                (double)value / total,
                _clock.Elapsed.TotalSeconds * (total - value) / value
            );
    }
}
