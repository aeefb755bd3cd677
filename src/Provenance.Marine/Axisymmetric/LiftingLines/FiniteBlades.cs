using Provenance.Numerics.Dense;

namespace Provenance.Marine.Axisymmetric.LiftingLines;

/// <summary>
/// The difference between the flow at a blade and its mean round the circle, taken from a wake of constant radius:
/// the generalised Goldstein factors of Thomas (1998, §2.2.3). Hub and duct act through image vortices.
/// A segment's load is given as its swirl, the r·vθ = ZΓ/2π that it adds to the flow.
/// </summary>
internal sealed class FiniteBlades
{
    private readonly Matrix excessSwirl;
    private readonly Matrix excessAxial;

    /// <param name="nodes">The radii of the segments' ends, from hub to tip.</param>
    /// <param name="controls">The radius on each segment at which its flow is taken.</param>
    /// <param name="twists">Of the helix that leaves each node; see <see cref="Wrench.ExcessSwirl"/>.</param>
    public FiniteBlades(int blades, double[] nodes, double[] controls, double[] twists, bool hasDuct)
    {
        var segments = controls.Length;
        excessSwirl = new Matrix(segments, segments);
        excessAxial = new Matrix(segments, segments);
        var hub = nodes[0];
        var tip = nodes[^1];
        // A trailer that lies on a wall is cancelled by its image.
        for (var node = 1; node <= (hasDuct ? segments - 1 : segments); node++)
        {
            for (var i = 0; i < segments; i++)
            {
                var excess = Wrench.ExcessSwirl(blades, twists[node], controls[i], nodes[node]);
                if (hub > 0)
                    excess -= Wrench.ExcessSwirl(blades, twists[node], controls[i], hub * hub / nodes[node]);
                if (hasDuct)
                    excess -= Wrench.ExcessSwirl(blades, twists[node], controls[i], tip * tip / nodes[node]);
                Shed(i, node - 1, -excess, twists[node]);
                if (node < segments)
                    Shed(i, node, excess, twists[node]);
            }
        }

        void Shed(int control, int segment, double excess, double twist)
        {
            excessSwirl[control, segment] += excess / 2;
            excessAxial[control, segment] += twist * excess / 2;
        }
    }

    /// <summary>The swirl of each segment, given that swirl over its Goldstein factor.</summary>
    public double[] SwirlFromLocal(double[] local) =>
        Lu.Factor(Matrix.From(local.Length, local.Length, (i, j) => (i == j ? 1 : 0) + 2 * excessSwirl[i, j])).Solve(local);

    /// <summary>r·vθ at the blade, less its mean.</summary>
    public double[] ExcessSwirl(double[] swirl) => excessSwirl.Times(swirl);

    /// <summary>The axial velocity at the blade, less its mean.</summary>
    public double[] ExcessAxial(double[] swirl) => excessAxial.Times(swirl);
}
