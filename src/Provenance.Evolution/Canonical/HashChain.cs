using System.Security.Cryptography;

namespace Provenance.Evolution.Canonical;

/// <summary>Starts from 32 zero bytes and takes h = SHA-256(h ‖ line) for each line.</summary>
public sealed class HashChain : IDisposable
{
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly byte[] head;

    /// <param name="head">Where an existing chain stands, in hex.</param>
    public HashChain(string? head = null) => this.head = Convert.FromHexString(head ?? Empty);

    /// <summary>The head of a chain with no line.</summary>
    public static string Empty { get; } = new('0', 64);

    /// <summary>64 lower-case hex digits. For a study's decisions this is its fingerprint.</summary>
    public string Head => Convert.ToHexStringLower(head);

    public void Add(ReadOnlySpan<byte> line)
    {
        hash.AppendData(head);
        hash.AppendData(line);
        hash.GetHashAndReset(head);
    }

    public void Dispose() => hash.Dispose();
}
