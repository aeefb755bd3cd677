using System.Text.Json;
using Npgsql;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Defining;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Store.Events;

/// <summary>An event as Marten's table holds it.</summary>
/// <param name="Json">As PostgreSQL renders it, which is not the canonical form.</param>
internal sealed record StoredEvent(int Number, string Type, byte[] Json)
{
    public static SqlText Columns { get; } = new("version, type, data");

    public static StoredEvent Read(NpgsqlDataReader row) =>
        new((int)row.Value<long>("version"), row.Value<string>("type"), row.Value<byte[]>("data"));

    /// <summary>The query for a stretch of a stream.</summary>
    public static FormattableString Between(Guid stream, int first, int last) =>
        $"select {Columns} from provenance.mt_events where stream_id = {stream} and version between {first} and {last} order by version";

    public static DamagedRecordException Damaged(Guid study, int number, string cause) =>
        new($"Study {study} is damaged at event {number}. {cause} \"provenance verify\" says more.");

    /// <summary>Whether the type column agrees with the data.</summary>
    public bool HasItsType()
    {
        try
        {
            return DecisionCodec.Types.TypeOf(Json) == Type;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <exception cref="DamagedRecordException">It cannot be read.</exception>
    /// <exception cref="ConflictException">It is in a newer format, or names an algorithm whose events this build may not know.</exception>
    public Decision ToDecision(Guid study, Catalogs catalogs)
    {
        var decision = Decode(study, json => catalogs.Decisions.Decode(json));
        var algorithm = (decision as StudyDefined)?.Definition.Algorithm ?? (decision as StudyRevised)?.Algorithm;
        return algorithm is not null && catalogs.Algorithms.WhyLacking(algorithm) is { } lack ? throw new ConflictException(lack) : decision;
    }

    /// <summary>As <see cref="ToDecision"/>, for one that is not folded, and so may be of an algorithm that this build lacks.</summary>
    public Decision ToDecisionToShow(Guid study, Catalogs catalogs) => Decode(study, json => catalogs.DecodeToShow(json));

    private Decision Decode(Guid study, Func<byte[], Decision> decode)
    {
        try
        {
            if (Number == 1)
                StoredFormat.Require(Json);
            return decode(Json);
        }
        catch (JsonException unreadable)
        {
            throw Damaged(study, Number, unreadable.Message);
        }
        catch (NotSupportedException newer)
        {
            throw new ConflictException(newer.Message, newer);
        }
    }
}
