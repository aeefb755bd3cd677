using System.ComponentModel;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.OpenApi;
using Provenance.Api.Http;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Provenance.Api.Description;

/// <summary>Adds to each operation what ASP.NET cannot see: its <see cref="Query{T}"/>, its <see cref="Body{T}"/> and its problem details.</summary>
internal sealed class InputsAndErrors : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        IOpenApiSchema SchemaOf(Type type) => context.SchemaGenerator.GenerateSchema(Nullable.GetUnderlyingType(type) ?? type, context.SchemaRepository);
        Type? Wrapped(Type wrapper) => context.MethodInfo.GetParameters().Select(parameter => parameter.ParameterType)
            .FirstOrDefault(type => type.IsGenericType && type.GetGenericTypeDefinition() == wrapper)?.GenericTypeArguments[0];

        foreach (var property in Wrapped(typeof(Query<>))?.GetProperties().Where(property => property.CanWrite) ?? [])
        {
            (operation.Parameters ??= []).Add(new OpenApiParameter
            {
                Name = JsonNamingPolicy.CamelCase.ConvertName(property.Name),
                In = ParameterLocation.Query,
                Description = property.GetCustomAttribute<DescriptionAttribute>()?.Description,
                Required = property.IsDefined(typeof(RequiredMemberAttribute)),
                Schema = SchemaOf(property.PropertyType),
            });
        }

        if (Wrapped(typeof(Body<>)) is { } body)
        {
            operation.RequestBody = new OpenApiRequestBody
            {
                Description = "JSON or YAML.",
                Required = body.GetProperties().Any(property => property.IsDefined(typeof(RequiredMemberAttribute))),
                Content = new Dictionary<string, OpenApiMediaType> { ["application/json"] = new() { Schema = SchemaOf(body) } },
            };
        }

        (operation.Responses ??= [])["default"] = new OpenApiResponse
        {
            Description = "An error.",
            Content = new Dictionary<string, OpenApiMediaType> { [ProblemMiddleware.ContentType] = new() { Schema = SchemaOf(typeof(Problem)) } },
        };
    }
}
