using System.Text.Json.Serialization;
using Sddf.Estimators.Studies;

namespace Sddf.Reports.Pages;

internal sealed record PageData(RowData[] Rows, ProducerData[] Producers, WhatIf? WhatIf);

/// <param name="Spot">Its place in the main chart.</param>
/// <param name="Cells">By table and column: a text, and any that stands below it.</param>
internal sealed record RowData(Spot? Spot, string[][][] Cells);

/// <param name="Id">Its id.</param>
/// <param name="Name">Its name.</param>
/// <param name="Rows">Its places among the rows.</param>
/// <param name="Notes">What its card adds.</param>
/// <param name="Alike">The rows of other producers that are most like its last.</param>
/// <param name="Order">The numbers by which the table of all sorts it.</param>
internal sealed record ProducerData(string Id, string Name, int[] Rows, CardNotes Notes, int[] Alike, float?[] Order);

[JsonSerializable(typeof(PageData))]
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals
)]
internal sealed partial class PageJson : JsonSerializerContext;
