using Provenance.Studies.Model;

namespace Provenance.Studies.Publishing.Bundles;

/// <summary>A crate's provenance.json: its format, and where its two chains end.</summary>
internal sealed record Manifest(int Format, Guid Study, Checkpoint Decisions, int JournalEntries, string JournalHead)
{
    public const int CurrentFormat = 1;
}

/// <summary>The files in a crate.</summary>
internal static class CrateFiles
{
    public const string Manifest = "provenance.json";
    public const string Metadata = "ro-crate-metadata.json";
    public const string Readme = "README.md";
    public const string Study = "study.json";
    public const string Definition = "definition.json";
    public const string Decisions = "decisions.jsonl";
    public const string Journal = "journal.jsonl";
    public const string Front = "front.csv";
}
