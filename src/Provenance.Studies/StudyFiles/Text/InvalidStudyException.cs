using Provenance.Studies.Model;

namespace Provenance.Studies.StudyFiles.Text;

/// <param name="Field">The path to the setting; empty for a fault of the file as a whole.</param>
public sealed record StudyError(int Line, string Field, string Message)
{
    internal string In(string file) =>
        Field.Length > 0 ? $"{file}:{Line}: {Message} ({Field})" : $"{file}:{Line}: {Message}";
}

/// <summary>A study file that cannot be used. The message has one line for each fault.</summary>
public sealed class InvalidStudyException(string file, IReadOnlyList<StudyError> errors)
    : BadInputException(string.Join('\n', errors.Select(error => error.In(file))))
{
    public IReadOnlyList<StudyError> Errors { get; } = errors;
}
