using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Provenance.Evolution.Searching;
using Provenance.Studies.Model;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>
/// A file that names the working folder of a variant's batch job. It is removed however the attempt ends, so only a
/// killed run leaves one, and the next run collects the job by it. No job is collected twice.
/// </summary>
internal sealed class JobTicket : IDisposable
{
    private readonly FileStream file;
    private readonly string purpose;

    private JobTicket(FileStream file, string purpose)
    {
        this.file = file;
        this.purpose = purpose;

        using var reader = new StreamReader(file, leaveOpen: true);
        if (reader.ReadToEnd().Split('\n') is not [var oldPurpose, var name, ""] || name != Path.GetFileName(name) || name is "" or "." or "..")
            return;

        var place = Path.Combine(Path.GetDirectoryName(file.Name)!, name);
        if (oldPurpose == purpose && Directory.Exists(place))
            Left = place;
        else
            Outdated = place;
    }

    /// <summary>The folder of a job that a killed run submitted for this very evaluation.</summary>
    public string? Left { get; }

    /// <summary>The folder of a job that it submitted for another design, redo or simulator.</summary>
    public string? Outdated { get; }

    /// <param name="root">Where the working folders are made.</param>
    /// <param name="files">The simulator's, as they are now.</param>
    /// <returns>Null if a live process holds the ticket, whose job is then that process's to collect.</returns>
    public static JobTicket? Take(string root, Guid study, Newborn variant, Launch launch, List<HashedFile> files)
    {
        var evaluation = new { variant.Variables, variant.Redo, launch.Run, launch.Inputs, launch.Stdin, launch.Results, files };
        var purpose = Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(evaluation, Wire.Options)));
        var path = Path.Combine(Directory.CreateDirectory(root).FullName, $"{study}-{variant.Number}.job");
        try
        {
            var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
            return new JobTicket(file, purpose);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    /// <summary>Comes before the job is submitted, so that no kill can leave a job without a ticket.</summary>
    public void Write(string place)
    {
        file.SetLength(0);
        file.Write(Encoding.UTF8.GetBytes($"{purpose}\n{Path.GetFileName(place)}\n"));
        file.Flush(flushToDisk: true);
    }

    public void Dispose() => file.Dispose();
}
