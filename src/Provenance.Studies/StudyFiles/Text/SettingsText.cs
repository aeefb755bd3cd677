using System.Text.Json.Nodes;
using Provenance.Evolution.Settings;

namespace Provenance.Studies.StudyFiles.Text;

public static class SettingsText
{
    /// <summary>Parses YAML or JSON and hands it to a reader, whose errors get the lines of their fields.</summary>
    /// <param name="name">What to call the text in messages.</param>
    /// <param name="read">Given null for an empty text.</param>
    /// <exception cref="InvalidStudyException">With the line, the field and the cause of each fault.</exception>
    public static T Read<T>(string text, string name, Func<JsonNode?, T> read)
    {
        var document = new YamlDocument(text, name);
        try
        {
            return read(document.Root);
        }
        catch (InvalidSettingsException invalid)
        {
            var errors = invalid.Errors.Select(error =>
                new StudyError(document.LineOf(error.Field), error.Field, error.Message));
            throw new InvalidStudyException(name, [.. errors]);
        }
    }
}
