using System.ComponentModel;
using Provenance.Api.Description;
using Provenance.Api.Http;
using Provenance.Evolution.Surrogates;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Sensitivity;
using Provenance.Studies.Queries.Surrogates;

namespace Provenance.Api.Routes;

internal static class SurrogateRoutes
{
    public static void Map(IEndpointRouteBuilder study)
    {
        study.MapGet("/sensitivity", (string id, Query<SensitivityQuery> query, Call call) => call.Send(new GetSensitivity(id, query.Value.Surrogate)))
            .Describe(
                "getSensitivity",
                "First-order and total indices by extended FAST: from an efast study's evaluations, or predicted by a surrogate of any other study.");

        study.MapGet("/surrogates", (string id, Query<AccuracyQuery> query, Call call) => call.Send(new GetSurrogateAccuracy(id, query.Value.Latest)))
            .Describe("getSurrogateAccuracy", "Each generation's fit with its cross-validation errors, and predicted beside true values.");
    }

    private sealed record SensitivityQuery
    {
        [Description("The model to fit; by default Kriging.")]
        public SurrogateModel? Surrogate { get; init; }
    }

    private sealed record AccuracyQuery
    {
        [Description("At most so many fits, and so many predicted variants; by default 1000.")]
        public int Latest { get; init; } = Limits.DefaultPageSize;
    }
}
