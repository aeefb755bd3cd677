using Provenance.Api.Hosting;
using Provenance.Api.Http;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Records;
using Provenance.Studies.StudyFiles.Text;
using Provenance.Web.Serving;

namespace Provenance.Web.Pages;

/// <summary>Does what a form asks, and gives the address to go to; or null, to show the form's page again.</summary>
internal delegate Task<string?> FormAction(Visit visit, HttpContext http);

/// <summary>From a request to a rendered page.</summary>
internal static class PageRoutes
{
    /// <summary>Nothing may come from another host. Plotly compiles its WebGL commands with eval, and styles its plots inline.</summary>
    private const string Policy = "default-src 'self'; script-src 'self' 'unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
        + "object-src 'none'; base-uri 'none'; form-action 'self'";

    public static IEndpointConventionBuilder Page<TPage>(this IEndpointRouteBuilder routes, string pattern) where TPage : View =>
        routes.MapGet(pattern, http => Serve<TPage>(http, null));

    /// <summary>A page whose form is posted to its own address, so that a refusal can be shown beside the fields.</summary>
    public static IEndpointConventionBuilder Form<TPage>(this IEndpointRouteBuilder routes, string pattern, FormAction action) where TPage : View =>
        routes.MapMethods(pattern, [HttpMethods.Get, HttpMethods.Post], http => Serve<TPage>(http, HttpMethods.IsPost(http.Request.Method) ? action : null));

    private static async Task Serve<TPage>(HttpContext http, FormAction? action) where TPage : View
    {
        var visit = VisitOf(http);
        var response = http.Response;
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.CacheControl = "no-store";
        string html;
        try
        {
            if (http.GetRouteValue("id") is string id)
                visit.Study = await visit.Send(new ShowStudy(id, WithFront: false));
            if (action is not null && await Act(http, visit, action) is { } next)
            {
                response.StatusCode = StatusCodes.Status303SeeOther;
                response.Headers.Location = next;
                return;
            }
            html = await Html.Of<TPage>(http.RequestServices, visit);
        }
        catch (Exception refusal) when (refusal is RefusalException or InvalidSettingsException)
        {
            visit.Errors = ErrorsOf(refusal);
            response.StatusCode = Api.Http.Problem.StatusOf(refusal);
            html = await Html.Of<RefusalPage>(http.RequestServices, visit);
        }
        response.ContentType = "text/html; charset=utf-8";
        await response.WriteAsync(html, http.RequestAborted);
    }

    private static Visit VisitOf(HttpContext http) => new(http.RequestServices.GetRequiredService<ISender>(), http.RequestAborted)
    {
        Address = new Address(
            http.Request.Path.ToUriComponent(), [.. http.Request.Query.SelectMany(pair => pair.Value.Select(value => KeyValuePair.Create(pair.Key, value)))]),
        Caller = http.Features.Get<Caller>(),
        NeedsTokens = http.RequestServices.GetRequiredService<ServerOptions>().NeedsTokens,
        Number = Address.Parse<int>("number", http.GetRouteValue("number") as string) ?? 0,
    };

    private static async Task<string?> Act(HttpContext http, Visit visit, FormAction action)
    {
        try
        {
            visit.Form = (await ReadForm(http))
                .ToDictionary(field => field.Key, field => field.Value.ToString().Replace("\r\n", "\n", StringComparison.Ordinal));
            return await action(visit, http);
        }
        catch (Exception refusal) when (refusal is RefusalException or InvalidSettingsException)
        {
            visit.Errors = ErrorsOf(refusal);
            return null;
        }
    }

    private static async Task<IFormCollection> ReadForm(HttpContext http)
    {
        try
        {
            return http.Request.HasFormContentType
                ? await http.Request.ReadFormAsync(http.RequestAborted)
                : throw new BadInputException("This address takes a form. Programs use /api/v1.");
        }
        catch (Exception unreadable) when (unreadable is InvalidDataException or IOException)
        {
            throw new BadInputException($"The form cannot be read. {unreadable.Message}", unreadable);
        }
    }

    private static IReadOnlyList<StudyError> ErrorsOf(Exception refusal) => refusal switch
    {
        InvalidStudyException study => study.Errors,
        InvalidSettingsException settings => [.. settings.Errors.Select(error => new StudyError(0, error.Field, error.Message))],
        _ => [new StudyError(0, "", refusal.Message)],
    };
}
