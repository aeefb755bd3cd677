using System.Text.Json;
using System.Text.Json.Nodes;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Defining;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Studies.StudyFiles;

/// <summary>Turns the <c>start</c> of a study file into starting designs. An entry is a design, a table or another study's front.</summary>
/// <param name="folder">Null where no file may be read.</param>
/// <param name="narrowed">The variables that the file narrows or fixes, as it spells them.</param>
/// <param name="frontOf">The entries that a reference stands for.</param>
internal sealed class StartSection(ProblemShape shape, string? folder, IEnumerable<string> narrowed, Func<FrontReference, IReadOnlyList<JsonObject>> frontOf)
{
    private readonly StartReader reader = new(shape);

    /// <summary>An entry that reads back as the design.</summary>
    public static JsonObject EntryOf(StartingDesign design)
    {
        var entry = JsonSerializer.SerializeToNode(design.Variables, CanonicalSerializer.Options)!.AsObject();
        // Keys that differ in case are the same to the reader, and leave room for a variable of either name.
        if (design.Results is { } results)
            entry[entry.ContainsKey("results") ? "RESULTS" : "results"] = JsonSerializer.SerializeToNode(results, CanonicalSerializer.Options);
        if (design.From is { } origin)
            entry[entry.ContainsKey("from") ? "FROM" : "from"] = JsonSerializer.SerializeToNode(origin, CanonicalSerializer.Options);
        return entry;
    }

    /// <returns>Null if there are none.</returns>
    public List<StartingDesign>? Read(JsonNode? section)
    {
        var designs = section is JsonArray entries
            ? entries.SelectMany((entry, i) => Definer.Section($"start[{i}]", () => DesignsOf(entry))).ToList()
            : section is null ? [] : Definer.Section("start", () => DesignsOf(section));
        return designs.Count > Algorithm.LargestPopulation
            ? throw new InvalidSettingsException("start", $"A study starts from at most {Algorithm.LargestPopulation} designs, not {designs.Count}.")
            : designs is [] ? null : designs;
    }

    private List<StartingDesign> DesignsOf(JsonNode? node) => node switch
    {
        JsonObject entry when Names(entry, "study") => Of(new SettingsBinder().Bind<FrontReference>(entry, "a start from a study")),
        JsonObject entry when Names(entry, "table") => Of(new SettingsBinder().Bind<TableReference>(entry, "a start from a table")),
        JsonObject entry => [reader.Read(entry)],
        JsonValue file when file.GetValueKind() == JsonValueKind.String => Of(new TableReference { Table = file.GetValue<string>() }),
        _ => throw new InvalidSettingsException("", "Expected a design, the name of a CSV file, or { study: NAME } here."),
    };

    private bool Names(JsonObject entry, string key) =>
        Suggestion.Match(key, entry.Select(field => field.Key)) is not null && Suggestion.Match(key, shape.Variables.Select(variable => variable.Name)) is null;

    private List<StartingDesign> Of(TableReference reference)
    {
        if (folder is null)
            throw new InvalidSettingsException("", "No file can be read here. Give the rows themselves, as a list.");

        var always = shape.Variables.Where(variable => variable.OnlyFor is null && !Domain.Of(variable).IsFixed).Select(variable => variable.Name);
        var table = TableReader.Load(Path.Combine(folder, reference.Table), [.. always]);
        return [.. table.Rows.Zip(table.ToJson(), (row, cells) => Explained(() => reader.ReadRow(cells!.AsObject(), reference.Results), row.Refuse))];
    }

    private List<StartingDesign> Of(FrontReference reference)
    {
        if (reference.Chosen && reference is not { Variants: null, At: null })
            throw new InvalidSettingsException("chosen", "The chosen variant leaves no room for \"variants\" or \"at\".");

        var limited = shape.Variables.Where(variable => Suggestion.Match(variable.Name, narrowed) is not null).ToList();
        var designs = frontOf(reference).Select(entry => Explained(
            () => reader.Read(StageLimits.MoveWithin(entry, limited), reference.Results),
            message => new InvalidSettingsException(
                "study", $"Variant {entry.Last().Value!["variant"]} of {Suggestion.Quote(reference.Study)} does not fit. {message}")));

        // Fixing variables can make several variants the same design.
        var space = new DesignSpace(shape.Variables);
        return [.. designs.GroupBy(design => space.KeyOf(design.Variables.Numbers), (_, same) => same.MinBy(design => design.From?.Moved?.Count ?? 0)!)];
    }

    private static StartingDesign Explained(Func<StartingDesign> read, Func<string, Exception> refuse)
    {
        try
        {
            return read();
        }
        catch (InvalidSettingsException invalid)
        {
            throw refuse(string.Join(' ', invalid.Errors.Select(error => error.Message.Contains($"\"{error.Field}\"", StringComparison.OrdinalIgnoreCase)
                ? error.Message
                : $"For \"{error.Field}\", {error.Message}")));
        }
    }

    private sealed record TableReference
    {
        public required string Table { get; init; }

        public bool Results { get; init; } = true;
    }
}
