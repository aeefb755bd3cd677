using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using Npgsql;
using Provenance.Evolution.Canonical;

namespace Provenance.Studies.Store.Postgres;

/// <summary>A piece of a statement that the program wrote itself, such as a list of columns.</summary>
internal sealed record SqlText(string Text);

/// <summary>The value of a jsonb column.</summary>
internal sealed record Jsonb(byte[] Canonical)
{
    public static Jsonb? Of(object? value) => value is null ? null : new Jsonb(CanonicalSerializer.Serialize(value));
}

/// <summary>Statements as interpolated strings. Every hole becomes a parameter, so a user's text can never become SQL.</summary>
internal static class Sql
{
    /// <summary>
    /// A time limit for each statement of the present async method and those that it calls. A token cannot do that work:
    /// Npgsql puts cancellation off until a connection from the pool has answered once, which a dead one never does.
    /// </summary>
    public static AsyncLocal<TimeSpan?> Timeout { get; } = new();

    public static async Task<int> Execute(this NpgsqlConnection connection, FormattableString sql, CancellationToken cancel)
    {
        await using var command = Command(connection, sql);
        return await command.ExecuteNonQueryAsync(cancel);
    }

    public static async Task<List<T>> Query<T>(
        this NpgsqlConnection connection, FormattableString sql, Func<NpgsqlDataReader, T> read, CancellationToken cancel)
    {
        await using var command = Command(connection, sql);
        await using var reader = await command.ExecuteReaderAsync(cancel);
        var rows = new List<T>();
        while (await reader.ReadAsync(cancel))
            rows.Add(read(reader));
        return rows;
    }

    /// <summary>The reader at each row in turn, for more rows than should be held at once.</summary>
    public static async IAsyncEnumerable<NpgsqlDataReader> Rows(
        this NpgsqlConnection connection, FormattableString sql, [EnumeratorCancellation] CancellationToken cancel)
    {
        await using var command = Command(connection, sql);
        await using var reader = await command.ExecuteReaderAsync(cancel);
        while (await reader.ReadAsync(cancel))
            yield return reader;
    }

    /// <summary>The parts with commas between them.</summary>
    public static FormattableString List(IEnumerable<FormattableString> parts) => parts.Aggregate((list, part) => $"{list}, {part}");

    /// <summary>A statement, or a part to put into a hole of another, where C# would otherwise make a plain string.</summary>
    public static FormattableString Part(FormattableString sql) => sql;

    /// <summary>
    /// To follow "from": the rows that have each of some numbers as the last part of their key. With "= any", a study
    /// that is newer than the table's statistics looks so small to the planner that it reads all of it.
    /// </summary>
    /// <param name="key">The rest of the key, and the column of the numbers: "study = … and variant".</param>
    /// <param name="order">An "order by" that says which row is meant, where several have a number.</param>
    public static FormattableString Lookup(string table, FormattableString key, int[] numbers, SqlText columns, string order = "") =>
        $"unnest({numbers}) wanted, lateral (select {columns} from provenance.{new SqlText(table)} where {key} = wanted {new SqlText(order)} limit 1) found";

    /// <summary>Null where the column is.</summary>
    public static T? Get<T>(this NpgsqlDataReader row, int column) => row.IsDBNull(column) ? default : row.GetFieldValue<T>(column);

    /// <inheritdoc cref="Get{T}(NpgsqlDataReader, int)"/>
    public static T? Get<T>(this NpgsqlDataReader row, string column) => row.Get<T>(row.GetOrdinal(column));

    /// <summary>For a column that is never null.</summary>
    public static T Value<T>(this NpgsqlDataReader row, string column) => row.GetFieldValue<T>(row.GetOrdinal(column));

    public static T? Json<T>(this NpgsqlDataReader row, string column) => row.Json<T>(row.GetOrdinal(column));

    public static T? Json<T>(this NpgsqlDataReader row, int column) =>
        row.IsDBNull(column) ? default : JsonSerializer.Deserialize<T>(row.GetFieldValue<byte[]>(column), CanonicalSerializer.Options);

    /// <summary>For a parameter that the statement casts to jsonb.</summary>
    public static string? ToJson(object? value) => value is null ? null : JsonSerializer.Serialize(value, CanonicalSerializer.Options);

    private static NpgsqlCommand Command(NpgsqlConnection connection, FormattableString sql)
    {
        var command = connection.CreateCommand();
        command.CommandText = Render(sql);
        if (Timeout.Value is { } limit && command.CommandTimeout == 0)
            command.CommandTimeout = (int)limit.TotalSeconds;
        return command;

        string Render(FormattableString part) => string.Format(CultureInfo.InvariantCulture, part.Format, Array.ConvertAll(part.GetArguments(), Hole));

        object Hole(object? argument) => argument switch
        {
            SqlText own => own.Text,
            Jsonb json => $"{Hole(Encoding.UTF8.GetString(json.Canonical))}::jsonb",
            FormattableString nested => Render(nested),
            _ => $"${command.Parameters.Add(new NpgsqlParameter { Value = argument ?? DBNull.Value }).Collection!.Count}",
        };
    }
}
