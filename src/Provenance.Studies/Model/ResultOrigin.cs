using System.Text.Json.Serialization;

namespace Provenance.Studies.Model;

/// <summary>Where in a simulator's output a result stood.</summary>
/// <param name="File">Its name in the working folder, or "standard output".</param>
/// <param name="Line">Counted from 1.</param>
/// <param name="Text">What stands there, shortened.</param>
public sealed record ResultOrigin(string Name, [property: JsonIgnore] double Value, string File, int Line, string Text)
{
    /// <summary>For a mean, the line of its first value.</summary>
    public int? FirstLine { get; init; }

    /// <summary>A later line that holds the name, and was passed over.</summary>
    public string? Note { get; init; }
}
