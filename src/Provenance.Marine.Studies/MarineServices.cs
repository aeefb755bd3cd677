using FluentValidation;
using Microsoft.Extensions.DependencyInjection;
using Provenance.Studies;

namespace Provenance.Marine.Studies;

public static class MarineServices
{
    /// <summary>
    /// Registers the analyses of hulls and propellers, and the papers. It goes with
    /// <see cref="StudyServices.AddStudies"/>.
    /// </summary>
    public static IServiceCollection AddMarineStudies(this IServiceCollection services) => services
        .AddValidatorsFromAssembly(
            typeof(MarineServices).Assembly, ServiceLifetime.Singleton, includeInternalTypes: true)
        .AddMediatR(mediator => mediator.RegisterServicesFromAssembly(typeof(MarineServices).Assembly));
}
