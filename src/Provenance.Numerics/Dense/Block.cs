namespace Provenance.Numerics.Dense;

/// <summary>A rectangular part of a matrix, sharing its storage.</summary>
internal readonly ref struct Block(Span<double> values, int rows, int columns, int stride)
{
    /// <summary>The storage from the block's first entry on.</summary>
    public Span<double> Values { get; } = values;

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    /// <summary>The distance in <see cref="Values"/> from one row to the next.</summary>
    public int Stride { get; } = stride;

    public ref double this[int row, int column] => ref Values[row * Stride + column];

    public Span<double> Row(int row) => Values.Slice(row * Stride, Columns);

    public Block Part(int row, int column, int rowCount, int columnCount) =>
        new(rowCount == 0 || columnCount == 0 ? [] : Values[(row * Stride + column)..], rowCount, columnCount, Stride);
}
