using Sddf.Jobs.Planning;
using Sddf.Reports;
using Sddf.Tables;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Jobs.Fits;

/// <summary>
/// A command that sets a table's rows against a saved model. It is quick, so it is no job and has no job file.
/// </summary>
public abstract record ModelSettings : DataSettings
{
    /// <summary>The names of the files that it writes.</summary>
    public abstract IEnumerable<string> Files { get; }

    public abstract Digest Run(
        SavedModel saved,
        IEnumerable<TableSource> files,
        IOutput output,
        int threads,
        CancellationToken cancellation
    );

    /// <summary>
    /// Reads some of the model's variables. A context column may be absent, and is then held at its mean.
    /// </summary>
    private protected Panel Read(Model model, string[] variables, TableSource[] files, string? nameColumn = null)
    {
        var effects = model.Frame.Effects;
        string? deflator = variables.Contains(model.Names[UnitCube.CostColumn]) ? model.Frame.Deflator : null;
        string[] needed = deflator is null ? variables : [.. variables, deflator];
        string[] context =
        [
            .. model.Context.Select(effect => effect.Name).Except(effects.SelectMany(each => each.Names)),
        ];
        string[] optional = [.. context, .. effects.Select(each => each.Column)];
        string[] present = PanelReader.Present(files, SelectionOf(needed), optional);

        Effects[] labelled = [.. effects.Where(each => present.Contains(each.Column))];
        var selection = SelectionOf([.. needed, .. present.Intersect(context)]) with
        {
            Categories = [.. labelled.Select(each => each.Column)],
            MayRepeatIds = true,
            Name = nameColumn,
            OptionalLabels = PanelReader.Present(files, SelectionOf(needed), RecognisedRows.ColumnsFor(model)),
        };
        var panel = PanelReader.Read(files, selection);
        if (deflator is not null)
            panel = panel.Deflated(model.Names[UnitCube.CostColumn], deflator);
        foreach (var column in labelled)
            panel = WithIndicators(panel, model, column);

        var numbers = new Dictionary<string, double[]>(panel.Numbers);
        foreach (var (name, logs) in ContextTerms.Prices(panel, [.. model.Frame.Prices.Intersect(present)], Id))
            numbers[name] = [.. logs];
        var absent = optional
            .Except(present)
            .Select(name => $"There is no column '{name}', so every row is given the model's mean of that context.");
        return panel with { Numbers = numbers, Warnings = [.. panel.Warnings, .. absent] };
    }

    /// <summary>A value that the model has not met, such as next year, has no effect of its own.</summary>
    private static Panel WithIndicators(Panel panel, Model model, Effects effects)
    {
        string[] labels = panel.Labels[effects.Column];
        string[] unknown = [.. labels.Except(effects.Levels)];
        var numbers = new Dictionary<string, double[]>(panel.Numbers);
        foreach (var (name, values) in effects.Indicators(labels))
        {
            double mean = model.Context.Last(effect => effect.Name == name).Mean;
            numbers[name] = [.. values.Zip(labels, (value, label) => effects.Levels.Contains(label) ? value : mean)];
        }

        var extended = panel with { Numbers = numbers };
        if (unknown.Length == 0)
            return extended;
        string warning =
            $"The model has no effect for {Say.Count(unknown.Length, "value", "values")} of '{effects.Column}', "
            + $"such as '{Spelling.Brief(unknown[0])}'. Those rows are given the mean effect of its own rows.";
        return extended with { Warnings = [.. panel.Warnings, warning] };
    }
}
