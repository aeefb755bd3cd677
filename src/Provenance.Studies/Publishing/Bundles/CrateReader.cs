using System.IO.Compression;
using System.Text.Json;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;

namespace Provenance.Studies.Publishing.Bundles;

/// <summary>A crate's zip file, held to the limits on what it may unpack to.</summary>
internal sealed class CrateReader : IDisposable
{
    /// <summary>Up to this size a crate may pack as well as it likes.</summary>
    private const long SmallCrateBytes = 256L << 20;

    private readonly ZipArchive zip;
    private readonly Func<string, BadInputException> refuse;

    /// <param name="file">It stays open.</param>
    /// <param name="refuse">Makes the error for a message, with the file's name.</param>
    public CrateReader(Stream file, Func<string, BadInputException> refuse)
    {
        this.refuse = refuse;
        try
        {
            zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
            CheckEntries(file.Length);
            Manifest = ReadManifest();
        }
        catch (Exception broken) when (broken is InvalidDataException or IOException or NotSupportedException)
        {
            throw refuse($"The crate is cut off or damaged. {broken.Message}");
        }
        catch (JsonException unreadable)
        {
            throw refuse($"The crate's {CrateFiles.Manifest} cannot be read. {unreadable.Message}");
        }
    }

    public Manifest Manifest { get; }

    public ZipArchiveEntry? Find(string name) => zip.GetEntry(name);

    public Stream Open(string name) => Find(name)?.Open() ?? throw refuse($"The crate has no {name}.");

    public byte[] ReadSmall(string name)
    {
        if (Find(name)?.Length > Limits.LineBytes)
            throw refuse($"The crate's {name} is larger than the limit of {Limits.LineBytes >> 20} MiB.");
        using var entry = Open(name);
        using var bytes = new MemoryStream();
        entry.CopyTo(bytes);
        return bytes.ToArray();
    }

    public void Dispose() => zip.Dispose();

    private void CheckEntries(long packed)
    {
        var names = new HashSet<string>();
        var unpacked = 0.0;
        foreach (var entry in zip.Entries)
        {
            if (!names.Add(entry.FullName))
                throw refuse($"The crate holds {Suggestion.Quote(entry.FullName)} twice.");
            // No entry yields more than the size that it declares.
            unpacked += entry.Length;
        }
        if (unpacked > Math.Min(Limits.UnpackedBundleBytes, Math.Max(SmallCrateBytes, packed * Limits.BundleCompression)))
        {
            throw refuse($"It unpacks to {unpacked / (1 << 20):N0} MiB. "
                + $"The limit is {Limits.UnpackedBundleBytes >> 30} GiB, and {Limits.BundleCompression} times the packed size.");
        }
    }

    private Manifest ReadManifest()
    {
        var manifest = JsonElement.Parse(ReadSmall(CrateFiles.Manifest));
        var format = manifest.ValueKind == JsonValueKind.Object && manifest.TryGetProperty("format", out var stated) ? stated.GetRawText() : null;
        if (format is not null && format != $"{Manifest.CurrentFormat}")
            throw refuse($"The crate is in format {format}, and this build reads format {Manifest.CurrentFormat}. Open it with a newer Provenance.");
        return manifest.Deserialize<Manifest>(CanonicalSerializer.Options) ?? throw new JsonException("It is null.");
    }
}
