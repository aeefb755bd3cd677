using Provenance.Evolution.Canonical;

namespace Provenance.Studies.Model;

/// <param name="Front">The variants on the front at that moment.</param>
[StoredAs("variant_chosen")]
public sealed record VariantChosen(
    string Author, Checkpoint Checkpoint, int Variant, string Reason, IReadOnlyList<int> Front)
    : CheckpointEntry(Author, Checkpoint);

/// <param name="Variant">Null for a note on the whole study.</param>
/// <param name="Front">The variants on the front at that moment.</param>
[StoredAs("note_added")]
public sealed record NoteAdded(
    string Author, Checkpoint Checkpoint, int? Variant, string Text, IReadOnlyList<int> Front)
    : CheckpointEntry(Author, Checkpoint);
