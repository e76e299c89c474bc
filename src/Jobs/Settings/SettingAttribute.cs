using System.Runtime.CompilerServices;

namespace Sddf.Jobs.Settings;

/// <summary>
/// Makes a property a command-line option, a job-file key and a part of the JSON Schema, all from one declaration.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SettingAttribute(string key, string help, [CallerLineNumber] int line = 0) : Attribute
{
    /// <summary>The job-file key. With hyphens for its underscores it is the option too.</summary>
    public string Key => key;

    public string Help => help;

    /// <summary>Where it is declared. Reflection does not promise the order of properties.</summary>
    public int Line => line;

    /// <summary>How the help names the option's value, unless that is one of a few words.</summary>
    public string? Value { get; init; }

    public bool Required { get; init; }

    /// <summary>It has no option of its own.</summary>
    public bool FileOnly { get; init; }

    /// <summary>It holds for one command only, so it is neither stored with a run nor written back.</summary>
    public bool IsTransient { get; init; }

    /// <summary>What it asks of an estimator. The help then names those that can do it.</summary>
    public FitFeatures Feature { get; init; }
}
