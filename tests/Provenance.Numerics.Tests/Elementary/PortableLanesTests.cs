using System.Runtime.Intrinsics;

namespace Provenance.Numerics.Tests.Elementary;

public class PortableLanesTests
{
    [Fact]
    public void Logarithms_and_angles_are_good_to_eleven_digits()
    {
        var draws = new Draws(1, "lanes");
        for (var trial = 0; trial < 5000; trial++)
        {
            var (positive, x, y) = (Math.Exp(draws.Uniform(-1, 1) * (trial % 2 == 0 ? 1 : 600)), draws.Uniform(-1, 1), draws.Uniform(-1, 1));

            Assert.Equal(1, PortableLanes.Log(Vector256.Create(positive))[trial % 4] / Math.Log(positive), 1e-11);
            Assert.Equal(1, PortableLanes.Atan2(Vector256.Create(y), Vector256.Create(x))[trial % 4] / Math.Atan2(y, x), 1e-11);
        }
    }

    [Fact]
    public void Angles_on_the_axes_are_exact() => Assert.Equal(
        Vector256.Create(0, Math.PI / 2, Math.PI, -Math.PI / 2),
        PortableLanes.Atan2(Vector256.Create(0.0, 2, 0, -2), Vector256.Create(0.0, 0, -2, 0)));
}
