using System.Security.Cryptography;
using Provenance.Studies.Model;

namespace Provenance.Studies.Publishing.Bundles;

/// <summary>A crate holds each artifact under its SHA-256. The journal, which is chained, says which there must be.</summary>
internal static class CrateArtifacts
{
    public const string Folder = "artifacts/";

    public static string EntryOf(HashedFile artifact) => Folder + artifact.Sha256;

    /// <param name="journal">It must have been found sound.</param>
    public static IAsyncEnumerable<HashedFile> NamedIn(IAsyncEnumerable<ReadOnlyMemory<byte>> journal) =>
        journal.SelectMany(line => (JournalEntry.Types.Decode(line.Span) as EvaluationFinished)?.Artifacts ?? [])
            .DistinctBy(artifact => (artifact.Sha256, artifact.Bytes));

    /// <param name="content">Null if the crate lacks it.</param>
    public static string? FaultIn(HashedFile artifact, System.IO.Compression.ZipArchiveEntry? content)
    {
        if (content is null)
            return $"The crate lacks the artifact {artifact.Name}, {EntryOf(artifact)}.";
        using var bytes = content.Open();
        return content.Length == artifact.Bytes && Convert.ToHexStringLower(SHA256.HashData(bytes)) == artifact.Sha256
            ? null
            : $"{EntryOf(artifact)} is not the artifact {artifact.Name} that the journal names.";
    }
}
