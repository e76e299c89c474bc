using System.Reflection;

namespace Sddf.Jobs.Settings;

/// <summary>
/// Makes a property a command-line option, a job-file key and a part of the JSON Schema, all from one declaration.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SettingAttribute(string key, string help) : Attribute
{
    /// <summary>The job-file key. With hyphens for its underscores it is the option too.</summary>
    public string Key => key;

    /// <summary>How the help names the option's value.</summary>
    public string Value { get; init; } = "";

    public string Help => help;

    public bool Required { get; init; }

    /// <summary>It has no option of its own.</summary>
    public bool FileOnly { get; init; }
}

internal sealed record Setting(PropertyInfo Property, SettingAttribute About)
{
    public string Key => About.Key;

    public string Option => $"--{Key.Replace('_', '-')}";

    public Type Type => Nullable.GetUnderlyingType(Property.PropertyType) ?? Property.PropertyType;

    /// <summary>A type's settings, those of its base types first.</summary>
    public static Setting[] Of(Type type) =>
        type == typeof(object)
            ? []
            :
            [
                .. Of(type.BaseType!),
                .. type.GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
                    .OrderBy(property => property.MetadataToken)
                    .Where(property => property.IsDefined(typeof(SettingAttribute)))
                    .Select(property => new Setting(property, property.GetCustomAttribute<SettingAttribute>()!)),
            ];
}
