using System.Diagnostics;
using System.Text.Json;
using FluentValidation;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.Store;

namespace Provenance.Studies;

/// <summary>What every request goes through: a trace span, its validators, and plain words for a database that fails.</summary>
internal sealed class RequestPipeline<TRequest, TResponse>(IEnumerable<IValidator<TRequest>> validators, Database database)
    : IPipelineBehavior<TRequest, TResponse> where TRequest : notnull
{
    public async Task<TResponse> Handle(TRequest request, RequestHandlerDelegate<TResponse> next, CancellationToken cancellationToken)
    {
        using var span = Telemetry.Activities.StartActivity(typeof(TRequest).Name);
        try
        {
            InvalidSettingsException.ThrowIfAny(validators.SelectMany(validator => validator.Validate(request).Errors)
                .Select(failure => new SettingError(JsonNamingPolicy.CamelCase.ConvertName(failure.PropertyName.Split('.')[^1]), failure.ErrorMessage)));
            return await next(cancellationToken);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            span?.SetStatus(ActivityStatusCode.Error, fault.GetType().Name);
            if (database.Explain(fault) is { } outage)
                throw outage;
            throw;
        }
    }
}
