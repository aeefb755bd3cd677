using Provenance.Evolution.Canonical;

namespace Provenance.Studies.Model;

/// <summary>An event of a study's journal: what happened in the world, and so stays out of the fingerprint.</summary>
public abstract record JournalEntry(string Author)
{
    public static StoredTypes<JournalEntry> Types { get; } = new();

    public string Type => Types.NameOf(GetType());

    /// <summary>In UTC.</summary>
    public DateTime At { get; init; }

    /// <summary>The head of the journal's chain after this entry, which is hashed without its link.</summary>
    public string? Link { get; init; }

    /// <summary>The journal's stream has the study's id with the bits of the last byte inverted.</summary>
    internal static Guid StreamOf(Guid study)
    {
        var bytes = study.ToByteArray();
        bytes[^1] ^= 0xFF;
        return new Guid(bytes);
    }

    /// <param name="previous">The link of the entry before; null for the first.</param>
    internal JournalEntry LinkedTo(string? previous)
    {
        using var chain = new HashChain(previous);
        chain.Add(CanonicalSerializer.Serialize(this with { Link = null }));
        return this with { Link = chain.Head };
    }
}

/// <summary>A point in a study's decisions.</summary>
public sealed record Checkpoint(int Evaluations, int Events, string Fingerprint);

/// <summary>An entry that vouches for the decisions up to a point. Verification holds them to it.</summary>
public abstract record CheckpointEntry(string Author, Checkpoint Checkpoint) : JournalEntry(Author);
