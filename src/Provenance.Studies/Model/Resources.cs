namespace Provenance.Studies.Model;

/// <summary>The files that are compiled into this assembly.</summary>
internal static class Resources
{
    /// <summary>The names of the files in a folder and below it, without that folder.</summary>
    public static IEnumerable<string> Under(string folder) => typeof(Resources).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(folder, StringComparison.Ordinal)).Select(name => name[folder.Length..]);

    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Resources).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
