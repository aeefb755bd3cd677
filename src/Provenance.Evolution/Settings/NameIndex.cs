namespace Provenance.Evolution.Settings;

/// <summary>Finds names as <see cref="Suggestion.Match"/> does, in a time that does not grow with their number.</summary>
internal sealed class NameIndex
{
    private readonly Dictionary<string, int> exact = [];
    private readonly Dictionary<string, int> anyCase = new(StringComparer.OrdinalIgnoreCase);

    public NameIndex(IEnumerable<string> names)
    {
        foreach (var (position, name) in names.Index())
        {
            exact.TryAdd(name, position);
            anyCase.TryAdd(name, position);
        }
    }

    public bool Has(string typed) => PositionOf(typed) >= 0;

    /// <summary>−1 if there is no such name.</summary>
    public int PositionOf(string typed) =>
        exact.TryGetValue(typed, out var position) ? position : anyCase.GetValueOrDefault(typed.Trim(), -1);
}
