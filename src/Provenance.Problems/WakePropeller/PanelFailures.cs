using Provenance.Evolution.Problems;
using Provenance.Marine.Panels;

namespace Provenance.Problems.WakePropeller;

internal static class PanelFailures
{
    private const string BadMesh = "bad-mesh";

    public static Outcome ToOutcome(this PanelMethodException failure) => failure.Failure == PanelFailure.BadMesh
        ? Outcome.Failed(BadMesh, $"The blade cannot be meshed: {failure.Message}.")
        : Outcome.Failed(Failures.NotConverged, $"The flow was not found: {failure.Message}.");
}
