using Provenance.Marine.Axisymmetric.Geometry;

namespace Provenance.Marine.Axisymmetric.BoundaryLayers;

/// <summary>One straight piece of wall, along which the outer speed is linear.</summary>
internal sealed class Reach
{
    // The equations divide by the outer speed, which is zero at a stagnation point and negative where the outer
    // flow itself turns back. The layer has separated long before either.
    private const double LeastSpeed = 1e-4;

    private readonly double startSpeed;
    private readonly double endSpeed;

    public Reach(MeridianPoint start, MeridianPoint end, double startSpeed, double endSpeed)
    {
        Start = start;
        End = end;
        Length = start.DistanceTo(end);
        this.startSpeed = Math.Max(startSpeed, LeastSpeed);
        this.endSpeed = Math.Max(endSpeed, LeastSpeed);
        Cosine = Math.Max((end.X - start.X) / Length, 1e-3);
        Sine = (end.R - start.R) / Length;
        SpeedGradient = (this.endSpeed - this.startSpeed) / Length;
    }

    public MeridianPoint Start { get; }

    public MeridianPoint End { get; }

    public double Length { get; }

    /// <summary>Of the wall's angle to the axis.</summary>
    public double Cosine { get; }

    public double Sine { get; }

    public double SpeedGradient { get; }

    public MeridianPoint WallAt(double fraction) => fraction == 1 ? End : Start.Toward(End, fraction);

    public double SpeedAt(double fraction) => startSpeed + fraction * (endSpeed - startSpeed);
}
