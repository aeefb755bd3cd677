using Provenance.Evolution.Settings;

namespace Provenance.Studies.Model;

/// <summary>What a study, a simulator or a token's owner may be called.</summary>
internal static class StudyNames
{
    public static string Rule => $"A name has from 1 to {Limits.NameLength} characters, on one line.";

    public static bool IsValid(string name) =>
        !string.IsNullOrWhiteSpace(name)
        && name.Length <= Limits.NameLength
        && !name.Any(char.IsControl)
        && Scalars.IsStorable(name);

    /// <summary>
    /// A name for a study that comes from another, short enough even if every character takes two UTF-16 units.
    /// </summary>
    public static string After(string other, string ending) =>
        $"{string.Concat(other.EnumerateRunes().Take(Limits.NameLength / 2 - 10))}-{ending}";
}
