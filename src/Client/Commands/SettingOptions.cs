using System.CommandLine;
using Sddf.Jobs.Settings;

namespace Sddf.Client.Commands;

/// <summary>The options of a record that declares settings.</summary>
internal sealed class SettingOptions(Type record)
{
    private readonly (Setting Setting, Option Option)[] _all =
    [
        .. Setting.OptionsOf(record).Select(setting => (setting, OptionOf(setting))),
    ];

    public IEnumerable<Option> Options => _all.Select(entry => entry.Option);

    /// <summary>Sets what the line gives, leaves the other settings as they are, and returns the same record.</summary>
    public T Apply<T>(ParseResult line, T settings)
        where T : class
    {
        foreach (var (setting, option) in _all)
        {
            if (line.GetResult(option) is { Implicit: false } given)
                setting.Apply(settings, setting.IsFlag ? ["true"] : given.Tokens.Select(token => token.Value));
        }
        return settings;
    }

    private static Option OptionOf(Setting setting)
    {
        Option option = setting switch
        {
            { IsFlag: true } => new Option<bool>(setting.Option) { Arity = ArgumentArity.Zero },
            { IsList: true } => new Option<string[]>(setting.Option) { Arity = ArgumentArity.OneOrMore },
            _ => new Option<string>(setting.Option),
        };
        option.Description = setting.Help;
        option.HelpName = setting.ValueName;
        option.Required = setting.IsRequired;
        if (setting.Choices.Count > 0)
            option.CompletionSources.Add([.. setting.Choices]);
        return option;
    }
}
