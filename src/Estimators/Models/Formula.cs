using System.Text.Json.Serialization;
using Sddf.Estimators.Regressions;

namespace Sddf.Estimators.Models;

/// <summary>
/// A convex model in the data's units, as a report's script evaluates it. That asks how many times a ray must be added
/// to a point for it to reach the frontier.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(PlanesFormula), PlaneModel.Word)]
[JsonDerivedType(typeof(AnchorFormula), AnchorModel.Word)]
[JsonDerivedType(typeof(CesFormula), CesModel.Word)]
[JsonDerivedType(typeof(MeanFormula), MeanModel.Word)]
[JsonDerivedType(typeof(IndexFormula), IndexModel.Word)]
internal abstract record Formula
{
    /// <inheritdoc cref="ModelFrame.Shift"/>
    public double Shift { get; init; }

    /// <summary>The terms that a context adds to the shift.</summary>
    public FormulaTerm[] Terms { get; init; } = [];

    /// <summary>How far a shift of 1 moves each column; null if a shift is the logarithm of a factor.</summary>
    public double[]? Step { get; init; }

    /// <summary>Null for a model of a kind that has none.</summary>
    public static Formula? Of(Model model)
    {
        var frame = model.Frame;
        var shape = model.ShapeFormula();

        // Where the parts have terms, the whole's only name them.
        bool leavesContextToParts = shape is MeanFormula mean && mean.Parts.Any(part => part.Terms.Length > 0);
        return shape is null
            ? null
            : shape with
            {
                Shift = frame.Shift,
                Terms = leavesContextToParts
                    ? []
                    : [.. frame.Context.Select(term => new FormulaTerm(term.Name, term.Coefficient, term.Mean))],
                Step =
                    frame.Noise == Noise.Additive
                        ? frame.Cube.Move(new double[frame.Cube.Dimension], 1, frame.Direction)
                        : null,
            };
    }

    public static Formula? MeanOf(Model[] parts, double[] weights, double floor)
    {
        Formula[] formulas = [.. parts.Select(Of).OfType<Formula>()];
        return formulas.Length == parts.Length ? new MeanFormula(formulas, weights, floor) : null;
    }
}

internal sealed record FormulaTerm(string Name, double Coefficient, double Mean);

/// <param name="Planes">Each has a constant and then the columns' slopes, and is positive inside.</param>
internal sealed record PlanesFormula(float[][] Planes) : Formula;

internal sealed record AnchorFormula(Anchor Anchor) : Formula;

internal sealed record CesFormula(CesSum Sum) : Formula;

internal sealed record MeanFormula(Formula[] Parts, double[] Weights, double Floor) : Formula;

/// <inheritdoc cref="IndexModel"/>
internal sealed record IndexFormula(CesSum Index, Formula Cost) : Formula;

[JsonSerializable(typeof(Formula))]
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    UseStringEnumConverter = true
)]
internal sealed partial class FormulaJson : JsonSerializerContext;
