using System.Text;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>The end of what a program prints, however much that is. Safe across threads.</summary>
internal sealed class OutputTail
{
    /// <summary>Room for a last line with thousands of results.</summary>
    private const int KeptBytes = 1 << 20;

    private const int LogCharacters = 4000;

    private readonly List<byte> bytes = [];

    /// <summary>The end of a program's standard output, then of its standard error, as its log has them.</summary>
    public static string Log(string output, string errors) => $"{Last(output, LogCharacters)}\n{Last(errors, LogCharacters)}".Trim('\n');

    public static string OfFile(string path)
    {
        if (!File.Exists(path))
            return "";
        using var file = File.OpenRead(path);
        file.Position = Math.Max(0, file.Length - KeptBytes);
        var tail = new OutputTail();
        tail.Follow(file).GetAwaiter().GetResult();
        return tail.ToString();
    }

    /// <summary>The last characters of a text, from the start of a line where there is one.</summary>
    public static string Last(string text, int characters)
    {
        text = text.TrimEnd();
        if (text.Length <= characters)
            return text;
        var earliest = text.Length - characters;
        var lineBreak = text.IndexOf('\n', earliest);
        var cut = lineBreak >= 0 ? lineBreak + 1 : earliest;
        if (char.IsLowSurrogate(text[cut]))
            cut++;
        return "…" + text[cut..];
    }

    public async Task Follow(Stream output)
    {
        var piece = new byte[8192];
        while (await output.ReadAsync(piece) is > 0 and var count)
        {
            lock (bytes)
            {
                bytes.AddRange(piece.AsSpan(0, count));
                if (bytes.Count > 2 * KeptBytes)
                    bytes.RemoveRange(0, bytes.Count - KeptBytes);
            }
        }
    }

    /// <summary>Whatever the bytes were, this is text that can be stored.</summary>
    public override string ToString()
    {
        lock (bytes)
        {
            return Encoding.UTF8.GetString([.. bytes])
                .Replace("\0", null)
                .Replace("\uFEFF", null)
                .ReplaceLineEndings("\n");
        }
    }
}
