using Provenance.Evolution.Indicators;

namespace Provenance.Studies.Lifecycle.Running;

/// <summary>Whether a front is better than an earlier one by more than a share of its own scale.</summary>
internal static class FrontGain
{
    /// <param name="firstReference">
    /// Beyond the first feasible designs. A gain on their scale counts too: a front of one point has only its size
    /// for a scale, and a large constant in an objective would hide every gain.
    /// </param>
    public static bool Exceeds(double tolerance, double[][] before, double[][] now, double[] firstReference)
    {
        if (before is [])
            return true;
        if (ReferenceEquals(before, now))
            return false;

        var objectives = firstReference.Length;
        if (objectives > MeasuredFront.MostObjectivesForHypervolume)
            return HasAdvanced(tolerance, before, now, firstReference);

        var onItsOwnScale = objectives == 1
            ? HasAdvanced(tolerance, before, now, firstReference)
            : HasGrown(tolerance, before, now, ReferencePoint.Beyond(now));
        return onItsOwnScale || HasGrown(tolerance, before, now, firstReference);
    }

    private static bool HasGrown(double tolerance, double[][] before, double[][] now, double[] reference)
    {
        var volume = Hypervolume.Of(now, reference);
        return volume - Hypervolume.Of(before, reference) > tolerance * volume;
    }

    /// <summary>
    /// Whether some new point beats every earlier one by more than a margin in some cost.
    /// Unlike a hypervolume, this takes time in proportion to the number of objectives.
    /// </summary>
    private static bool HasAdvanced(double tolerance, double[][] before, double[][] now, double[] firstReference)
    {
        var margins = firstReference.Select((reference, axis) => tolerance * ScaleOf(now, axis, reference)).ToArray();
        return now.Except(before).Any(point => Array.TrueForAll(before, earlier => Beats(point, earlier, margins)));
    }

    private static double ScaleOf(double[][] front, int axis, double firstReference)
    {
        var best = front.Min(point => point[axis]);
        var range = front.Max(point => point[axis]) - best;
        return range > 0 ? range : Math.Min(Math.Abs(best), Math.Abs(firstReference - best));
    }

    private static bool Beats(double[] point, double[] earlier, double[] margins)
    {
        for (var axis = 0; axis < point.Length; axis++)
        {
            if (earlier[axis] - point[axis] > margins[axis])
                return true;
        }
        return false;
    }
}
