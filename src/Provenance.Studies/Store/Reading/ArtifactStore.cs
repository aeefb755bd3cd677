using System.Security.Cryptography;
using Npgsql;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Store.Reading;

/// <summary>Artifacts live in the database, where every worker can reach them. A study holds each content once, and they go when it is deleted.</summary>
internal static class ArtifactStore
{
    private const int PieceBytes = 4 << 20;

    /// <summary>Each piece is committed by itself. Nothing names an artifact until all of it is there.</summary>
    public static async Task<HashedFile> KeepArtifact(
        this Database database, Guid study, string name, string path, CancellationToken cancel = default)
    {
        // Opening a named pipe, which has no length, would wait for ever.
        await using var content = new FileInfo(path).Length == 0 ? Stream.Null : File.OpenRead(path);
        var file = new HashedFile(name, Convert.ToHexStringLower(await SHA256.HashDataAsync(content, cancel)), content.Length);
        content.Position = 0;
        await using var connection = await database.Open(cancel);
        await connection.PutArtifact(study, file, content, cancel);
        return file;
    }

    public static async Task PutArtifact(this NpgsqlConnection connection, Guid study, HashedFile file, Stream content, CancellationToken cancel)
    {
        for (var piece = 0; piece < PiecesOf(file); piece++)
        {
            var bytes = new byte[Math.Min(PieceBytes, file.Bytes - (long)piece * PieceBytes)];
            await content.ReadExactlyAsync(bytes, cancel);
            await connection.Execute(
                $"insert into provenance.artifacts (study, sha256, piece, content) values ({study}, {file.Sha256}, {piece}, {bytes}) on conflict do nothing",
                cancel);
        }
    }

    /// <exception cref="DamagedRecordException">What is stored is not what the journal names. The last piece is then held back.</exception>
    public static async Task CopyArtifact(this Database database, Guid study, HashedFile file, Stream output, CancellationToken cancel)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        for (var piece = 0; piece < PiecesOf(file); piece++)
        {
            var found = await database.Column<byte[]>(
                $"select content from provenance.artifacts where study = {study} and sha256 = {file.Sha256} and piece = {piece}", cancel);
            hash.AppendData(found is [var bytes] ? bytes : throw Damaged());
            if (piece == PiecesOf(file) - 1 && Convert.ToHexStringLower(hash.GetCurrentHash()) != file.Sha256)
                throw Damaged();
            await output.WriteAsync(found[0], cancel);
        }

        DamagedRecordException Damaged() => new($"The artifact {file.Name} is missing, or no longer has the SHA-256 {file.Sha256}.");
    }

    /// <summary>Each content that the journal names up to an entry, once.</summary>
    public static Task<List<HashedFile>> ArtifactsUpTo(this Database database, Guid study, int entries, CancellationToken cancel) => database.Query($"""
        select distinct on (artifact->>'sha256') artifact from provenance.mt_events, jsonb_array_elements(data->'artifacts') artifact
        where stream_id = {JournalEntry.StreamOf(study)} and version <= {entries} order by artifact->>'sha256'
        """, row => row.Json<HashedFile>(0)!, cancel);

    private static long PiecesOf(HashedFile file) => (file.Bytes + PieceBytes - 1) / PieceBytes;
}
