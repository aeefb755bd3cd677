using System.Data;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Events;

namespace Provenance.Studies.Lifecycle.Running;

/// <summary>The events of one transaction, held until they are known to be stored, so that they can be sent again.</summary>
/// <param name="fingerprintBefore">Of the decisions before these.</param>
internal sealed class PendingBatch(DecisionBatch decisions, List<JournalEntry> journal, string fingerprintBefore)
{
    private readonly TaskCompletionSource projected = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public string FingerprintBefore => fingerprintBefore;

    /// <inheritdoc cref="StudyTransaction.Projected"/>
    public Task Projected => projected.Task;

    /// <summary>The journal's entries with the links of the last attempt that got as far as its commit. Null if none did.</summary>
    public List<JournalEntry>? Sent { get; private set; }

    public bool IsStored { get; set; }

    /// <param name="earlier">The commit before, which must succeed first.</param>
    public async Task Commit(Database database, Guid study, DriverLock driverLock, Task earlier, CancellationToken cancel)
    {
        await using var transaction = await StudyTransaction.Begin(database, study, cancel);
        _ = transaction.Projected.ContinueWith(_ => projected.TrySetResult(), TaskScheduler.Default);
        try
        {
            await driverLock.Mark(transaction, cancel);
            await transaction.Append(decisions, cancel);
            await earlier;

            Sent = journal.Count > 0 ? await transaction.Append(journal, cancel) : [];
            await transaction.Commit(cancel);
            IsStored = true;
        }
        catch (InvalidOperationException) when (transaction.Connection.State != ConnectionState.Open)
        {
            throw Outages.LostConnection();
        }
    }
}
