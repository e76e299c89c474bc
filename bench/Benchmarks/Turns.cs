using MathNet.Numerics.Statistics;

namespace Sddf.Benchmarks;

/// <summary>
/// Times two ways to do one thing in turns, so that changes in the machine's speed fall on both alike. They move a time
/// by far more than a change of code does.
/// </summary>
internal static class Turns
{
    private const double WarmUpSeconds = 3;
    private const double TimedSeconds = 15;

    public static void Report(string name, Action subject, Action peer) =>
        Report(name, () => Measure.Seconds(subject), () => Measure.Seconds(peer));

    /// <summary>Prints the median times, their median ratio and its quartiles. Each way gives its seconds.</summary>
    public static void Report(string name, Func<double> subject, Func<double> peer)
    {
        // The code of a fit that takes this long is warm within its first iterations.
        if (subject() < WarmUpSeconds)
            Take(subject, peer, WarmUpSeconds);
        var times = Take(subject, peer, TimedSeconds);
        double[] ratios = [.. times.Select(turn => turn.Subject / turn.Peer)];
        Markdown.Row(
            name,
            Markdown.Time(times.Select(turn => turn.Subject).Median()),
            Markdown.Time(times.Select(turn => turn.Peer).Median()),
            $"{ratios.Median():F3}",
            $"{ratios.LowerQuartile():F3} to {ratios.UpperQuartile():F3}"
        );
    }

    /// <summary>Each goes first as often as second, since the first leaves its garbage to the second.</summary>
    private static List<(double Subject, double Peer)> Take(Func<double> subject, Func<double> peer, double seconds)
    {
        List<(double, double)> times = [];
        for (double spent = 0; spent < seconds; )
        {
            double first = subject();
            double middle = peer() + peer();
            double last = subject();
            times.Add(((first + last) / 2, middle / 2));
            spent += first + middle + last;
        }
        return times;
    }
}
