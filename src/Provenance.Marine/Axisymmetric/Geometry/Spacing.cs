namespace Provenance.Marine.Axisymmetric.Geometry;

/// <summary>Places nodes along a line.</summary>
internal static class Spacing
{
    /// <summary>
    /// Divides the range of <paramref name="samples"/> into equal shares of <paramref name="cellsSoFar"/>, the running
    /// integral of one over the wanted cell size. Both ends are nodes.
    /// </summary>
    public static double[] Equidistribute(double[] samples, double[] cellsSoFar, int resolution)
    {
        var cells = resolution * (int)Math.Ceiling(cellsSoFar[^1]);
        var nodes = new double[cells + 1];
        for (var i = 0; i < cells; i++)
            nodes[i] = Piecewise.Linear(cellsSoFar, samples, cellsSoFar[^1] * i / cells);
        nodes[cells] = samples[^1];
        return nodes;
    }

    /// <summary>Nodes from <paramref name="start"/> to <paramref name="end"/>, about <paramref name="sizeAt"/> apart.</summary>
    public static double[] Graded(double start, double end, Func<double, double> sizeAt, int resolution)
    {
        const double cellsPerSample = 0.25;
        List<double> samples = [start], cellsSoFar = [0];
        while (samples[^1] < end)
        {
            var size = sizeAt(samples[^1]);
            var next = Math.Min(end, samples[^1] + cellsPerSample * size);
            cellsSoFar.Add(cellsSoFar[^1] + (next - samples[^1]) / size);
            samples.Add(next);
        }
        return Equidistribute([.. samples], [.. cellsSoFar], resolution);
    }
}
