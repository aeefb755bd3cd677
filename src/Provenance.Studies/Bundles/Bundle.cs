using System.IO.Compression;
using System.Text.Json;
using Provenance.Evolution.Canonical;
using Provenance.Studies.Files;
using Provenance.Studies.Journal;
using Provenance.Studies.Verifying;

namespace Provenance.Studies.Bundles;

/// <summary>A study in a file: a crate, or a bare file of decisions. Nothing of it is ever unpacked to disk.</summary>
internal sealed class Bundle : IDisposable
{
    /// <summary>Up to this size a crate may pack as well as it likes.</summary>
    private const long SmallCrateBytes = 256L << 20;

    private readonly string path;
    private readonly FileStream file;
    private readonly ZipArchive? crate;

    /// <exception cref="BadInputException">It is missing, cut off, too large, of a newer format or no bundle at all.</exception>
    public Bundle(string path)
    {
        (this.path, file) = (path, TextFile.Open(path));
        try
        {
            if (!file.CanSeek)
                throw Refuse("A bundle must be a file, not a pipe.");
            var first = file.ReadByte();
            if (first is not ('P' or '{' or 0xEF))
                throw Refuse(first < 0 ? "The file is empty." : "This is neither a crate nor a file of decisions in UTF-8.");
            if (first == 'P')
                (crate, Manifest) = OpenCrate();
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Null for a bare file of decisions.</summary>
    public Manifest? Manifest { get; }

    public IAsyncEnumerable<ReadOnlyMemory<byte>> Decisions(CancellationToken cancel) =>
        LineReader.Lines(() => crate is null ? TextFile.Open(path) : Open(crate, CrateFiles.Decisions), cancel);

    /// <summary>Null for a bare file of decisions.</summary>
    public IAsyncEnumerable<ReadOnlyMemory<byte>>? Journal(CancellationToken cancel) => crate is null ? null : LineReader.Lines(() => Open(crate, CrateFiles.Journal), cancel);

    public IAsyncEnumerable<HashedFile> Artifacts(CancellationToken cancel) => Journal(cancel) is { } journal ? CrateArtifacts.NamedIn(journal) : AsyncEnumerable.Empty<HashedFile>();

    public Stream Open(HashedFile artifact) => Open(crate!, CrateArtifacts.EntryOf(artifact));

    /// <exception cref="BadInputException">It cannot be read to its end.</exception>
    public async Task<Verification> Verify(Recomputation? recomputation, CancellationToken cancel)
    {
        var check = crate is null ? null : new CrateCheck(name => Open(crate, name), name => ReadSmall(crate, name));
        var claim = Manifest is null ? null : new Claim(Manifest.Decisions, Manifest.JournalEntries, Manifest.JournalHead);
        try
        {
            var verification = await new Verifier(claim, recomputation) { Observe = check is null ? null : check.Observe }.Verify(Decisions(cancel), Journal(cancel));
            var message = !verification.Verified || check is null ? null : check.FindFault() ?? await Artifacts(cancel)
                .Select(artifact => CrateArtifacts.FaultIn(artifact, crate!.GetEntry(CrateArtifacts.EntryOf(artifact)))).FirstOrDefaultAsync(fault => fault is not null, cancel);
            return message is null ? verification : verification with { Verified = false, Fault = new Fault(null, null, message) };
        }
        catch (InvalidDataException broken)
        {
            throw Refuse($"The bundle is damaged. {broken.Message}");
        }
    }

    public BadInputException Refuse(string message) => new($"{path}: {message}");

    public void Dispose()
    {
        crate?.Dispose();
        file.Dispose();
    }

    private (ZipArchive, Manifest) OpenCrate()
    {
        try
        {
            var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
            // No entry yields more than the size that it declares.
            var unpacked = zip.Entries.Sum(entry => (double)entry.Length);
            if (unpacked > Math.Min(Limits.UnpackedBundleBytes, Math.Max(SmallCrateBytes, file.Length * Limits.BundleCompression)))
                throw Refuse($"It unpacks to {unpacked / (1 << 20):N0} MiB. The limit is {Limits.UnpackedBundleBytes >> 30} GiB, and {Limits.BundleCompression} times the packed size.");
            if (zip.Entries.CountBy(entry => entry.FullName).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
                throw Refuse($"The crate holds {Evolution.Settings.Suggestion.Quote(repeated)} twice.");

            var manifest = JsonElement.Parse(ReadSmall(zip, CrateFiles.Manifest));
            if (manifest.ValueKind == JsonValueKind.Object && manifest.TryGetProperty("format", out var format) && format.GetRawText() != $"{Manifest.CurrentFormat}")
                throw Refuse($"The crate is in format {format.GetRawText()}, and this build reads format {Manifest.CurrentFormat}. Open it with a newer Provenance.");
            return (zip, manifest.Deserialize<Manifest>(CanonicalSerializer.Options) ?? throw new JsonException("It is null."));
        }
        catch (Exception broken) when (broken is InvalidDataException or IOException or NotSupportedException)
        {
            throw Refuse($"The crate is cut off or damaged. {broken.Message}");
        }
        catch (JsonException unreadable)
        {
            throw Refuse($"The crate's {CrateFiles.Manifest} cannot be read. {unreadable.Message}");
        }
    }

    private byte[] ReadSmall(ZipArchive zip, string name)
    {
        if (zip.GetEntry(name)?.Length > Limits.LineBytes)
            throw Refuse($"The crate's {name} is larger than the limit of {Limits.LineBytes >> 20} MiB.");
        using var entry = Open(zip, name);
        using var bytes = new MemoryStream();
        entry.CopyTo(bytes);
        return bytes.ToArray();
    }

    private Stream Open(ZipArchive zip, string name) => zip.GetEntry(name)?.Open() ?? throw Refuse($"The crate has no {name}.");
}
