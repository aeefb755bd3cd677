using System.Numerics;
using System.Runtime.CompilerServices;

namespace Provenance.Evolution.Canonical;

/// <summary>
/// The decimal with the fewest digits that reads back as a double, and of those the nearest, by Giulietti's Schubfach method.
/// Every fingerprint depends on these digits, and the runtime's will not do: for 2^−25, .NET 10 gives digits that read back as another number.
/// </summary>
internal static class ShortestDecimal
{
    private const int FractionBits = 52, LeastPower = -292, GreatestPower = 324;

    /// <summary>The leading 128 bits of each power of ten, rounded up. A study needs few, so each is worked out when first needed.</summary>
    private static readonly Power?[] Powers = new Power?[GreatestPower - LeastPower + 1];

    /// <param name="size">Finite, and above zero.</param>
    /// <returns>Digits × 10^exponent. The digits may end in zeros.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ulong Digits(double size, out int exponent)
    {
        var bits = BitConverter.DoubleToUInt64Bits(size);
        var fraction = bits & ((1UL << FractionBits) - 1);
        var biased = (int)(bits >> FractionBits);
        var (significand, twos) = biased == 0 ? (fraction, -1074) : (fraction | (1UL << FractionBits), biased - 1075);

        // Below a power of two the doubles lie twice as close. The constants are log10(2), −log10(3/4) and log2(10) in fixed point.
        var isLopsided = fraction == 0 && biased > 1;
        exponent = (twos * 1262611 - (isLopsided ? 524031 : 0)) >> 22;
        var shift = twos + ((-exponent * 1741647) >> 19) + 1;
        var power = Powers[-exponent - LeastPower] ??= Power.Of(-exponent);

        // The number and the ends of the range that rounds to it, in quarters of 10^exponent. An odd significand excludes the ends.
        var middle = power.Times((4 * significand) << shift);
        var lowest = power.Times((4 * significand - (isLopsided ? 1UL : 2)) << shift) + (significand & 1);
        var highest = power.Times((4 * significand + 2) << shift) - (significand & 1);

        // The range holds at most one multiple of ten units, and at least one whole unit.
        var below = middle / 4;
        var tens = below / 10 * 10;
        if (below >= 10 && lowest <= 4 * tens != 4 * (tens + 10) <= highest)
            return lowest <= 4 * tens ? tens : tens + 10;
        if (lowest <= 4 * below != 4 * (below + 1) <= highest)
            return lowest <= 4 * below ? below : below + 1;
        return middle < 4 * below + 2 || (middle == 4 * below + 2 && below % 2 == 0) ? below : below + 1;
    }

    private sealed class Power(ulong high, ulong low)
    {
        public static Power Of(int exponent)
        {
            var shift = 127 - ((exponent * 1741647) >> 19);
            var numerator = BigInteger.Pow(10, Math.Max(exponent, 0)) << Math.Max(shift, 0);
            var denominator = BigInteger.Pow(10, Math.Max(-exponent, 0)) << Math.Max(-shift, 0);
            var leading = (numerator + denominator - 1) / denominator;
            return new Power((ulong)(leading >> 64), (ulong)(leading & ulong.MaxValue));
        }

        /// <summary>The top 64 bits of the product, made odd if the rest is more than the power's own rounding explains.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Times(ulong factor)
        {
            var carried = Math.BigMul(low, factor, out _);
            var top = Math.BigMul(high, factor, out var rest);
            rest += carried;
            return (top + (rest < carried ? 1UL : 0)) | (rest > 1 ? 1UL : 0);
        }
    }
}
