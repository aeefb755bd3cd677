using Provenance.Api.Description;
using Provenance.Api.Http;
using Provenance.Evolution.Defining;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.StudyFiles;

namespace Provenance.Api.Routes;

/// <summary>What concerns no one study.</summary>
internal static class ServerRoutes
{
    public static void Map(IEndpointRouteBuilder root, IEndpointRouteBuilder api)
    {
        api.MapGet("/health", CheckHealth).AllowAnonymous().Describe("getHealth", "200 while the database answers, and 503 while it does not.");
        root.MapGet("/health", CheckHealth).AllowAnonymous().ExcludeFromDescription();

        api.MapGet("/examples", () => new Listing<Example>(Example.All)).Describe("listExamples", "Commented study files to start from.");
        api.MapGet("/schemas/study", (Catalogs catalogs) => Results.Text(JsonSchemas.Study(catalogs), JsonSchemas.MediaType))
            .AllowAnonymous().ExcludeFromDescription();
        api.MapGet("/schemas/events", () => Results.Text(JsonSchemas.Events(), JsonSchemas.MediaType)).AllowAnonymous().ExcludeFromDescription();
    }

    private static async Task<Health> CheckHealth(Call call)
    {
        try
        {
            await call.Send(new CheckDatabase());
            return new Health("healthy", Telemetry.Build);
        }
        catch (DatabaseUnavailableException away)
        {
            // Anyone may ask, so the database's address stays out of the answer.
            throw new DatabaseUnavailableException("The database does not answer.", away);
        }
    }

    private sealed record Health(string Status, string Version);
}
