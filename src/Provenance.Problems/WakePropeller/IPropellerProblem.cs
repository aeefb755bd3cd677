using Provenance.Evolution.Designs;
using Provenance.Marine.Propellers.Geometry;

namespace Provenance.Problems.WakePropeller;

/// <summary>A problem whose designs are propellers that can be exported.</summary>
public interface IPropellerProblem
{
    /// <summary>The geometry as it was evaluated, and its diameter in m.</summary>
    /// <exception cref="Marine.Panels.PanelMethodException">The design's evaluation fails.</exception>
    (Propeller Propeller, double Diameter) PropellerOf(NamedValues design);
}
