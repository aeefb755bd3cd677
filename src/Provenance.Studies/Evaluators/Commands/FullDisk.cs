using Provenance.Studies.Model;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>
/// A simulator that cannot write fails, or leaves half a result. That is the machine's fault and not the design's, so
/// it must not be recorded.
/// </summary>
internal static class FullDisk
{
    /// <summary>
    /// What the C library calls ENOSPC and EDQUOT. By the time that the program has ended, there may be room again.
    /// </summary>
    private static readonly string[] ErrorTexts = ["No space left on device", "Disk quota exceeded"];

    /// <param name="output">The end of a failed attempt's output; empty for one that succeeded.</param>
    /// <exception cref="IOException">The attempt ran out of room.</exception>
    public static void ThrowIfMet(int variant, string place, string output)
    {
        if (Disks.IsFullUnder(place))
        {
            throw new IOException(
                $"The disk under {Path.GetDirectoryName(place)} is full, "
                    + $"so the evaluation of variant {variant} does not count.");
        }
        if (ErrorTexts.FirstOrDefault(text => output.Contains(text, StringComparison.Ordinal)) is { } said)
        {
            throw new IOException(
                $"The simulator said \"{said}\", so its evaluation of variant {variant} does not count.");
        }
    }
}
