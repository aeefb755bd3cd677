namespace Provenance.Marine;

/// <summary>A blade or wake table cannot be used. The message is the cause.</summary>
/// <param name="row">The row at fault, counted from zero, or null if the fault is the whole table's.</param>
public sealed class TableRowException(int? row, string cause) : Exception(cause)
{
    public int? Row { get; } = row;
}
