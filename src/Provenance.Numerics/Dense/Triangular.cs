namespace Provenance.Numerics.Dense;

/// <summary>Triangular systems with many right-hand sides, solved in place by halving.</summary>
internal static class Triangular
{
    private const int Smallest = 8;

    /// <summary>Reads only what lies below the diagonal, which is taken as ones.</summary>
    public static void SolveUnitLower(Block lower, Block sides)
    {
        var size = lower.Rows;
        if (size <= Smallest)
        {
            for (var row = 1; row < size; row++)
            {
                for (var k = 0; k < row; k++)
                    Kernels.AddScaled(sides.Row(row), -lower[row, k], sides.Row(k));
            }
            return;
        }
        var half = size / 8 * 4;
        var top = sides.Part(0, 0, half, sides.Columns);
        var bottom = sides.Part(half, 0, size - half, sides.Columns);
        SolveUnitLower(lower.Part(0, 0, half, half), top);
        BlockProduct.Subtract(bottom, lower.Part(half, 0, size - half, half), top);
        SolveUnitLower(lower.Part(half, half, size - half, size - half), bottom);
    }

    /// <summary>Reads only the diagonal and what lies above it.</summary>
    public static void SolveUpper(Block upper, Block sides)
    {
        var size = upper.Rows;
        if (size <= Smallest)
        {
            for (var row = size - 1; row >= 0; row--)
            {
                for (var k = row + 1; k < size; k++)
                    Kernels.AddScaled(sides.Row(row), -upper[row, k], sides.Row(k));
                var pivot = upper[row, row];
                foreach (ref var entry in sides.Row(row))
                    entry /= pivot;
            }
            return;
        }
        var half = size / 8 * 4;
        var top = sides.Part(0, 0, half, sides.Columns);
        var bottom = sides.Part(half, 0, size - half, sides.Columns);
        SolveUpper(upper.Part(half, half, size - half, size - half), bottom);
        BlockProduct.Subtract(top, upper.Part(0, half, half, size - half), bottom);
        SolveUpper(upper.Part(0, 0, half, half), top);
    }
}
