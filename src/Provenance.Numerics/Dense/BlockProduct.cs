using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Provenance.Numerics.Dense;

/// <summary>
/// The matrix product that does most of a factorisation's work. Each entry takes its terms one by one, in order,
/// by fused multiply-add, so the tiling changes the speed and never a bit of the result.
/// </summary>
internal static class BlockProduct
{
    private const int TileRows = 4;
    private const int TileColumns = 12;

    // A strip of this many rows by TileColumns stays in the first-level cache.
    private const int Depth = 192;

    /// <summary>target −= left × right.</summary>
    public static void Subtract(Block target, Block left, Block right)
    {
        if (target.Rows == 0)
            return;
        Span<double> strip = stackalloc double[Math.Min(Depth, left.Columns) * TileColumns];
        for (var start = 0; start < left.Columns; start += Depth)
        {
            var depth = Math.Min(Depth, left.Columns - start);
            for (var column = 0; column < target.Columns; column += TileColumns)
            {
                var width = Math.Min(TileColumns, target.Columns - column);
                PackNegated(right.Part(start, column, depth, width), strip);
                AddStrip(target.Part(0, column, target.Rows, width), left.Part(0, start, target.Rows, depth), strip);
            }
        }
    }

    private static void PackNegated(Block source, Span<double> strip)
    {
        for (var row = 0; row < source.Rows; row++)
        {
            var from = source.Row(row);
            var to = strip.Slice(row * TileColumns, TileColumns);
            for (var column = 0; column < to.Length; column++)
                to[column] = column < from.Length ? -from[column] : 0;
        }
    }

    private static void AddStrip(Block target, Block left, ReadOnlySpan<double> strip)
    {
        var edge = new Block(stackalloc double[TileRows * TileColumns], TileRows, TileColumns, TileColumns);
        for (var row = 0; row < target.Rows; row += TileRows)
        {
            var height = Math.Min(TileRows, target.Rows - row);
            var factors = left.Part(row, 0, height, left.Columns);
            if (height == TileRows && target.Columns == TileColumns)
            {
                AddTile(target.Part(row, 0, TileRows, TileColumns), factors, strip);
                continue;
            }
            for (var i = 0; i < height; i++)
                target.Row(row + i).CopyTo(edge.Row(i));
            AddTile(edge, factors, strip);
            for (var i = 0; i < height; i++)
                edge.Row(i)[..target.Columns].CopyTo(target.Row(row + i));
        }
    }

    // Twelve sums, three strip values and one factor fill the sixteen vector registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTile(Block tile, Block left, ReadOnlySpan<double> strip)
    {
        var a = MemoryMarshal.Cast<double, Vector256<double>>(tile.Row(0));
        var b = MemoryMarshal.Cast<double, Vector256<double>>(tile.Row(1));
        var c = MemoryMarshal.Cast<double, Vector256<double>>(tile.Row(2));
        var d = MemoryMarshal.Cast<double, Vector256<double>>(tile.Row(3));
        var last = left.Rows - 1;
        ref var leftA = ref left.Row(0)[0];
        ref var leftB = ref left.Row(Math.Min(1, last))[0];
        ref var leftC = ref left.Row(Math.Min(2, last))[0];
        ref var leftD = ref left.Row(last)[0];
        ref var right = ref MemoryMarshal.GetReference(strip[..(left.Columns * TileColumns)]);
        Vector256<double> a0 = a[0], a1 = a[1], a2 = a[2], b0 = b[0], b1 = b[1], b2 = b[2];
        Vector256<double> c0 = c[0], c1 = c[1], c2 = c[2], d0 = d[0], d1 = d[1], d2 = d[2];
        for (nuint k = 0, depth = (nuint)left.Columns; k < depth; k++)
        {
            var x0 = Vector256.LoadUnsafe(ref right, k * TileColumns);
            var x1 = Vector256.LoadUnsafe(ref right, k * TileColumns + 4);
            var x2 = Vector256.LoadUnsafe(ref right, k * TileColumns + 8);
            var factor = Vector256.Create(Unsafe.Add(ref leftA, k));
            a0 = Vector256.FusedMultiplyAdd(factor, x0, a0);
            a1 = Vector256.FusedMultiplyAdd(factor, x1, a1);
            a2 = Vector256.FusedMultiplyAdd(factor, x2, a2);
            factor = Vector256.Create(Unsafe.Add(ref leftB, k));
            b0 = Vector256.FusedMultiplyAdd(factor, x0, b0);
            b1 = Vector256.FusedMultiplyAdd(factor, x1, b1);
            b2 = Vector256.FusedMultiplyAdd(factor, x2, b2);
            factor = Vector256.Create(Unsafe.Add(ref leftC, k));
            c0 = Vector256.FusedMultiplyAdd(factor, x0, c0);
            c1 = Vector256.FusedMultiplyAdd(factor, x1, c1);
            c2 = Vector256.FusedMultiplyAdd(factor, x2, c2);
            factor = Vector256.Create(Unsafe.Add(ref leftD, k));
            d0 = Vector256.FusedMultiplyAdd(factor, x0, d0);
            d1 = Vector256.FusedMultiplyAdd(factor, x1, d1);
            d2 = Vector256.FusedMultiplyAdd(factor, x2, d2);
        }
        (a[0], a[1], a[2], b[0], b[1], b[2]) = (a0, a1, a2, b0, b1, b2);
        (c[0], c[1], c[2], d[0], d[1], d[2]) = (c0, c1, c2, d0, d1, d2);
    }
}
