namespace Sddf.Estimators.Data;

/// <summary>A column of labels as context: an indicator for each of its values but the first.</summary>
/// <param name="Column">Its name.</param>
/// <param name="Levels">Its values, in order.</param>
internal sealed record Effects(string Column, string[] Levels)
{
    /// <summary>More is likely to be a column of ids, given by mistake.</summary>
    public const int MostLevels = 200;

    public IEnumerable<string> Names => Levels.Skip(1).Select(NameOf);

    public static Effects Of(string column, string[] levels)
    {
        return levels.Length is > 1 and <= MostLevels
            ? new Effects(column, levels)
            : throw new InputException(
                $"Effects need 2 to {MostLevels} values of '{column}', and it has {levels.Length:N0}."
            );
    }

    /// <summary>The text columns from which some of a context's columns were made.</summary>
    public static Effects[] In(IEnumerable<Variable> context) =>
        [.. context.Select(column => column.LevelOf).OfType<Effects>().Distinct()];

    public Variable[] Indicators(IReadOnlyList<string> labels) =>
        [
            .. Levels
                .Skip(1)
                .Select(level => new Variable(NameOf(level), [.. labels.Select(label => label == level ? 1.0 : 0)])
                {
                    LevelOf = this,
                }),
        ];

    private string NameOf(string level) => $"{Column}={level}";
}
