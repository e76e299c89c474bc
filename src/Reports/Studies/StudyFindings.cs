using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>What a period's results mean, in sentences.</summary>
internal sealed class StudyFindings(StudyOutcome study, string unit)
{
    private const double SignificanceLevel = 0.05;

    private readonly EstimatorOutcome _lead = study.Lead;
    private readonly EstimatorOutcome _paper = study.Paper;
    private readonly string[] _outputs = study.Sample.OutputNames;

    public IEnumerable<string> All()
    {
        yield return Recommendation();
        yield return Costs();
        yield return Scale();
        yield return $"{Say.Percent(_lead.Result.ShareAboveMpss)} of the {study.Sample.Count:N0} rows "
            + "are above the most productive scale for their own mix of outputs.";
        if (_paper != _lead)
            yield return ByThePaper();
        if (study.Swing is { } swing)
            yield return Directions(swing);
        foreach (var rival in Rivals())
            yield return Comparison(rival);
        if (study.Relevance.Count > 0)
            yield return Relevance();
        if (_lead.ExcessCost is { } excess)
            yield return Inefficiency(excess);
    }

    public string Recommendation()
    {
        double logMse = _lead.Result.LogMse.Mean;
        string choice = $"Recommended: {_lead.Name()}.";
        if (double.IsNaN(logMse))
            return $"{choice} A cost of zero or less rules out log MSE; the choice is by cost MSE.";

        string beside =
            _paper == _lead ? "" : $", against {Say.Fixed(_paper.Result.LogMse.Mean, 3)} for {_paper.Name()}";
        return $"{choice} Its log MSE on unseen rows is {Say.Fixed(logMse, 3)}{beside}.";
    }

    private static string Aside(Interval? interval) =>
        interval is { } known ? $" (90% interval {Say.Span([known.Low, known.High])})" : "";

    private static string InASentence(EstimatorOutcome estimator) =>
        estimator.Result.Estimator switch
        {
            CostEstimator.CnlsD => estimator.Name(),
            CostEstimator.Linear => "a straight line",
            CostEstimator.Shrunk
            or CostEstimator.Quadratic
            or CostEstimator.Kernel
            or CostEstimator.Proportional
            or CostEstimator.Translog => $"the {estimator.Name()} estimator",
        };

    private string Costs()
    {
        var point = _lead.AtMedians;
        var intervals = _lead.IntervalsAtMedians;
        string Marginal(string output, int q) =>
            $"{Say.Amount(point.MarginalCosts[q])} for {output}{Aside(intervals?.MarginalCosts[q])}";

        return $"The {unit} with the median of every output is expected to cost "
            + $"{Say.Amount(point.Cost)}{Aside(intervals?.Cost)}{(point.Cost <= 0 ? ", which is impossible" : "")}. "
            + $"One more unit adds {Say.List(_outputs.Select(Marginal))}.";
    }

    private string Scale()
    {
        var mpss = _lead.AtMedians.Mpss;
        if (!double.IsFinite(mpss.Cost))
        {
            return "No most productive scale can be given for that mix of outputs, "
                + "since no size of it lies within the data at a positive cost.";
        }
        if (mpss.AtLimit)
        {
            return "For that mix of outputs, average cost is lowest at an end of the observed sizes, "
                + $"a cost of {Say.Amount(mpss.Cost)}. That is a limit of the data, not an optimum.";
        }
        return "For that mix of outputs, the most productive scale is a cost of "
            + $"{Say.Amount(mpss.Cost)}{Aside(_lead.IntervalsAtMedians?.Mpss)}. "
            + "Average cost stays within 1% of its best "
            + $"from {Say.Amount(mpss.RangeLow)} to {Say.Amount(mpss.RangeHigh)}.";
    }

    private string ByThePaper()
    {
        var point = _paper.AtMedians;
        string Marginal(string output, int q) => $"{Say.Amount(point.MarginalCosts[q])} for {output}";
        string scale = point.Mpss.AtLimit ? "at a limit of the data" : $"a cost of {Say.Amount(point.Mpss.Cost)}";
        return $"By the paper's {_paper.Name()}, the median {unit} costs {Say.Amount(point.Cost)}, "
            + $"one more unit adds {Say.List(_outputs.Select(Marginal))}, and the most productive scale is {scale}.";
    }

    private string Directions(DirectionSwing swing)
    {
        string degree = swing.Share switch
        {
            < 0.1 => "little",
            < 0.3 => "somewhat",
            _ => "a good deal",
        };
        string marginalCosts = Say.Span(swing.Points.Select(point => point.MarginalCosts[swing.MostMoved]));
        string scales = Say.Span(swing.Points.Select(point => point.Mpss.Cost));
        return $"For CNLS-d the direction matters {degree}. Over the {swing.Points.Count} tried, "
            + $"the marginal cost that moves most, that of {_outputs[swing.MostMoved]}, is {marginalCosts}, "
            + $"and the most productive scale is {scales}.";
    }

    /// <summary>The best of the other estimators, and the straight line, which every reader knows.</summary>
    private IEnumerable<EstimatorOutcome> Rivals()
    {
        var ranked = study
            .Estimators.Skip(1)
            .Where(rival => double.IsFinite(rival.AgainstPaper.Excess.Mean))
            .OrderBy(rival => rival.AgainstPaper.Excess.Mean);
        return ranked.Where((rival, rank) => rank == 0 || rival.Result.Estimator == CostEstimator.Linear);
    }

    private string Comparison(EstimatorOutcome rival)
    {
        var pair = rival.AgainstPaper;
        string verdict = pair.Excess.Mean < 0 ? "better" : "no better";
        string rows = pair.LeftOut == 0 ? "" : $", without {Say.Count(pair.LeftOut, "row", "rows")} out of range";
        string size = pair.Excess.IsClear ? "more than" : "within";
        return $"On rows that the fit had not seen, {InASentence(rival)} predicts cost {verdict} than {_paper.Name()}: "
            + $"cost MSE ×1000 of {Say.Fixed(StudyTerms.MseScale * pair.Own)} "
            + $"against {Say.Fixed(StudyTerms.MseScale * pair.Other)}{rows}. "
            + $"The paired difference is {Say.WithError(pair.Excess, StudyTerms.MseScale)}, "
            + $"which is {size} two standard errors.";
    }

    private string Relevance()
    {
        static bool IsShown(Relevance test) => test.PValue <= SignificanceLevel || test.LogPValue <= SignificanceLevel;
        string[] idle = [.. study.Relevance.Where(test => !IsShown(test)).Select(test => test.Output)];
        return idle.Length == 0
            ? "Every output adds to the explanation of cost or of its logarithm, at the 5% level."
            : $"Given the other outputs, the data do not show at the 5% level that cost depends on {Say.List(idle)}.";
    }

    private string Inefficiency(ExcessCost excess)
    {
        if (_lead.Result.Efficiency?.Finding == EfficiencyFinding.WrongSkew)
            return Caveats.NoInefficiency;
        if (_lead.Result.Efficiency?.Ratios is { } ratios)
        {
            return $"Mean efficiency is {Say.Percent(ratios.Average())}, and the lowest {Say.Percent(ratios.Min())}. "
                + "It counts as waste whatever raises cost and is not among the outputs or the context. See units.csv.";
        }
        return $"Inefficiency accounts for about {Say.Amount(excess.Mean)} of the average {unit}'s cost. "
            + "See efficiency.csv.";
    }
}
