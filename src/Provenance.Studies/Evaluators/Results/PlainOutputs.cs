using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Provenance.Studies.Evaluators.Results;

/// <summary>
/// What a results file holds besides the results that were asked for. Outputs enter the fingerprint, so which names
/// count is fixed for good, and does not widen with the grammar.
/// </summary>
internal static partial class PlainOutputs
{
    /// <summary>The cells of the last row.</summary>
    public static JsonObject Of(ColumnTable table)
    {
        var fields = new JsonObject();
        foreach (var (name, text) in table.LastRow.Where(cell => cell.Name.Length > 0 && cell.Text.Length > 0))
            fields[name] = table.Numbers.Read(text) is { } number ? number.ToString("R", CultureInfo.InvariantCulture) : text;
        return fields;
    }

    /// <summary>The names that begin a line, each with its last value.</summary>
    public static JsonObject Of(SolverOutput output)
    {
        var latest = new Dictionary<string, Mention>();
        foreach (var pair in output.Pairs.Where(pair => pair.Context.Length == 0))
            latest[pair.Name] = pair;

        var fields = new JsonObject();
        foreach (var (i, line) in output.Lines.Index())
        {
            if (FirstPair().Match(line) is not { Success: true } pair)
                continue;

            var name = pair.Groups["name"].Value;
            var text = pair.Groups["value"].Value;
            var last = latest.GetValueOrDefault(name);
            if (SolverNumber.Plain(text) is not null && last?.Line > i)
                fields[name] = last.Fault is null ? last.Text : null;
            else
                fields[name] = text;
        }
        return fields;
    }

    [GeneratedRegex(@"^[ \t]*(?<name>[^\s=:#][^=:\n]{0,99}?)[ \t]*[=:][ \t]*(?<value>\S+)|^[ \t]*(?<name>[^\s=:#]+)[ \t]+(?<value>\S+)",
        RegexOptions.NonBacktracking)]
    private static partial Regex FirstPair();
}
