using Sddf.Tables;

namespace Sddf.Jobs.Planning;

/// <summary>Columns that are the same in every row, and so say nothing about a frontier.</summary>
internal static class ConstantColumns
{
    /// <summary>Those among some variables, unless that is all of them. The sample then refuses the first.</summary>
    public static string[] Among(Panel rows, IReadOnlyList<string> variables)
    {
        string[] constant =
        [
            .. variables.Where(name => !rows.Numbers[name].AsSpan().ContainsAnyExcept(rows.Numbers[name][0])),
        ];
        return constant.Length < variables.Count ? constant : [];
    }

    public static IEnumerable<string> Warnings(Panel rows, IEnumerable<string> dropped) =>
        dropped.Select(name =>
            $"Column '{name}' is {rows.Numbers[name][0]} in every row, so it is left out of the fit. "
            + "If it should vary, check the data."
        );
}
