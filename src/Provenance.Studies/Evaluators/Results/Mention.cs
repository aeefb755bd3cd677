namespace Provenance.Studies.Evaluators.Results;

/// <summary>A place where a solver's output gives a name its value.</summary>
/// <param name="Line">Counted from 1.</param>
/// <param name="Text">The value as it is written, which may be no number.</param>
internal sealed record Mention(string Name, int Line, string Text)
{
    /// <summary>What may make it another quantity of the same name, such as the "wing" of "wing: drag = 3".</summary>
    public string Context { get; init; } = "";

    /// <summary>Why the value cannot be trusted, as a sentence.</summary>
    public string? Fault { get; init; }

    /// <summary>The table, for a value that stands in one.</summary>
    public ColumnTable? Table { get; init; }
}
