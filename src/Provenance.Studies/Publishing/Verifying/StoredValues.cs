using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Npgsql;
using Provenance.Evolution.Canonical;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Publishing.Verifying;

/// <summary>Compares the values of a stored row with those that the events give, bit for bit.</summary>
internal static class StoredValues
{
    private const int LongestShown = 100;

    /// <summary>Stands for a value that no projection writes, such as an array with a null in it.</summary>
    private static readonly object Unreadable = "a value that cannot be read";

    /// <summary>The first so many columns of the row.</summary>
    public static object?[] Of(NpgsqlDataReader row, int count) => [.. Enumerable.Range(0, count).Select(column => ValueAt(row, column))];

    /// <returns>Such as "has objectives[1] = 0.99, where the events give 0.61". Null if the rows are the same.</returns>
    public static string? Difference(IReadOnlyList<string> columns, object?[] stored, object?[] folded)
    {
        for (var i = 0; i < columns.Count; i++)
        {
            if (AreSame(stored[i], folded[i]))
                continue;
            if (stored[i] is not Array { Rank: 1 } items || folded[i] is not Array wanted || items.Length != wanted.Length || items is byte[])
                return $"has {columns[i]} = {Shown(stored[i])}, where the events give {Shown(folded[i])}";

            var place = Enumerable.Range(0, items.Length).First(item => !AreSame(items.GetValue(item), wanted.GetValue(item)));
            return $"has {columns[i]}[{place + 1}] = {Shown(items.GetValue(place))}, where the events give {Shown(wanted.GetValue(place))}";
        }
        return null;
    }

    public static string HowToMend(StudyKey study) => $"The events are sound, and \"provenance rebuild {study.ShortId}\" mends it.";

    private static object? ValueAt(NpgsqlDataReader row, int column)
    {
        if (row.IsDBNull(column))
            return null;

        try
        {
            return row.GetPostgresType(column).Name == "jsonb" ? new Jsonb(CanonicalJson.Of(row.GetFieldValue<byte[]>(column))) : row.GetValue(column);
        }
        catch (Exception odd) when (odd is InvalidCastException or InvalidOperationException or JsonException)
        {
            return Unreadable;
        }
    }

    private static bool AreSame(object? stored, object? folded) => (stored, folded) switch
    {
        (double one, double other) => one.Equals(other) && (double.IsNaN(one) || double.IsNegative(one) == double.IsNegative(other)),
        (double[] one, double[] other) => one.Length == other.Length && one.Zip(other).All(pair => AreSame(pair.First, pair.Second)),
        (int[] one, int[] other) => one.AsSpan().SequenceEqual(other),
        (byte[] one, byte[] other) => one.AsSpan().SequenceEqual(other),
        (string[] one, string[] other) => one.AsSpan().SequenceEqual(other),
        (Jsonb one, Jsonb other) => AreSame(one.Canonical, other.Canonical),
        _ => Equals(stored, folded),
    };

    private static string Shown(object? value)
    {
        var text = value switch
        {
            null => "null",
            Jsonb json => Encoding.UTF8.GetString(json.Canonical),
            byte[] bytes => $"{bytes.Length} bytes with the SHA-256 {Convert.ToHexStringLower(SHA256.HashData(bytes))[..8]}…",
            Array items => $"{{{string.Join(", ", items.Cast<object?>().Take(LongestShown).Select(Shown))}}}",
            DateTime time => time.ToString("O"),
            _ => $"{value}",
        };
        return text.Length > LongestShown ? string.Concat(text.EnumerateRunes().Take(LongestShown)) + "…" : text;
    }
}
