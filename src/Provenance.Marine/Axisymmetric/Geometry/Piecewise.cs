namespace Provenance.Marine.Axisymmetric.Geometry;

/// <summary>Look-ups in a table whose abscissae ascend.</summary>
internal static class Piecewise
{
    /// <summary>The interval that holds <paramref name="at"/>; the first or last one beyond the ends.</summary>
    public static int Interval(ReadOnlySpan<double> abscissae, double at)
    {
        var found = abscissae.BinarySearch(at);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, abscissae.Length - 2);
    }

    /// <summary>Linear interpolation, continued in a straight line beyond the ends.</summary>
    public static double Linear(ReadOnlySpan<double> abscissae, ReadOnlySpan<double> values, double at)
    {
        if (abscissae.Length == 1)
            return values[0];
        var i = Interval(abscissae, at);
        return values[i] + (at - abscissae[i]) / (abscissae[i + 1] - abscissae[i]) * (values[i + 1] - values[i]);
    }
}
