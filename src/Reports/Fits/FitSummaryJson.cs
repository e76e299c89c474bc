using System.Text.Json;

namespace Sddf.Reports.Fits;

/// <summary>
/// The format of <c>summary.json</c>. Written by hand, because a serializer's start-up takes longer than a fit.
/// </summary>
internal static class FitSummaryJson
{
    private const int Version = 1;

    public static void Write(Stream stream, FitResults results)
    {
        using var json = Begin(stream);
        json.WriteFit(results);
        json.WriteEndObject();
    }

    /// <summary>The status is that of the first fit that did not converge, or else of the first.</summary>
    public static void Write(Stream stream, IReadOnlyList<SeriesFit> fits)
    {
        using var json = Begin(stream);
        var telling = fits.Select(each => each.Results.Fit.Certificate).MinBy(proof => proof.Converged);
        json.WriteString("status", telling.Status.Word());
        json.WriteStartArray(fits[0].Period is null ? "taus" : "periods");
        foreach (var (index, each) in fits.Index())
        {
            json.WriteStartObject();
            if (each.Period is not null)
                json.WriteString("period", each.Period);
            json.WriteString("model", ModelFiles.At(index));
            json.WriteFit(each.Results);
            json.WriteEndObject();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static Utf8JsonWriter Begin(Stream stream)
    {
        var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        json.WriteNumber("format_version", Version);
        return json;
    }

    private static void WriteFit(this Utf8JsonWriter json, FitResults results)
    {
        var fit = results.Fit;
        json.WriteString("status", fit.Certificate.Status.Word());
        json.WriteString("estimator", fit.Estimator.Name);
        if (fit.Options.Tau is { } tau)
            json.WriteNumber("tau", tau);
        json.WriteString("noise", results.Noise.Word());
        json.WriteNumber("n", results.Sample.Count);
        json.WriteByName("direction", results.Sample.Names.Zip(fit.Model.Direction));
        if (fit.Options.Direction is { Own: not null } own && !results.CountsSlacks)
            json.WriteString("own_direction", own.Name);
        json.WriteFigure("objective", fit.Objective);
        json.WriteFigure("relative_gap", fit.Certificate.RelativeGap);
        json.WriteFigure("max_violation", fit.Certificate.MaxViolation);
        json.WriteNumber("iterations", fit.Certificate.Iterations);
        if (fit.Options.Shrinkage > 0)
            json.WriteNumber("shrinkage", fit.Options.Shrinkage);
        if (fit.TypicalError is { } typical)
            json.WriteFigure("typical_error", typical);
        json.WriteFigure("solve_seconds", results.Seconds);
        if (fit.Context.Count > 0)
        {
            json.WriteByName("context", fit.Context.Select(effect => (effect.Name, effect.Coefficient)));
            json.WriteByName("context_means", fit.Context.Select(effect => (effect.Name, effect.Mean)));
        }
        if (fit.Stochastic is { } frontier)
            json.WriteLikelihood(frontier);
        json.WriteCoefficients(results.Coefficients);
        if (results.Coefficients.Where(term => term.Covariances.Length > 0).ToArray() is [{ Freedom: > 0 }, ..] effects)
            json.WriteCovariance(effects);
        if (fit.Convexity is { } convexity)
            json.WriteGroups(convexity);
        if (results.Efficiency is { } efficiency)
            json.WriteEfficiency(efficiency, shift: fit.Stochastic is null ? efficiency.Mean : 0);
    }

    private static void WriteLikelihood(this Utf8JsonWriter json, StochasticFrontier frontier)
    {
        json.WriteFigure("log_likelihood", frontier.LogLikelihood);
        json.WriteFigure("sigma_u", frontier.SigmaU);
        json.WriteFigure("sigma_v", frontier.SigmaV);
        json.WriteFigure("likelihood_ratio", frontier.LikelihoodRatio);
        json.WriteFigure("likelihood_ratio_p_value", frontier.PValue);
    }

    private static void WriteCoefficients(this Utf8JsonWriter json, IEnumerable<ContextEffect> effects)
    {
        json.WriteStartArray("coefficients");
        foreach (var effect in effects)
        {
            json.WriteStartObject();
            json.WriteString("name", effect.Name);
            json.WriteFigure("estimate", effect.Coefficient);
            json.WriteFigure("se", effect.StandardError);
            json.WriteFigure("low", effect.Low);
            json.WriteFigure("high", effect.High);
            json.WriteFigure("p_value", effect.PValue);
            json.WriteFigure("joint_p_value", effect.JointPValue);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteCovariance(this Utf8JsonWriter json, IReadOnlyList<ContextEffect> effects)
    {
        json.WriteNumber("degrees_of_freedom", effects[0].Freedom);
        json.WriteStartObject("covariance");
        foreach (var effect in effects)
            json.WriteByName(effect.Name, effects.Select(other => other.Name).Zip(effect.Covariances));
        json.WriteEndObject();
    }

    private static void WriteGroups(this Utf8JsonWriter json, GroupConvexity convexity)
    {
        json.WriteStartObject("groups");
        json.WriteBoolean("sufficient_condition", convexity.SufficientCondition);
        json.WriteNumber("violations", convexity.Violations);
        json.WriteNumber("pairs", convexity.Pairs);
        json.WriteEndObject();
    }

    private static void WriteEfficiency(this Utf8JsonWriter json, Efficiency efficiency, double shift)
    {
        json.WriteStartObject("efficiency");
        json.WriteString("finding", efficiency.Finding.Word());
        json.WriteFigure("sigma_u", efficiency.SigmaU);
        json.WriteFigure("sigma_v", efficiency.SigmaV);
        json.WriteFigure("frontier_shift", shift);
        json.WriteEndObject();
    }

    private static void WriteByName(this Utf8JsonWriter json, string key, IEnumerable<(string, double)> values)
    {
        json.WriteStartObject(key);
        foreach (var (name, value) in values)
            json.WriteFigure(name, value);
        json.WriteEndObject();
    }

    /// <summary>JSON has no number that is not finite.</summary>
    private static void WriteFigure(this Utf8JsonWriter json, string key, double value)
    {
        if (double.IsFinite(value))
            json.WriteNumber(key, value);
        else
            json.WriteNull(key);
    }
}
