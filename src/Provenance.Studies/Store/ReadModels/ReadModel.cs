using Npgsql;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Store.ReadModels;

/// <summary>A column of a read model, with the value that a row has in it.</summary>
internal sealed record Column<TRow>(string Name, Func<TRow, object?> ValueOf);

/// <summary>A table of rows that follow from a study's decisions. Writing and verifying go by the same list of columns.</summary>
/// <param name="ordinalColumn">Says at which evaluation a row came to be.</param>
internal abstract class ReadModel(string table, string ordinalColumn)
{
    public SqlText Table { get; } = new($"provenance.{table}");

    public SqlText OrdinalColumn { get; } = new(ordinalColumn);

    /// <summary>The names of its columns, but for the study's key.</summary>
    public abstract IReadOnlyList<string> Columns { get; }

    /// <summary>Its share of the new rows, as the values of its columns.</summary>
    public abstract IEnumerable<object?[]> ValuesOf(NewRows rows);

    /// <summary>Writes its share of the new rows with one COPY.</summary>
    public async Task Write(NpgsqlConnection connection, int study, NewRows rows, CancellationToken cancel)
    {
        using var copy = new CopyRows();
        var isEmpty = true;
        foreach (var values in ValuesOf(rows))
        {
            copy.Row((short)(values.Length + 1)).Field(study);
            foreach (var value in values)
                copy.Field(value);
            isEmpty = false;
        }

        if (!isEmpty)
            await copy.SendTo(connection, $"{table} (study, {string.Join(", ", Columns)})", cancel);
    }

    public Task Delete(NpgsqlConnection connection, int study, CancellationToken cancel) =>
        connection.Execute($"delete from {Table} where study = {study}", cancel);
}

/// <param name="columns">The first is the ordinal.</param>
internal sealed class ReadModel<TRow>(string table, Func<NewRows, List<TRow>> rowsOf, params Column<TRow>[] columns)
    : ReadModel(table, columns[0].Name)
{
    public override IReadOnlyList<string> Columns { get; } = Array.ConvertAll(columns, column => column.Name);

    public override IEnumerable<object?[]> ValuesOf(NewRows rows) =>
        rowsOf(rows).Select(row => Array.ConvertAll(columns, column => column.ValueOf(row)));
}
