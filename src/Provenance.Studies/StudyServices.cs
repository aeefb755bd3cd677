using FluentValidation;
using Microsoft.Extensions.DependencyInjection;
using Provenance.Studies.Lineage;
using Provenance.Studies.Store;

namespace Provenance.Studies;

public static class StudyServices
{
    /// <summary>Registers every use case. The database is not touched until a request needs it.</summary>
    public static IServiceCollection AddStudies(this IServiceCollection services, DatabaseLocation location) => services
        .AddSingleton(location)
        .AddSingleton<Database>()
        .AddSingleton<Assigning.Bell>()
        .AddSingleton<Pedigrees>()
        .AddSingleton(TimeProvider.System)
        .AddValidatorsFromAssembly(typeof(StudyServices).Assembly, ServiceLifetime.Singleton, includeInternalTypes: true)
        .AddMediatR(mediator => mediator.RegisterServicesFromAssembly(typeof(StudyServices).Assembly).AddOpenBehavior(typeof(RequestPipeline<,>)));
}
