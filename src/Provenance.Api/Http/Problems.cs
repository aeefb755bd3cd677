using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Text;

namespace Provenance.Api.Http;

/// <summary>An error, as RFC 9457 problem details.</summary>
/// <param name="Errors">Each field that is wrong.</param>
public sealed record Problem(string Type, string Title, int Status, string Detail, IReadOnlyList<FieldError>? Errors)
{
    public static int StatusOf(Exception fault) => fault switch
    {
        BadHttpRequestException request => request.StatusCode,
        BadInputException or InvalidSettingsException => StatusCodes.Status400BadRequest,
        NotFoundException => StatusCodes.Status404NotFound,
        ConflictException or DamagedRecordException => StatusCodes.Status409Conflict,
        DatabaseUnavailableException => StatusCodes.Status503ServiceUnavailable,
        _ => StatusCodes.Status500InternalServerError,
    };
}

/// <param name="Line">In the body.</param>
public sealed record FieldError(string Field, string Message, int? Line = null);

/// <summary>Answers every refusal and every empty error with problem details.</summary>
internal sealed partial class ProblemMiddleware(RequestDelegate next, ILogger<ProblemMiddleware> log)
{
    public const string ContentType = "application/problem+json";

    public async Task Invoke(HttpContext http)
    {
        try
        {
            await next(http);
            if (http.Response is { HasStarted: false, StatusCode: >= 400 and var status })
                await Answer(http, status, status is 404 or 405 ? NoRoute(http.Request) : "");
        }
        catch (Exception) when (http.RequestAborted.IsCancellationRequested)
        {
            // The client has gone.
        }
        catch (RefusalException refusal) when (http.Response.HasStarted)
        {
            // Only a broken connection can still tell the client that what it has is not whole.
            LogCutOff(refusal.Message);
            http.Abort();
        }
        catch (Exception fault) when (!http.Response.HasStarted)
        {
            var status = Problem.StatusOf(fault);
            if (status == StatusCodes.Status500InternalServerError)
                LogFault(fault, http.Request.Method);
            http.Response.Clear();
            var detail = status == StatusCodes.Status500InternalServerError ? "The server met a fault of its own. Its log has the details." : fault.Message;
            await Answer(http, status, detail, fault switch
            {
                InvalidStudyException study => [.. study.Errors.Select(error => new FieldError(error.Field, error.Message, error.Line))],
                InvalidSettingsException settings => [.. settings.Errors.Select(error => new FieldError(error.Field, error.Message))],
                _ => null,
            });
        }
    }

    public static Task Answer(HttpContext http, int status, string detail, IReadOnlyList<FieldError>? errors = null)
    {
        http.Response.StatusCode = status;
        return http.Response.WriteAsJsonAsync(
            new Problem("about:blank", ReasonPhrases.GetReasonPhrase(status), status, detail, errors), Wire.Options, ContentType);
    }

    private static string NoRoute(HttpRequest request) => $"There is no route {request.Method} {request.Path}. /swagger lists the routes.";

    [LoggerMessage(LogLevel.Warning, "An answer was cut off: {Message}")]
    private partial void LogCutOff(string message);

    [LoggerMessage(LogLevel.Error, "A {Method} request failed.")]
    private partial void LogFault(Exception fault, string method);
}
