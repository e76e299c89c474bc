using System.Reflection;

namespace Sddf.Jobs.Settings;

/// <summary>A property that users can set.</summary>
public sealed class Setting
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    private readonly PropertyInfo _property;
    private readonly SettingAttribute _about;

    private Setting(PropertyInfo property, SettingAttribute about)
    {
        _property = property;
        _about = about;
        Type = SettingType.Of(Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType);
    }

    public string Key => _about.Key;

    public string Option => OptionFor(Key);

    public string Help =>
        _about.Feature == FitFeatures.None ? _about.Help : $"{_about.Help} {EstimatorOptions.HelpFor(_about.Feature)}";

    public string ValueName => _about.Value ?? string.Join('|', Choices);

    /// <summary>The words that it takes, if it takes no others.</summary>
    public IReadOnlyList<string> Choices => (Type as ScalarType)?.Choices ?? [];

    public bool IsRequired => _about.Required;

    public bool IsFlag => _property.PropertyType == typeof(bool);

    public bool IsList => Type is ListType;

    internal SettingType Type { get; }

    /// <summary>The settings of a record that are also command-line options.</summary>
    public static IEnumerable<Setting> OptionsOf(Type record) => Of(record).Where(setting => !setting._about.FileOnly);

    /// <summary>Sets it from what was typed after its option, once or several times.</summary>
    public void Apply(object record, IEnumerable<string> typed)
    {
        Scalar[] texts = [.. typed.Select(text => new Scalar(Option, text))];
        Node value = Type is ListType list ? new Sequence(Option, [.. texts.SelectMany(list.ItemsOf)]) : texts[0];
        Bind(record, value);
    }

    internal static string OptionFor(string key) => $"--{key.Replace('_', '-')}";

    /// <summary>
    /// A record's settings in the order of their declarations, those of its base types first. Job files are written in
    /// this order, and so runs' ids depend on it.
    /// </summary>
    internal static IEnumerable<Setting> Of(Type? record)
    {
        if (record is null)
            return [];
        var own =
            from property in record.GetProperties(Declared)
            let about = property.GetCustomAttribute<SettingAttribute>()
            where about is not null
            orderby about.Line
            select new Setting(property, about);
        return Of(record.BaseType).Concat(own);
    }

    internal void Bind(object record, Node value) => _property.SetValue(record, Type.Bind(value));

    /// <summary>Null if it is unset, false, empty or transient.</summary>
    internal Node? Describe(object record)
    {
        object? value = _property.GetValue(record);
        return value is null or false or Array { Length: 0 } || _about.IsTransient ? null : Type.Describe(value);
    }
}
