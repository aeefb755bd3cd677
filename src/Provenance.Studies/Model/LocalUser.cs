namespace Provenance.Studies.Model;

public static class LocalUser
{
    /// <summary>Who is recorded in the journal for what this process does.</summary>
    public static string Name =>
        Environment.GetEnvironmentVariable("PROVENANCE_AUTHOR") is { Length: > 0 } author
            ? author
            : Environment.UserName;
}
