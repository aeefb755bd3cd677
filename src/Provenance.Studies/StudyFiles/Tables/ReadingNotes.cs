namespace Provenance.Studies.StudyFiles.Tables;

/// <summary>What a user should know about how their tables were read. Each sentence is kept once.</summary>
/// <param name="tell">Hears each sentence as it is added.</param>
public sealed class ReadingNotes(Action<string>? tell = null)
{
    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];

    /// <summary>How columns, units and lines were taken.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>What was read, but may not be what was meant.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    internal void Note(string sentence) => Add(notes, sentence, "");

    internal void Warn(string sentence) => Add(warnings, sentence, "Warning: ");

    internal void Add(ReadingNotes other)
    {
        other.notes.ForEach(Note);
        other.warnings.ForEach(Warn);
    }

    private void Add(List<string> sentences, string sentence, string prefix)
    {
        if (sentences.Contains(sentence))
            return;
        sentences.Add(sentence);
        tell?.Invoke(prefix + sentence);
    }
}
