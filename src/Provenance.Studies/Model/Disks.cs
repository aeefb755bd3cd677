namespace Provenance.Studies.Model;

internal static class Disks
{
    /// <summary>A file system refuses writes a little before its last block.</summary>
    private const long LeastFreeBytes = 1 << 20;

    /// <returns>False also if the free space is unknown.</returns>
    public static bool IsFullUnder(string folder)
    {
        try
        {
            // Some network file systems give every size as zero.
            return new DriveInfo(folder) is { TotalSize: > 0, AvailableFreeSpace: < LeastFreeBytes };
        }
        catch (Exception unknown) when (unknown is IOException or ArgumentException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
