using Npgsql;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Store;

/// <summary>Repeats a run's statements through a lost connection, so that the run keeps what it holds.</summary>
/// <param name="interrupt">Once it is cancelled, an outage is waited for only briefly.</param>
internal sealed class Reconnection(Database database, Action<string>? warn, CancellationToken interrupt)
{
    /// <summary>A connection that a firewall has forgotten gives no error. It only never answers.</summary>
    private static readonly TimeSpan FirstTimeout = TimeSpan.FromSeconds(20);

    private static readonly TimeSpan WaitAfterInterrupt = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan FirstDelay = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(2);

    private readonly Lock gate = new();
    private long? lostAt;

    /// <summary>How long an outage is waited for. By default there is no limit.</summary>
    public TimeSpan LongestWait { get; init; } = TimeSpan.MaxValue;

    /// <summary>One attempt, in which silence counts as a lost connection.</summary>
    public static async Task<T> WithTimeout<T>(Func<CancellationToken, Task<T>> statements, TimeSpan? timeout = null)
    {
        var limit = timeout ?? FirstTimeout;
        Sql.Timeout.Value = limit;
        using var deadline = new CancellationTokenSource(limit);
        try
        {
            return await statements(deadline.Token);
        }
        catch (Exception) when (deadline.IsCancellationRequested)
        {
            throw new NpgsqlException("It timed out.", new TimeoutException("it did not answer in time"));
        }
    }

    /// <inheritdoc cref="Retry{T}"/>
    public Task Retry(Func<CancellationToken, Task> statements) => Retry(async cancel =>
    {
        await statements(cancel);
        return true;
    });

    /// <param name="statements">They must be safe to repeat, whether or not they took effect.</param>
    public async Task<T> Retry<T>(Func<CancellationToken, Task<T>> statements)
    {
        var timeout = FirstTimeout;
        for (var delay = FirstDelay; ; delay = 2 * delay < LongestDelay ? 2 * delay : LongestDelay)
        {
            var started = database.Clock.GetTimestamp();
            try
            {
                var result = await WithTimeout(statements, timeout);
                NoteAnswer();
                return result;
            }
            catch (Exception fault) when (fault.IsLostConnection())
            {
                if (NoteLoss(fault) > (interrupt.IsCancellationRequested ? WaitAfterInterrupt : LongestWait))
                    throw;
            }

            // Work that is merely slow gets through in the end.
            if (database.Clock.GetElapsedTime(started) >= timeout)
                timeout *= 2;
            await Task.Delay(delay, CancellationToken.None);
        }
    }

    /// <returns>How long the outage has lasted.</returns>
    private TimeSpan NoteLoss(Exception fault)
    {
        // The idle connections have most likely gone the same way.
        database.Source.Clear();
        lock (gate)
        {
            if (lostAt is null)
                warn?.Invoke($"{database.Explain(fault)!.Message} Trying again. Evaluations go on, and their results are held.");
            lostAt ??= database.Clock.GetTimestamp();
            return database.Clock.GetElapsedTime(lostAt.Value);
        }
    }

    private void NoteAnswer()
    {
        lock (gate)
        {
            if (lostAt is not null)
                warn?.Invoke("The database answers again.");
            lostAt = null;
        }
    }
}
