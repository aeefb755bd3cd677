using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace Provenance.Web.Serving;

internal static class Html
{
    /// <summary>Renders a component, with the visit cascading to everything in it.</summary>
    public static async Task<string> Of<TView>(IServiceProvider services, Visit visit) where TView : View
    {
        RenderFragment content = builder =>
        {
            builder.OpenComponent<TView>(0);
            builder.CloseComponent();
        };
        var parameters = ParameterView.FromDictionary(new Dictionary<string, object?>
        {
            [nameof(CascadingValue<>.Value)] = visit,
            [nameof(CascadingValue<>.IsFixed)] = true,
            [nameof(CascadingValue<>.ChildContent)] = content,
        });
        await using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        return await renderer.Dispatcher.InvokeAsync(async () => (await renderer.RenderComponentAsync<CascadingValue<Visit>>(parameters)).ToHtmlString());
    }
}
