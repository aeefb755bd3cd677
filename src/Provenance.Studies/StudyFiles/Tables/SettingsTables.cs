using System.Reflection;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;

namespace Provenance.Studies.StudyFiles.Tables;

/// <summary>A row of settings whose tables have forms of their own, such as other headings and units.</summary>
internal interface IHasTableForms<TRow> where TRow : IHasTableForms<TRow>
{
    /// <exception cref="BadInputException">With the line and the cause.</exception>
    static abstract TRow[] Load(string path, ReadingNotes notes);
}

/// <summary>Reads the tables that settings name in place of a list.</summary>
internal sealed class SettingsTables(string folder, ReadingNotes notes)
{
    /// <exception cref="BadInputException">With the table's line and the cause.</exception>
    public Array Read(string file, Type rowType)
    {
        var path = Path.Combine(folder, file);
        if (!rowType.GetInterfaces().Any(face => face.Name == typeof(IHasTableForms<>).Name))
            return ReadPlain(path, rowType);

        var load = typeof(SettingsTables).GetMethod(nameof(Load), BindingFlags.NonPublic | BindingFlags.Static)!;
        return load.MakeGenericMethod(rowType).CreateDelegate<Func<string, ReadingNotes, Array>>()(path, notes);
    }

    private static TRow[] Load<TRow>(string path, ReadingNotes notes) where TRow : IHasTableForms<TRow> =>
        TRow.Load(path, notes);

    /// <summary>Each column is a setting. Only the first bad row is reported, since a wrong header spoils them all.</summary>
    private Array ReadPlain(string path, Type rowType)
    {
        var table = TableReader.Load(path, TableLayout.Naming([]));
        if (table.Headings.FirstOrDefault(heading => heading.Unit is not null && heading.Name == heading.Text) is { } inUnits)
        {
            throw table.RefuseHeader($"The column {Suggestion.Quote(inUnits.Text)} is given a unit, but a setting has "
                + "its own. Convert the numbers to that, and leave out the row of units.");
        }

        var rows = Array.CreateInstance(rowType, table.Rows.Count);
        foreach (var (index, row) in table.Rows.Index())
        {
            try
            {
                rows.SetValue(new SettingsBinder().Bind(row.ToJson(), rowType, "this table"), index);
            }
            catch (InvalidSettingsException invalid)
            {
                var error = invalid.Errors[0];
                var isHeaders = error.Message.Contains("is not a setting", StringComparison.Ordinal);
                throw isHeaders ? table.RefuseHeader(error.Message) : row.Refuse($"{error.Message} ({error.Field})");
            }
        }
        notes.Add(table.Notes);
        return rows;
    }
}
