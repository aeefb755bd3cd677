using System.Text;
using System.Text.Json;

namespace Provenance.Studies.StudyFiles.Text;

/// <summary>The comments that editors allow in JSON, and that YAML does not know.</summary>
internal static class JsonComments
{
    /// <summary>JSON with spaces for its comments, so that lines keep their numbers. Any other text is as it was.</summary>
    public static string Blank(string text)
    {
        if (text.AsSpan().TrimStart() is not ['{' or '/', ..] || !text.Contains('/'))
            return text;

        var bytes = Encoding.UTF8.GetBytes(text);
        var options = new JsonReaderOptions { CommentHandling = JsonCommentHandling.Allow, AllowTrailingCommas = true };
        var reader = new Utf8JsonReader(bytes, options);
        var comments = new List<Range>();
        try
        {
            while (reader.Read())
            {
                if (reader.TokenType == JsonTokenType.Comment)
                    comments.Add((int)reader.TokenStartIndex..(int)reader.BytesConsumed);
            }
        }
        catch (JsonException)
        {
            return text;
        }

        foreach (var comment in comments)
        {
            foreach (ref var mark in bytes.AsSpan(comment))
                mark = mark == '\n' ? mark : (byte)' ';
        }
        return comments.Count == 0 ? text : Encoding.UTF8.GetString(bytes);
    }
}
