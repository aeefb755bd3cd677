using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Provenance.Studies.StudyFiles.Text;

/// <summary>YAML or JSON as a tree of JSON nodes, with the line on which each field stands.</summary>
internal sealed partial class YamlDocument
{
    private readonly Dictionary<string, int> lines = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<AnchorName, (JsonNode? Node, int Values, int Depth)> anchors = [];
    private readonly string name;
    private int values;
    private int deepest;

    /// <exception cref="InvalidStudyException">It is not YAML, or exceeds a limit.</exception>
    public YamlDocument(string text, string name)
    {
        this.name = name;
        var parser = new Parser(new PeekingScanner(JsonComments.Blank(text)));
        try
        {
            parser.Consume<StreamStart>();
            if (!parser.TryConsume<DocumentStart>(out _))
                return;
            Root = Read(parser, "", 1);
            parser.Consume<DocumentEnd>();
            while (parser.TryConsume<DocumentStart>(out var further))
            {
                if (!parser.TryConsume<Scalar>(out var content) || content.Value.Length > 0)
                    throw Refuse(further.Start, "", "A second document begins here. A file holds one study.");
                parser.Consume<DocumentEnd>();
            }
        }
        catch (Exception syntax)
            when (syntax is YamlException or InvalidOperationException or ArgumentException or OverflowException)
        {
            var place = (syntax as YamlException)?.Start ?? parser.Current?.End ?? Mark.Empty;
            var reason = syntax is YamlException ? syntax.Message.TrimEnd('.') : "a bracket or a quote is not closed";
            var cause = char.ToLowerInvariant(reason[0]) + reason[1..];
            throw Refuse(place, "", $"This is not valid YAML or JSON: {cause}.{Advice(text.Split('\n'), place)}");
        }
    }

    public JsonNode? Root { get; }

    /// <summary>The line of a field, or of the nearest section around it that is written in the file.</summary>
    public int LineOf(string field)
    {
        for (var path = field; path.Length > 0; path = path[..Math.Max(0, path.LastIndexOfAny(['.', '[']))])
        {
            if (lines.TryGetValue(path, out var line))
                return line;
        }
        return 1;
    }

    /// <summary>Names the two causes that cannot be seen in an editor.</summary>
    private static string Advice(string[] text, Mark place)
    {
        var hasTab = text.Skip((int)place.Line - 1).Take(2).Any(line => line.TrimStart(' ').StartsWith('\t'));
        var pasted = Array.FindIndex(text, line =>
            line.TrimStart(' ').StartsWith('\u00A0') || line.Contains(":\u00A0", StringComparison.Ordinal));

        var advice = hasTab ? " Indent with spaces, not tabs." : "";
        if (pasted >= 0)
        {
            advice += $" Line {pasted + 1} has a no-break space, as text from a web page often does. "
                + "Type a plain space there.";
        }
        return advice;
    }

    private JsonNode? Read(Parser parser, string path, int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        var valuesBefore = values;
        var deepestBefore = deepest;
        if (start is AnchorAlias alias)
        {
            if (!anchors.TryGetValue(alias.Value, out var anchored))
                throw Refuse(start.Start, path, $"There is no anchor &{alias.Value} before this.");
            CountAgainstLimits(start, path, anchored.Values, depth + anchored.Depth);
            return anchored.Node?.DeepClone();
        }

        deepest = 0;
        CountAgainstLimits(start, path, 1, depth);
        var node = start switch
        {
            MappingStart => ReadMapping(parser, path, depth),
            SequenceStart => ReadSequence(parser, path, depth),
            Scalar scalar => ReadScalar(scalar, path),
            _ => throw new YamlException(start.Start, start.End, "A value is missing"),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } marked)
            anchors[marked.Anchor] = (node, values - valuesBefore, deepest - depth);
        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private JsonObject ReadMapping(Parser parser, string path, int depth)
    {
        var mapping = new JsonObject();
        var merged = new List<JsonObject>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var start = parser.Current!.Start;
            if (parser.Current is Scalar { Value: "<<", Style: ScalarStyle.Plain })
            {
                parser.MoveNext();
                merged.AddRange(ReadMerged(parser, path, depth));
                continue;
            }

            var key = ReadKey(parser, path);
            var field = SettingError.Join(path, key);
            if (mapping.ContainsKey(key))
                throw Refuse(start, field, $"{Suggestion.Quote(key)} is given twice; the first is on line {LineOf(field)}.");
            lines[field] = (int)start.Line;
            mapping[key] = Read(parser, field, depth + 1);
        }

