using System.Globalization;
using System.Text;
using System.Text.Json;
using Provenance.Studies.Model;
using Spectre.Console;

namespace Provenance.Cli.Shell;

/// <summary>
/// Answers go to standard output, and everything else to standard error. Nothing written through here
/// is read as markup or can move the cursor, so users' text stays text.
/// </summary>
internal sealed class Terminal(bool json)
{
    /// <summary>For output that goes to a file or a pipe, which has no width of its own.</summary>
    private const int UnboundedWidth = 10_000;

    private static readonly JsonSerializerOptions JsonOptions = new(Wire.Options) { WriteIndented = !Console.IsOutputRedirected };

    private readonly Lazy<IAnsiConsole> output = new(() => Open(Console.Out, Console.IsOutputRedirected));
    private readonly Lazy<IAnsiConsole> errors = new(() => Open(Console.Error, Console.IsErrorRedirected));

    public int Width => output.Value.Profile.Width;

    public bool HasUnicode => output.Value.Profile.Capabilities.Unicode;

    /// <summary>Standard error, for live displays; null if no one is watching it.</summary>
    public IAnsiConsole? Watched => !Console.IsErrorRedirected && errors.Value.Profile.Capabilities.Ansi ? errors.Value : null;

    /// <summary>Prints the value as JSON if that was asked for, and otherwise lets the view print it for people.</summary>
    public void Answer(object value, Action view)
    {
        if (!json)
        {
            view();
            return;
        }
        using var stream = Console.OpenStandardOutput();
        JsonSerializer.Serialize(stream, value, JsonOptions);
        stream.Write("\n"u8);
    }

    public void Line(string text = "") => output.Value.Profile.Out.Writer.WriteLine(Safe(text));

    public void Heading(string text) => Styled(text, Decoration.Bold);

    public void Faint(string text) => Styled(text, Decoration.Dim);

    /// <summary>Prose, broken between words to fit the terminal.</summary>
    public void Paragraph(string text) => output.Value.Write(new Text(Safe(text) + "\n"));

    public void Aside(string text) => errors.Value.Profile.Out.Writer.WriteLine(Safe(text));

    /// <summary>Numbers stand to the right. Columns that do not fit the terminal are left off, from the last.</summary>
    public void Table(IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<string>> rows)
    {
        var cells = rows.Select(row => row.Select(Safe).ToList()).ToList();
        var table = new Table().NoBorder();
        var room = Width;
        foreach (var (column, header) in headers.Select(Safe).Index())
        {
            room -= cells.Select(row => row[column].GetCellWidth()).Append(header.GetCellWidth()).Max() + 2;
            if (room < 0 && column > 1)
                break;
            var isNumeric = cells.TrueForAll(row => row[column] is "" or "-" || double.TryParse(row[column], CultureInfo.InvariantCulture, out _));
            table.AddColumn(new TableColumn(new Text(header, new Style(decoration: Decoration.Bold)))
            {
                Alignment = isNumeric ? Justify.Right : Justify.Left,
                Padding = new Padding(0, 0, 2, 0),
            });
        }
        cells.ForEach(row => table.AddRow(row.Take(table.Columns.Count).Select(cell => new Text(cell))));
        output.Value.Write(table);
        if (headers.Count - table.Columns.Count is > 0 and var hidden)
            Faint($"{hidden} more column{(hidden == 1 ? " does" : "s do")} not fit; --json has everything.");
    }

    /// <summary>Labels, each with a text that wraps beside it.</summary>
    public void Fields(IEnumerable<(string Label, string Text)> fields)
    {
        var all = fields.Select(field => (Label: Safe(field.Label), Text: Safe(field.Text))).ToList();
        if (Console.IsOutputRedirected)
        {
            var indent = all.Select(field => field.Label.Length).DefaultIfEmpty().Max() + 2;
            all.ForEach(field => Line(field.Label.PadRight(indent) + field.Text));
            return;
        }
        var grid = new Grid().AddColumn(new GridColumn { NoWrap = true }).AddColumn();
        all.ForEach(field => grid.AddRow(new Text(field.Label, new Style(decoration: Decoration.Dim)), new Text(field.Text)));
        output.Value.Write(grid);
    }

    public bool CanAsk => !Console.IsInputRedirected && Watched is not null;

    public bool Confirm(string question) => CanAsk && Watched!.Confirm(Markup.Escape(Safe(question)), defaultValue: false);

    /// <summary>Shows control characters, and those that reorder text, by their numbers.</summary>
    public static string Safe(string text)
    {
        var safe = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            if (character is '\n' or '\t')
                safe.Append(' ');
            else if (char.IsControl(character) || character is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069'))
                safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}");
            else
                safe.Append(character);
        }
        return safe.ToString();
    }

    private void Styled(string text, Decoration decoration) => output.Value.Write(new Text(Safe(text) + "\n", new Style(decoration: decoration)));

    private static IAnsiConsole Open(TextWriter writer, bool isRedirected)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = isRedirected ? AnsiSupport.No : AnsiSupport.Detect,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (isRedirected)
            console.Profile.Width = UnboundedWidth;
        return console;
    }
}
