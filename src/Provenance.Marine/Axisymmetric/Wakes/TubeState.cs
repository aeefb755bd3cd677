using Provenance.Marine.Axisymmetric.LiftingLines;

namespace Provenance.Marine.Axisymmetric.Wakes;

/// <summary>What the stages passed so far have put into each stream tube.</summary>
/// <param name="Head">The rise in total pressure.</param>
/// <param name="Swirl">r·vθ.</param>
internal sealed record TubeState(double[] Head, double[] Swirl)
{
    public static TubeState Undisturbed(int tubes) => new(new double[tubes], new double[tubes]);

    /// <summary>Euler's turbine equation.</summary>
    public TubeState Behind(LiftingLine line) => new(
        [.. Head.Zip(line.Swirl, (head, added) => head + line.AngularSpeed * added)],
        [.. Swirl.Zip(line.Swirl, (swirl, added) => swirl + added)]);

    /// <summary>
    /// Inside less outside a streamline, of static pressure plus half the squared meridional speed. Where the
    /// pressures match, this is the strength of the trailing sheet times the mean speed along it.
    /// </summary>
    public double Jump(int streamline, double radius) => Energy(streamline - 1, radius) - Energy(streamline, radius);

    private double Energy(int tube, double radius) => tube == Head.Length ? 0 : Head[tube] - Swirl[tube] * Swirl[tube] / (2 * radius * radius);
}
