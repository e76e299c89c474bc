using System.Text.Json;

namespace Sddf.Reports.Fits;

/// <summary>The files of one fit. With efficiency scores, the model is the best-practice frontier.</summary>
internal sealed class FitReport(Fit fit, Efficiency? efficiency, double seconds, Panel panel, string? id)
{
    private readonly Sample _sample = fit.Formulation.Sample;

    public static string? Doubt(Efficiency split) =>
        split.Finding switch
        {
            EfficiencyFinding.WrongSkew =>
                "The residuals are not skewed to the right, so no inefficiency is detectable. Every score is zero.",
            EfficiencyFinding.NoNoise => "The residuals are more skewed than half-normal inefficiency can explain. "
                + "Noise is taken as zero, so doubt the scores and look for outliers.",
            _ => null,
        };

    public static string? NoiseFree(Sample sample, double[] median) =>
        sample.Names.Where((_, c) => median[c] == 0).ToArray() is { Length: > 0 } names
            ? $"The median direction is zero for {Say.List(names)}, "
                + "where at least half the rows share an extreme value. That takes such a column to be free of noise."
            : null;

    public Exhibit Summary =>
        new(
            "The fit",
            2,
            ["figure", "value"],
            [
                ["status", fit.Certificate.Status.Word()],
                ["rows", _sample.Count],
                ["direction", string.Join(", ", _sample.Names.Zip(fit.Model.Direction, (name, g) => $"{name}={g:G4}"))],
                ["objective", $"{fit.Objective:G10}"],
                ["relative gap", Say.Tiny(fit.Certificate.RelativeGap)],
                ["worst violation", Say.Tiny(fit.Certificate.MaxViolation)],
                .. fit.Context.Select(effect => new Entry[] { $"context {effect.Name}", $"{effect.Coefficient:G6}" }),
                .. fit.Convexity is not { } convexity
                    ? []
                    : new Entry[][]
                    {
                        ["sufficient condition", convexity.SufficientCondition ? "holds" : "fails"],
                        ["pairs that break convexity", $"{convexity.Violations:N0} of {convexity.Pairs:N0}"],
                    },
                .. efficiency is null
                    ? []
                    : new Entry[][]
                    {
                        ["sigma u", $"{efficiency.SigmaU:G6}"],
                        ["sigma v", $"{efficiency.SigmaV:G6}"],
                        ["mean inefficiency", $"{efficiency.Mean:G6}"],
                    },
            ]
        );

    public Digest Write(IOutput output)
    {
        output.Write(Observations());
        output.Write(ResultTable.Excluded(panel));
        output.Write("summary.json", WriteSummary);
        output.Write("model.json", (efficiency is null ? fit.Model : fit.Model.Shifted(efficiency.Mean)).ToJson());
        var options = fit.Formulation.Options;
        string?[] warnings =
        [
            .. panel.Warnings,
            options.Direction == Direction.Median && options.Groups is null
                ? NoiseFree(_sample, fit.Model.Data.Direction)
                : null,
            efficiency is null ? null : Doubt(efficiency),
            fit.Convexity?.Violations > 0
                ? "Fitted points of different groups break convexity. "
                    + "--one-technology keeps them on one convex frontier."
                : null,
            fit.Certificate.Status == FitStatus.LocalOptimum
                ? "The optimum is local: a better convex technology may exist."
                : null,
        ];
        return new Digest(
            Digest.Align(Summary.Rows.Select(row => Array.ConvertAll(row, entry => entry.Text)), 2),
            [.. warnings.OfType<string>()],
            fit.Certificate.Converged
                ? null
                : $"The fit did not converge: its status is {fit.Certificate.Status.Word()}. "
                    + "The files hold where it stopped."
        );
    }

    public void WritePage(IOutput output, Digest digest)
    {
        var page = new Page("Fitted frontier");
        page.List(digest.Warnings.Append(digest.Failure).OfType<string>(), warnings: true);
        page.Table(Summary);
        var shown = Enumerable.Range(0, _sample.Count).Where(row => row % (_sample.Count / 2000 + 1) == 0);
        page.Figures(
            _sample
                .Names.Index()
                .Where(column => fit.Model.Direction[column.Index] > 0)
                .Take(6)
                .Select(column =>
                    new Chart(
                        "fitted",
                        $"{column.Item}: observed, and moved along the direction onto the frontier.",
                        new($"observed {column.Item}"),
                        new($"fitted {column.Item}")
                    ).Dots(
                        null,
                        0,
                        shown.Select(row => (_sample.Columns[column.Index][row], fit.Fitted(row)[column.Index]))
                    )
                )
        );
        page.Publish(output, []);
    }

    private ResultTable Observations() =>
        new(
            "observations",
            [
                "row",
                "id",
                "residual",
                .. _sample.Names.Select(name => $"fitted_{name}"),
                "alpha",
                .. _sample.Names.Select(name => $"slope_{name}"),
                .. efficiency is null ? [] : new[] { "inefficiency" },
            ],
            Enumerable
                .Range(0, _sample.Count)
                .Select(row => (Row: row, Plane: fit.Plane(row)))
                .Select(at =>
                    (Cell[])
                        [
                            panel.Rows[at.Row],
                            panel.Label(id, at.Row),
                            fit.Residuals[at.Row],
                            .. Cell.Of(fit.Fitted(at.Row)),
                            at.Plane.Alpha,
                            .. Cell.Of(at.Plane.Slopes),
                            .. Cell.Of(efficiency is null ? [] : [efficiency.Scores[at.Row]]),
                        ]
                )
        );

    private void WriteSummary(Stream stream)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        void Numbers(IEnumerable<(string Name, double Value)> values)
        {
            foreach (var (name, value) in values)
            {
                if (double.IsFinite(value))
                    json.WriteNumber(name, value);
                else
                    json.WriteNull(name);
            }
        }
        void Section(string name, IEnumerable<(string, double)> values, Action? more = null)
        {
            json.WriteStartObject(name);
            more?.Invoke();
            Numbers(values);
            json.WriteEndObject();
        }
        var proof = fit.Certificate;
        json.WriteStartObject();
        json.WriteNumber("format_version", 1);
        json.WriteString("status", proof.Status.Word());
        json.WriteString("estimator", fit.Model.Data.Estimator);
        json.WriteNumber("n", _sample.Count);
        Section("direction", _sample.Names.Zip(fit.Model.Direction));
        Numbers([
            ("objective", fit.Objective),
            ("relative_gap", proof.RelativeGap),
            ("max_violation", proof.MaxViolation),
            ("iterations", proof.Iterations),
            ("solve_seconds", seconds),
        ]);
        if (fit.Context.Count > 0)
        {
            Section("context", fit.Context.Select(effect => (effect.Name, effect.Coefficient)));
            Section("context_means", fit.Context.Select(effect => (effect.Name, effect.Mean)));
        }
        if (fit.Convexity is { } convexity)
        {
            Section("groups", [("violations", convexity.Violations), ("pairs", convexity.Pairs)], () =>
                json.WriteBoolean("sufficient_condition", convexity.SufficientCondition)
            );
        }
        if (efficiency is not null)
        {
            Section(
                "efficiency",
                [("sigma_u", efficiency.SigmaU), ("sigma_v", efficiency.SigmaV), ("frontier_shift", efficiency.Mean)],
                () => json.WriteString("finding", efficiency.Finding.Word())
            );
        }
        json.WriteEndObject();
    }
}
