namespace Provenance.Marine.Submarine.Manoeuvring;

/// <summary>
/// The thrust of a propeller on the axis, held at the shaft speed of the approach, less the drag of hull and sail.
/// The paper prints no open-water curve. The one assumed here sets the speed in the turn, and hardly its diameter.
/// </summary>
internal sealed class Propulsion
{
    // K_T = 0.45 − 0.4 J.
    private const double BollardThrustCoefficient = 0.45;
    private const double ThrustSlope = 0.4;
    private const double WakeFraction = 0.3;
    private const double ThrustDeduction = 0.15;

    private readonly double bollardThrust;
    private readonly double thrustLostPerSpeed;
    private readonly double drag;
    private readonly double sailDragMoment;

    public Propulsion(Resistance resistance, double hullDiameter, SubmarineParameters parameters)
    {
        var speed = parameters.Speed;
        var diameter = hullDiameter / 2;
        var scale = parameters.Density * diameter * diameter * (1 - ThrustDeduction);

        // Thrust equals resistance on the approach: a quadratic in n D.
        var loss = ThrustSlope * (1 - WakeFraction) * speed;
        var advance = (loss + Math.Sqrt(loss * loss + 4 * BollardThrustCoefficient * resistance.Total / scale))
            / (2 * BollardThrustCoefficient);
        bollardThrust = scale * BollardThrustCoefficient * advance * advance;
        thrustLostPerSpeed = scale * advance * loss / speed;
        drag = resistance.Total / (speed * speed);

        // The sail's drag acts this high above the axis (Watt 2007, as Tascón and Mora quote it).
        sailDragMoment = resistance.Sail / (speed * speed) * 38 * hullDiameter / (21 * Math.PI);
    }

    public Load At(in Motion motion)
    {
        var square = motion.U * Math.Abs(motion.U);
        return new(bollardThrust - thrustLostPerSpeed * motion.U - drag * square, 0, 0, 0, sailDragMoment * square, 0);
    }
}
