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

    /// <summary>Takes in an iteration. A gap of 1 is a new start, of this fit or of the next.</summary>
    public void Observe(double relativeGap, double seconds)
    {
        bool hasFallen = relativeGap < 1;
        if (!hasFallen)
            _secondsAtFirstFall = seconds;
        _digitsLost = hasFallen ? Math.Clamp(-Math.Log10(relativeGap), _digitsLost, Digits) : 0;
        SecondsLeft = _digitsLost < LeastDigits ? null : (seconds - _secondsAtFirstFall) * (1 / ShareDone - 1);
    }
}
