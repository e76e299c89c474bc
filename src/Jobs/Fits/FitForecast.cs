using System.Diagnostics;

namespace Sddf.Jobs.Fits;

/// <summary>
/// How far a long fit has come. Its gap stands at 1 while pairs are being found, and then loses digits at a fairly
/// steady rate.
/// </summary>
public sealed class FitForecast
{
    /// <summary>The digits that the gap must lose.</summary>
    private const double Digits = 8;

    /// <summary>The first digit goes too unevenly to foretell from.</summary>
    private const double LeastDigits = 1;

    private double _secondsAtFirstFall;
    private double _digitsLost;

    public double ShareDone => _digitsLost / Digits;

    /// <summary>Null while it cannot be told.</summary>
    public double? SecondsLeft { get; private set; }

    /// <summary>Follows fits from now on, and tells of each iteration with the forecast that it gives.</summary>
    public static IProgress<Certificate> Following(Action<Certificate, FitForecast> tell) => new Follower(tell);

    /// <summary>Takes in an iteration. A gap of 1 is a new start, of this fit or of the next.</summary>
    public void Observe(double relativeGap, double seconds)
    {
        bool hasFallen = relativeGap < 1;
        if (!hasFallen)
            _secondsAtFirstFall = seconds;
        _digitsLost = hasFallen ? Math.Clamp(-Math.Log10(relativeGap), _digitsLost, Digits) : 0;
        SecondsLeft = _digitsLost < LeastDigits ? null : (seconds - _secondsAtFirstFall) * (1 / ShareDone - 1);
    }

    private sealed class Follower(Action<Certificate, FitForecast> tell) : IProgress<Certificate>
    {
        private readonly Stopwatch _clock = Stopwatch.StartNew();
        private readonly FitForecast _forecast = new();

        public void Report(Certificate value)
        {
            _forecast.Observe(value.RelativeGap, _clock.Elapsed.TotalSeconds);
            tell(value, _forecast);
        }
    }
}
