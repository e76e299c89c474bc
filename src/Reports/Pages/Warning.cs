namespace Sddf.Reports.Pages;

/// <summary>A reason for doubt, as it arose in one place.</summary>
/// <param name="Problem">The same words wherever it arises.</param>
/// <param name="Remedy">What to do about it.</param>
/// <param name="Detail">The names and figures of this case.</param>
internal sealed record Warning(string Problem, string Remedy = "", string Detail = "")
{
    public Warning(Markup problem, Markup remedy, Markup? detail = null)
        : this(problem.ToText(), remedy.ToText(), detail?.ToText() ?? "") { }

    /// <summary>Empty if it concerns all rows.</summary>
    public string Period { get; init; } = "";

    /// <summary>The reader's warnings, each of which has its remedy in it.</summary>
    public static IEnumerable<Warning> About(Panel rows) => rows.Warnings.Select(warning => new Warning(warning));
}
