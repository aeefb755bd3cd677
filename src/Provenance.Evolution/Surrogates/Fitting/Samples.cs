namespace Provenance.Evolution.Surrogates.Fitting;

/// <summary>What a model is fitted to: distinct points in the unit cube, and a value at each.</summary>
internal sealed class Samples(IReadOnlyList<double[]> points, double[] values)
{
    public IReadOnlyList<double[]> Points => points;

    public double[] Values => values;

    public int Count => values.Length;

    /// <summary>One array for each input, so that inner loops run along the samples.</summary>
    public double[][] Columns { get; } = [.. points[0].Select((_, input) => points.Select(point => point[input]).ToArray())];

    public int Inputs => Columns.Length;

    /// <summary>Points that repeat become one, with the mean of their values.</summary>
    public static Samples Merged(IEnumerable<double[]> points, IEnumerable<double> values)
    {
        var same = EqualityComparer<double[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), point => point.Aggregate(0, HashCode.Combine));
        var groups = points.Zip(values).GroupBy(sample => sample.First, sample => sample.Second, same).ToList();
        return new Samples(groups.ConvertAll(group => group.Key), [.. groups.Select(group => group.Average())]);
    }

    public Samples Where(Func<int, bool> isKept) => new([.. points.Where((_, i) => isKept(i))], [.. values.Where((_, i) => isKept(i))]);

    /// <summary>The inputs from −1 to 1, after a column of ones.</summary>
    public List<double[]> CentredColumns() => [[.. values.Select(_ => 1.0)], .. Columns.Select(column => Array.ConvertAll(column, Centred))];

    /// <summary>A point as a row of <see cref="CentredColumns"/>.</summary>
    public static double[] CentredRow(double[] point) => [1, .. point.Select(Centred)];

    private static double Centred(double share) => 2 * share - 1;
}
