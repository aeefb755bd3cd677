using JasperFx.Events;
using Marten;
using Marten.Events.Projections;
using Npgsql;

namespace Provenance.Studies.Store.Projections;

/// <summary>Writes the tables that follow from the next events of one stream. Appending and rebuilding both go through it.</summary>
internal interface IStreamProjection
{
    Task Project(NpgsqlConnection connection, CancellationToken cancel);
}

/// <summary>
/// Marten runs this in the transaction of every append. A projection here needs what came before in its
/// stream, which the writer has at hand and Marten would have to load, so the writer attaches it to the session.
/// </summary>
internal sealed class InlineProjection : IProjection
{
    private const string Key = nameof(IStreamProjection);

    public static void Attach(IDocumentSession session, IStreamProjection projection) => session.SetHeader(Key, projection);

    public Task ApplyAsync(IDocumentOperations operations, IReadOnlyList<IEvent> events, CancellationToken cancellation) =>
        (operations as IDocumentSession)?.GetHeader(Key) is IStreamProjection projection
            ? projection.Project(operations.Connection!, cancellation)
            : throw new InvalidOperationException("Append through a StudyTransaction.");
}
