using Provenance.Marine.Panels;

namespace Provenance.Marine.Propellers.Meshing;

internal static class MeshCheck
{
    /// <summary>
    /// Unit dipoles on a closed surface induce −1 everywhere inside it (Gauss), less here what escapes through the
    /// hub's open ends. A centre that has passed through another panel is off by a whole unit.
    /// </summary>
    public static void RequireClosed(Body body, BladeMesh blade)
    {
        var inside = body.UnitDipolePotential();
        for (var panel = 0; panel < blade.Surface.Panels.Length; panel++)
        {
            if (!(Math.Abs(inside[panel] + 1) < 0.5))
            {
                throw new PanelMethodException(PanelFailure.BadMesh,
                    $"the blade's surface passes through itself or its neighbour near r/R = {blade.Strips[panel / blade.Surface.Around].Radius:F2}");
            }
        }
    }
}
