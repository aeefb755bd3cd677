using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Provenance.Evolution.Indicators;
using Provenance.Numerics;

namespace Provenance.Evolution.Tests.Indicators;

public class MeasuredFrontTests
{
    /// <summary>Coarse values make ties and repeats, and some lie beyond the reference point.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void Its_indicators_are_those_of_the_front_measured_afresh_after_every_point(int objectives)
    {
        var draws = new Draws(objectives, "points");
        double[] Point() => [.. Enumerable.Range(0, objectives).Select(_ => draws.Below(12) / 10.0)];
        double[][] trueFront = [Point(), Point(), Point()];
        double[] reference = [.. Enumerable.Repeat(1.0, objectives)];
        var front = new MeasuredFront(objectives, trueFront);

        for (var variant = 1; variant <= 150; variant++)
        {
            front.Offer(variant, Point());
            if (variant == 5)
                front.Reference = reference;

            var members = front.Members.Select(member => member.Costs).ToList();
            Assert.Equal(variant < 5 ? 0 : Hypervolume.Of(members, reference), front.Hypervolume()!.Value, 1e-12);
            Assert.Equal(members[0].Select((_, axis) => members.Min(member => member[axis])), front.Best!);
            Assert.Equal(
                trueFront.Average(target => members.Min(member => Distance.Euclidean(member, target))), front.InvertedGenerationalDistance()!.Value, 1e-12);

            var gaps = members.Select(member => members.Where(other => other != member).Min(other => Distance.Manhattan(member, other)));
            Assert.Equal(members.Count < 2 ? -1 : gaps.StandardDeviation(), front.Spacing() ?? -1, 1e-12);
        }
    }
}
