using Provenance.Marine.Axisymmetric.Ducts;
using Provenance.Marine.Axisymmetric.Geometry;
using Provenance.Marine.Axisymmetric.Rings;
using Provenance.Marine.Drag;
using Provenance.Numerics;

namespace Provenance.Marine.Axisymmetric.Propulsion;

/// <summary>The axial forces on hull and duct. Friction is positive aft and pressure ahead; speed and density are 1.</summary>
internal static class SurfaceForces
{
    public static double HullFriction(CoupledFlow flow) =>
        FrictionCoefficient(flow.Vehicle, length: 1) * DynamicPressureOver(flow.Grid.Hull, flow.HullSpeeds, node => node.X);

    /// <summary>Inside, the outer tube's speed; outside, that less the duct's mean vortex strength.</summary>
    public static double DuctFriction(CoupledFlow flow)
    {
        if (flow.Vehicle.Duct is not { } duct)
            return 0;
        var camber = flow.Camber;
        var meanStrength = ShockFreeLoading.Circulation(camber, flow.DuctStrengths) / camber.Zip(camber.Skip(1), (fore, aft) => fore.DistanceTo(aft)).Sum();
        var inside = camber.Select((_, station) => flow.Slipstream.AxialSpeeds[station][^1] * flow.Slipstream.Stretch(station, flow.Grid.Tubes)).ToArray();
        var outside = Array.ConvertAll(inside, speed => speed - meanStrength);
        return FrictionCoefficient(flow.Vehicle, duct.Chord)
            * (DynamicPressureOver(camber, inside, node => node.X) + DynamicPressureOver(camber, outside, node => node.X));
    }

    /// <param name="bareSpeeds">The bare hull feels no force, so what its panels sum to is their error, and is taken off.</param>
    public static double HullPressure(CoupledFlow flow, double[] bareSpeeds)
    {
        var force = DynamicPressureOver(flow.Grid.Hull, flow.HullSpeeds, node => node.R) - DynamicPressureOver(flow.Grid.Hull, bareSpeeds, node => node.R);
        for (var i = 0; i < flow.Lines.Count; i++)
        {
            var state = flow.States[i + 1];
            var fore = flow.Lines[i].HubRadius;
            var isLast = i == flow.Lines.Count - 1;
            var aft = isLast ? 0 : flow.Lines[i + 1].HubRadius;
            // The swirl's suction ends at the hub vortex's core, whose drag is counted apart.
            var suction = state.Swirl[0] * state.Swirl[0] * Portable.Log(fore / (isLast ? flow.HubVortexCoreRadius : aft));
            force += Math.PI * (state.Head[0] * (fore * fore - aft * aft) - suction);
        }
        return force;
    }

    /// <summary>
    /// Kutta-Joukowski on the duct's rings, which includes the suction at its leading edge, less the share that
    /// belongs to the tips' trailers. The rings' forces on each other cancel.
    /// </summary>
    public static double DuctLift(CoupledFlow flow)
    {
        var force = 0.0;
        for (var i = 0; i < flow.Camber.Length - 1; i++)
        {
            var fore = flow.Camber[i];
            var aft = flow.Camber[i + 1];
            foreach (var fraction in (ReadOnlySpan<double>)[0.5 - TwoPointGauss.Offset, 0.5 + TwoPointGauss.Offset])
            {
                var ring = fore.Toward(aft, fraction);
                var strength = flow.DuctStrengths[i] + fraction * (flow.DuctStrengths[i + 1] - flow.DuctStrengths[i]);
                var outflow = flow.Walls.HullRadialVelocityAt(ring) + flow.FreeWake.Induced<RadialVelocity>(ring);
                var ofTrailers = flow.Sheets.StateBehind(i).Jump(flow.Grid.Tubes, ring.R) * (aft.R - fore.R);
                force += Math.PI * ring.R * (ofTrailers - strength * outflow * fore.DistanceTo(aft));
            }
        }
        return force;
    }

    private static double FrictionCoefficient(Vehicle vehicle, double length) =>
        vehicle.FrictionCoefficient ?? FrictionLine.Ittc1957(Math.Max(vehicle.Reynolds * length, 1e4));

    // ∫ ½u² 2πr d(coordinate), by Simpson's rule, which is exact on a panel.
    private static double DynamicPressureOver(MeridianPoint[] nodes, double[] speeds, Func<MeridianPoint, double> coordinate)
    {
        var integral = 0.0;
        for (var i = 1; i < nodes.Length; i++)
        {
            var fore = nodes[i - 1];
            var aft = nodes[i];
            var u = speeds[i - 1];
            var v = speeds[i];
            integral += (fore.R * u * u + (fore.R + aft.R) * (u + v) * (u + v) / 2 + aft.R * v * v) / 6 * (coordinate(aft) - coordinate(fore));
        }
        return Math.PI * integral;
    }
}
