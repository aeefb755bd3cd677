using System.Text.Json;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Designs;

namespace Provenance.Evolution.Decisions;

/// <summary>An event of a type that only another program has. It can be shown, but not folded or stored again.</summary>
internal sealed record UnknownDecision(JsonElement Json) : Decision
{
    private protected override string StoredName => Json.GetProperty("type").GetString()!;

    /// <summary>A birth is known by the members that every birth has.</summary>
    public static Decision Read(ReadOnlySpan<byte> line)
    {
        var json = JsonElement.Parse(line);
        string[] ofBirth = ["variant", "generation", "parents", "variables"];
        if (!ofBirth.All(member => json.TryGetProperty(member, out _)))
            return new UnknownDecision(json);

        try
        {
            return json.Deserialize<UnknownBirth>(CanonicalSerializer.Options)! with { Json = json };
        }
        catch (JsonException)
        {
            return new UnknownDecision(json);
        }
    }

    public override Subject About() => throw new NotSupportedException($"This build cannot tell what a {Type} is about.");
}

/// <inheritdoc cref="UnknownDecision"/>
internal sealed record UnknownBirth(int Variant, int Generation, IReadOnlyList<int> Parents, NamedValues Variables)
    : Birth(Variant, Generation, Parents, Variables)
{
    internal JsonElement Json { get; init; }

    private protected override string StoredName => Json.GetProperty("type").GetString()!;
}
