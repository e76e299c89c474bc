using System.Net;
using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace Sddf.Reports.Pages;

/// <summary>
/// Renders the Razor templates, which escape every value that they are given. They are static functions and not
/// components, since a component's parameters would have to be public.
/// </summary>
internal static partial class Templates
{
    public static string ToHtml(this Markup markup)
    {
        using var renderer = new HtmlRenderer(new Services(), NullLoggerFactory.Instance);
        var parameters = new Dictionary<string, object?> { [nameof(Root.Content)] = markup };
        async Task<string> Render() =>
            (await renderer.RenderComponentAsync<Root>(ParameterView.FromDictionary(parameters))).ToHtmlString();

        // No template waits for anything, so the task is done when it returns.
        return renderer.Dispatcher.InvokeAsync(Render).GetAwaiter().GetResult();
    }

    /// <summary>The words alone, on one line, for a terminal.</summary>
    public static string ToText(this Markup markup)
    {
        string text = WebUtility.HtmlDecode(Tag().Replace(markup.ToHtml(), ""));
        return Spaces().Replace(Spelling.Printable(text), " ").Trim();
    }

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(" +")]
    private static partial Regex Spaces();

    private sealed class Root : ComponentBase
    {
        [Parameter]
        public Markup? Content { get; set; }

        protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, Content);
    }

    /// <summary>The usual encoder would spell out every letter beyond ASCII as a number.</summary>
    private sealed class Services : IServiceProvider
    {
        private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

        public object? GetService(Type serviceType) => serviceType == typeof(HtmlEncoder) ? Encoder : null;
    }
}
