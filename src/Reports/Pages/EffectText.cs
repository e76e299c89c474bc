namespace Sddf.Reports.Pages;

/// <summary>A context's effect in words: in percent, or else as an amount of the column that it changes.</summary>
/// <param name="Estimate">The effect of one more of the context's column.</param>
/// <param name="Interval">Empty where there is none.</param>
/// <param name="PValue">Likewise.</param>
/// <param name="Level">The interval's.</param>
internal sealed record EffectText(string Estimate, string Interval, string PValue, string Level)
{
    /// <summary>What follows the estimate in a sentence.</summary>
    public string Doubt => Interval.Length == 0 ? "" : $" ({Level} interval: {Interval}; p {PValue})";

    /// <param name="effect">The effect.</param>
    /// <param name="level">That of its interval.</param>
    /// <param name="noise">With proportional noise it is in a logarithm.</param>
    /// <param name="toAmount">Otherwise this gives the amount.</param>
    /// <param name="say">And this words it.</param>
    public static EffectText Of(
        ContextEffect effect,
        double level,
        Noise noise,
        Func<double, double> toAmount,
        Func<double, string> say
    )
    {
        bool inLogs = noise == Noise.Proportional;
        double Size(double value) => inLogs ? 100 * double.ExpM1(value) : toAmount(value);
        string Text(double size) => (size > 0 ? "+" : "") + (inLogs ? $"{Say.Amount(size)}%" : say(size));

        string estimate = Text(Size(effect.Coefficient));
        if (double.IsNaN(effect.StandardError))
            return new EffectText(estimate, "", "", Say.Level(level));
        var ends = new[] { effect.Low, effect.High }.Select(Size).Order().Select(Text);
        return new EffectText(estimate, string.Join(" to ", ends), OfPValue(effect.PValue), Say.Level(level));
    }

    /// <summary>A coefficient as a table of estimates prints it.</summary>
    public static string WithError(ContextEffect term) =>
        $"{term.Coefficient:G5}" + (double.IsNaN(term.StandardError) ? "" : $" ± {term.StandardError:G3}");

    public static string OfPValue(double p) => p < 0.001 ? "< 0.001" : $"= {p:F3}";
}
