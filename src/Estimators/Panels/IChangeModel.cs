using Sddf.Estimators.Work;

namespace Sddf.Estimators.Panels;

/// <summary>A change in levels, which are logarithms for Malmquist's index. What does not exist is NaN.</summary>
internal readonly record struct LevelChange(double Productivity, double Efficiency)
{
    public double Technical => Productivity - Efficiency;

    /// <summary>With DEA under constant returns, the efficiency change under variable returns.</summary>
    public double Pure { get; init; } = double.NaN;

    public double Scale => Efficiency - Pure;
}

/// <summary>What a technology makes of a panel.</summary>
/// <param name="Changes">One for each link.</param>
/// <param name="Certificate">The least good of its solves'.</param>
internal sealed record LevelChanges(LevelChange[] Changes, Certificate Certificate)
{
    /// <summary>Each step's technical change, with its standard error, if all producers share it.</summary>
    public Estimate[]? Shifts { get; init; }

    /// <summary>Their sum.</summary>
    public Estimate? WholeShift { get; init; }
}

/// <summary>One way to measure the changes.</summary>
internal interface IChangeModel
{
    Stage Stage { get; }

    LevelChanges Gather(IResults results);
}
