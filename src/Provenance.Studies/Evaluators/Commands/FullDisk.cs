using Provenance.Studies.Model;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>A simulator that cannot write fails, or leaves half a result. Neither says anything of the design, so neither may enter the record.</summary>
internal static class FullDisk
{
    /// <summary>What the C library calls ENOSPC and EDQUOT. By the time that the program has ended, there may be room again.</summary>
    private static readonly string[] Complaints = ["No space left on device", "Disk quota exceeded"];

    /// <param name="lastWords">Of an attempt that failed, and otherwise empty.</param>
    /// <exception cref="IOException">The attempt ran out of room.</exception>
    public static void ThrowIfMet(int variant, string place, string lastWords)
    {
        if (Disks.IsFullUnder(place))
            throw new IOException($"The disk under {Path.GetDirectoryName(place)} is full, so the evaluation of variant {variant} does not count.");
        if (Complaints.FirstOrDefault(complaint => lastWords.Contains(complaint, StringComparison.Ordinal)) is { } said)
            throw new IOException($"The simulator said \"{said}\", so its evaluation of variant {variant} does not count.");
    }
}
