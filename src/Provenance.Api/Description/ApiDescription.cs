using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using Provenance.Api.Http;
using Provenance.Evolution.Designs;
using Provenance.Studies.Model;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Provenance.Api.Description;

/// <summary>The OpenAPI document, of which api-specs/openapi.json is a copy.</summary>
internal static class ApiDescription
{
    /// <param name="name">The operation's id, and so the method's name in a generated client. It never changes.</param>
    public static RouteHandlerBuilder Describe(this RouteHandlerBuilder route, string name, string summary) => route.WithName(name).WithSummary(summary);

    public static IServiceCollection AddApiDescription(this IServiceCollection services) => services
        .AddSingleton<ISerializerDataContractResolver>(new JsonSerializerDataContractResolver(Wire.Options, new SchemaGeneratorOptions()))
        .AddEndpointsApiExplorer()
        .AddSwaggerGen(swagger =>
        {
            swagger.SwaggerDoc("v1", new OpenApiInfo
            {
                Title = "Provenance",
                Version = "1",
                Description = "Run design studies, and ask why any variant is what it is. A study's {id} may also be its name or the start of its id.",
            });
            swagger.AddSecurityDefinition("token",
                new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer", Description = "Needed unless the server is on loopback." });
            swagger.AddSecurityRequirement(document => new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference("token", document)] = [] });

            swagger.UseAllOfToExtendReferenceSchemas();
            swagger.CustomSchemaIds(type => type.IsGenericType ? $"{type.GenericTypeArguments[0].Name}Listing" : type.Name);
            swagger.MapType<NamedValues>(() => AnyObject("Numbers by name; a choice's value is a text."));
            swagger.MapType<JsonObject>(() => AnyObject(null));
            swagger.MapType<JsonElement>(() => AnyObject(null));
            swagger.MapType<Stream>(() => new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" });
            swagger.OperationFilter<InputsAndErrors>();
            swagger.SchemaFilter<RecordShapes>();
            foreach (var assembly in new[] { typeof(Problem), typeof(Wire), typeof(NamedValues) }.Select(type => type.Assembly))
            {
                if (Path.ChangeExtension(assembly.Location, "xml") is var comments && File.Exists(comments))
                    swagger.IncludeXmlComments(comments);
            }
        });

    private static OpenApiSchema AnyObject(string? description) =>
        new() { Type = JsonSchemaType.Object, Description = description, AdditionalPropertiesAllowed = true, AdditionalProperties = new OpenApiSchema() };
}
