using Provenance.Evolution.Indicators;
using Provenance.Numerics;

namespace Provenance.Evolution.Tests.Indicators;

public class IndicatorTests
{
    /// <summary>Whole numbers from 0 to 5, so that ties and repeats are common.</summary>
    private static List<double[]> Points(int seed, int objectives)
    {
        var draws = new Draws(seed, "points", objectives);
        return [.. Enumerable.Range(0, 1 + draws.Below(30)).Select(_ => Enumerable.Range(0, objectives).Select(_ => (double)draws.Below(6)).ToArray())];
    }

    public static TheoryData<int> Objectives => [1, 2, 3, 4, 5];

    [Fact]
    public void Two_boxes_of_six_that_share_two_have_a_hypervolume_of_ten() =>
        Assert.Equal(10, Hypervolume.Of([[-1, -2, -3], [-3, -2, -1]], [0, 0, 0]));

    [Theory]
    [MemberData(nameof(Objectives))]
    public void Hypervolume_equals_a_count_of_the_dominated_unit_cells(int objectives)
    {
        var cells = Enumerable.Range(0, (int)Math.Pow(5, objectives))
            .Select(cell => Enumerable.Range(0, objectives).Select(axis => cell / (int)Math.Pow(5, axis) % 5).ToArray()).ToList();
        for (var seed = 0; seed < 30; seed++)
        {
            var points = Points(seed, objectives);
            var dominated = cells.Count(cell => points.Exists(point => point.Zip(cell).All(pair => pair.First <= pair.Second)));
            Assert.Equal(dominated, Hypervolume.Of(points, [.. Enumerable.Repeat(5.0, objectives)]));
        }
    }

    [Theory]
    [MemberData(nameof(Objectives))]
    public void The_archive_holds_exactly_the_points_that_nothing_dominates(int objectives)
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var (points, archive, inside) = (Points(seed, objectives), new ParetoArchive(), new HashSet<int>());
            foreach (var (i, point) in points.Index())
            {
                if (archive.Offer(i, point, displaced => Assert.True(inside.Remove(displaced))))
                    inside.Add(i);
            }

            var expected = Enumerable.Range(0, points.Count).Where(i => !points.Exists(other => Dominance.Dominates(other, points[i]))).ToList();
            Assert.Equal(expected, archive.Members.Select(member => member.Variant).Order());
            Assert.Equal(expected, inside.Order());
        }
    }
}
