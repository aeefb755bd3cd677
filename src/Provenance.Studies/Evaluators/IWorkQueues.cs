using Npgsql;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Evaluators;

/// <summary>
/// The queues through which studies call for workers: one for the built-in problems, and one for each simulator.
/// They are built on Wolverine in an assembly of their own, which no other command has to load.
/// </summary>
public interface IWorkQueues
{
    /// <summary>Tops up the calls that wait in a queue to a number.</summary>
    /// <param name="simulator">Null for the built-in problems.</param>
    Task Call(QueueHome home, string? simulator, Guid study, int calls, CancellationToken cancel);

    /// <summary>Takes calls until it is cancelled: from each queue one at a time, and the next only when the answer has returned.</summary>
    Task Listen(QueueHome home, IReadOnlyList<string?> simulators, Func<Guid, Task> answer, Action listening, CancellationToken cancel);
}

/// <summary>The database that holds the queues, which is that of the studies.</summary>
public sealed class QueueHome
{
    private readonly Database database;

    internal QueueHome(Database database) => this.database = database;

    /// <summary>Makes a queue's tables, while all others that would do the same, in any process, wait.</summary>
    public async Task<T> SetUp<T>(Func<NpgsqlDataSource, Task<T>> create, CancellationToken cancel)
    {
        await using var connection = await database.Open(cancel);
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        await connection.Execute($"select pg_advisory_xact_lock({Locks.Schema}, 1)", cancel);
        return await create(database.Source);
    }
}