        // The mapping's own names win, and then those that were merged first.
        foreach (var (key, value) in merged.SelectMany(section => section))
            mapping.TryAdd(key, value?.DeepClone());
        return mapping;
    }

    private string ReadKey(Parser parser, string path)
    {
        var start = parser.Consume<ParsingEvent>();
        var key = start switch
        {
            Scalar scalar => Storable(scalar, path),
            AnchorAlias alias => Scalars.Text(anchors.GetValueOrDefault(alias.Value).Node),
            _ => null,
        };
        if (key is null)
            throw Refuse(start.Start, path, "A name is expected here.");
        if (key.Length > Limits.NameLength)
            throw Refuse(start.Start, path, $"A name has at most {Limits.NameLength} characters.");
        if (start is Scalar { Anchor.IsEmpty: false } marked)
            anchors[marked.Anchor] = (ReadScalar(marked, path), 1, 0);
        return key;
    }

    private IEnumerable<JsonObject> ReadMerged(Parser parser, string path, int depth)
    {
        var start = parser.Current!.Start;
        var node = Read(parser, path, depth + 1);
        JsonNode?[] sections = node is JsonArray several ? [.. several] : [node];
        return sections.All(section => section is JsonObject)
            ? sections.Cast<JsonObject>()
            : throw Refuse(start, path, "\"<<\" merges a section, or a list of sections, as in <<: *defaults.");
    }

    private JsonArray ReadSequence(Parser parser, string path, int depth)
    {
        var sequence = new JsonArray();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            var field = $"{path}[{sequence.Count}]";
            lines[field] = (int)parser.Current!.Start.Line;
            sequence.Add(Read(parser, field, depth + 1));
        }
        return sequence;
    }

    /// <summary>
    /// Only what JSON would take for a number or a truth value becomes one. The rest stays text, for its setting to
    /// read.
    /// </summary>
    private JsonNode? ReadScalar(Scalar scalar, string path)
    {
        var isPlain = scalar.Style == ScalarStyle.Plain && scalar.Tag.IsEmpty;
        if (isPlain && scalar.Value is "~" or "null")
            return null;
        if (isPlain && (scalar.Value is "true" or "false" || IsNumber(scalar.Value)))
            return JsonNode.Parse(scalar.Value);
        return JsonValue.Create(Storable(scalar, path));
    }

    private static bool IsNumber(string text) => JsonNumber().IsMatch(text) && Scalars.TryNumber(text, out _);

    private string Storable(Scalar scalar, string path) =>
        Scalars.IsStorable(scalar.Value) ? scalar.Value : throw Refuse(scalar.Start, path, Scalars.NotStorable);

    private void CountAgainstLimits(ParsingEvent at, string path, int added, int depth)
    {
        values = values + added;
        deepest = Math.Max(deepest, depth);
        if (depth > Limits.Nesting)
            throw Refuse(at.Start, path, $"Sections are nested deeper than the limit of {Limits.Nesting}.");
        if (values > Limits.Values)
            throw Refuse(at.Start, path, $"The file holds more than the limit of {Limits.Values:N0} values.");
    }

    private InvalidStudyException Refuse(Mark place, string field, string message) =>
        new(name, [new StudyError((int)place.Line, field, message)]);

    [GeneratedRegex(@"^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?\z")]
    private static partial Regex JsonNumber();
}
