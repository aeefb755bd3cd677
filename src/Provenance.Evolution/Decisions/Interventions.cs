using Provenance.Evolution.Canonical;
using Provenance.Evolution.Designs;

namespace Provenance.Evolution.Decisions;

/// <summary>
/// A person steered the study. Replay cannot predict that, so it takes the event from the record, as it takes results.
/// </summary>
public interface IIntervention
{
    int Variant { get; }

    NamedValues Variables { get; }

    string Author { get; }

    string Reason { get; }

    /// <summary>Of the rest of the event: see <see cref="Decisions.Checksum"/>.</summary>
    string? Checksum { get; }
}

/// <summary>From here on a design has no result, under this variant and every other that has the same design.</summary>
/// <param name="Evaluations">How many evaluations came before.</param>
[StoredAs("result_withdrawn")]
public sealed record ResultWithdrawn(int Evaluations, int Variant, NamedValues Variables, string Author, string Reason) : Decision, IIntervention
{
    public string? Checksum { get; init; }

    public override Subject About() => Subject.Study;
}

/// <summary>A variant is to be evaluated again, before any other. Its design's result stands until the new one takes its place.</summary>
/// <param name="Redo">Counts the study's redos, from 1.</param>
[StoredAs("redo_ordered")]
public sealed record RedoOrdered(int Redo, int Variant, NamedValues Variables, string Author, string Reason) : Decision, IIntervention
{
    public string? Checksum { get; init; }

    public override Subject About() => Subject.Study;
}

/// <summary>A person's design. It is evaluated before the algorithm's own, and competes in the next replacement.</summary>
[StoredAs("design_proposed")]
public sealed record DesignProposed(int Variant, int Generation, NamedValues Variables, string Author, string Reason)
    : Birth(Variant, Generation, [], Variables), IIntervention
{
    public string? Checksum { get; init; }

    public override string ChangedGenesBy() => "proposed";
}
