using Sddf.Estimators.Panels;

namespace Sddf.Reports.Panels;

/// <summary>The files of a measurement of productivity.</summary>
internal sealed class ProductivityReport(ProductivityResults results)
{
    private const string Parts =
        "Efficiency change is catching up with the frontier, and technical change is the frontier's own shift.";

    private readonly ProductivityExhibits _exhibits = new(results);

    public Digest Write(IOutput output)
    {
        string[] warnings = [.. results.Panel.Warnings, .. Warnings()];
        var page = new Page(results.Panel.IsSynthetic ? "Productivity in a synthetic sample" : "Productivity change");
        page.Paragraph(Finding());
        page.Figures([_exhibits.Path()]);
        page.Table(_exhibits.Means());
        page.Note($"{Parts} {Method()}");
        page.Warnings(warnings.Append(Failure()).OfType<string>());

        page.Heading("The spread");
        page.Table(_exhibits.Spread());
        page.Heading("Who rose and fell most");
        page.Note("A very large change is more often a fault in the data, or a merger, than a change in practice.");
        page.Table(_exhibits.Rises());
        page.Table(_exhibits.Falls());
        page.Heading("Who is left out");
        page.Table(_exhibits.LeftOut());
        page.Publish(output, new ProductivityTables(results).All());

        return new Digest($"{Spelling.Printable(Finding())}\n\n{_exhibits.Means().Plain}", warnings, Failure());
    }

    private string Finding()
    {
        var whole = results.Steps[^1].Cumulative;
        string notice = results.Panel.IsSynthetic ? "Synthetic sample: no real hospital is described. " : "";
        return $"{notice}From {whole.From} to {whole.To}, the average {results.Unit}'s productivity changed by "
            + $"{_exhibits.Change(whole.Productivity)}: {_exhibits.Change(whole.EfficiencyChange)} in efficiency, "
            + $"and {_exhibits.Change(whole.TechnicalChange)} in the frontier.";
    }

    private string Method()
    {
        var options = results.Options;
        string frontier = (options.Technology, options.Reference) switch
        {
            (ProductivityTechnology.CnlsD, _) => "one CNLS-d frontier, with an effect for each period",
            (_, ProductivityReference.Global) => "the DEA frontier of all periods",
            (_, ProductivityReference.Adjacent) => "the DEA frontiers of the two periods",
        };
        string prices = results.MayBeNominal
            ? " If the input is money, inflation counts as a fall in productivity: --deflator takes it out."
            : "";
        return $"The index is {options.Index}'s, under {options.Returns.Word()} returns, against {frontier}.{prices}";
    }

    private IEnumerable<string> Warnings()
    {
        if (!PeriodOrder.IsSure(results.Layout.Periods))
        {
            yield return $"The periods are taken in this order: {string.Join(", ", results.Layout.Periods)}. "
                + "If that is wrong, write them as numbers, or as dates such as 2024-12-31.";
        }
        foreach (var (mean, _, _, _) in results.Steps.Where(step => step.HasSplitInDoubt(results.Options.Index)))
        {
            yield return $"From {mean.From} to {mean.To} the efficiency and technical changes are large, and opposed. "
                + "A few odd rows may set one period's frontier: 'sddf fit --estimator dea --super' finds them, "
                + "and --technology cnls-d does not rest on them.";
        }
        if (results.Gaps.Length > 0)
        {
            yield return $"In {Say.Count(results.Gaps.Length, "case", "cases")} an id is in only one of two "
                + "neighbouring periods, and has no change there. left-out.csv says who, and why.";
        }
        if (results.Layout.Ids.Count(id => id.Length == 0) is > 0 and var nameless)
            yield return $"{Say.Count(nameless, "row has", "rows have")} no id. They shape the frontier, and no more.";
        if (results.Steps.Sum(step => step.Infeasible) is > 0 and var infeasible)
        {
            string advice =
                results.Options.Reference == ProductivityReference.Adjacent ? " Try --reference global." : "";
            yield return $"{Say.Count(infeasible, "change needs", "changes need")} a distance that does not exist. "
                + $"Their status is infeasible, and the means leave them out.{advice}";
        }
    }

    private string? Failure() =>
        results.Found.Certificate is { Converged: false } proof
            ? $"The fit did not converge: its status is {proof.Status.Word()}. The files hold where it stopped."
            : null;
}
