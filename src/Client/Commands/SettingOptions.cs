using System.CommandLine;
using Sddf.Jobs.Settings;

namespace Sddf.Client.Commands;

/// <summary>The options of a record that declares settings.</summary>
internal sealed class SettingOptions<T>
{
    private readonly (Setting Setting, Option Option)[] _all =
    [
        .. Setting
            .Of(typeof(T))
            .Where(setting => !setting.About.FileOnly)
            .Select(setting => (setting, OptionOf(setting))),
    ];

    public IEnumerable<Symbol> Options => _all.Select(entry => entry.Option);

    public T Bind(ParseResult line, params string[]? data)
    {
        var entries = new List<(Scalar, Node)>();
        foreach (var (setting, option) in _all)
        {
            if (line.GetResult(option) is not { Implicit: false } given)
                continue;
            string[] texts = [.. given.Tokens.Select(token => token.Value).DefaultIfEmpty("true")];
            entries.Add(
                (
                    new Scalar(option.Name, setting.Key),
                    setting.Type.IsArray
                        ? new Sequence(
                            option.Name,
                            [
                                .. texts
                                    .SelectMany(text => Scalars.Split(setting.Type.GetElementType()!, text))
                                    .Select(text => new Scalar(option.Name, text)),
                            ]
                        )
                        : new Scalar(option.Name, texts[0])
                )
            );
        }
        if (data is { Length: > 0 })
        {
            entries.Add(
                (new Scalar("DATA", "data"), new Sequence("DATA", [.. data.Select(path => new Scalar("DATA", path))]))
            );
        }
        return (T)Binder.Bind(typeof(T), new Mapping("the command line", entries));
    }

    private static Option OptionOf(Setting setting)
    {
        Option option =
            setting.Type == typeof(bool) ? new Option<bool>(setting.Option) { Arity = ArgumentArity.Zero }
            : setting.Type.IsArray ? new Option<string[]>(setting.Option) { Arity = ArgumentArity.OneOrMore }
            : new Option<string>(setting.Option);
        option.Description = setting.About.Help;
        option.HelpName = setting.About.Value;
        option.Required = setting.About.Required;
        if (setting.Type.IsEnum)
            option.CompletionSources.Add(Words.All(setting.Type));
        return option;
    }
}
