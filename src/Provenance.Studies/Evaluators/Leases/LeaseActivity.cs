using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Evaluators.Leases;

/// <summary>A lease that has neither run out nor been fulfilled, with what its holder last said of it.</summary>
internal sealed record LiveLease(int Variant, string? Holder, TimeSpan Held, string? Output, string? WaitsFor);

/// <summary>What a driver learns of the evaluations that others run, and how it calls them off.</summary>
internal static class LeaseActivity
{
    public static Task<List<int>> ShowActivity(this Database database, Guid study, Lease lease, Activity activity, CancellationToken cancel) =>
        database.Column<int>($"""
            update provenance.assignments set output = {activity.Output()}, waits_for = {activity.WaitsFor}
            where study = {study} and variant = {lease.Variant.Number} and lease = {lease.Id} returning variant
            """, cancel);

    public static Task<List<LiveLease>> LiveLeases(this Database database, Guid study, CancellationToken cancel) =>
        database.Query($"""
            select variant, holder, now() - leased_at as held, output, waits_for from provenance.assignments
            where study = {study} and delivery is null and leased_until >= now()
            """, row => new LiveLease(
                row.Value<int>("variant"), row.Get<string>("holder"), row.Value<TimeSpan>("held"),
                row.Get<string>("output"), row.Get<string>("waits_for")), cancel);

    /// <summary>Frees the variants for which "try later" was delivered.</summary>
    public static Task<List<int>> FreeHandedBack(this Database database, Guid study, CancellationToken cancel) =>
        database.Column<int>($"""
            update provenance.assignments set delivery = null, leased_until = null
            where study = {study} and delivery->'outcome'->>'failure' = {TryLaterException.Failure} returning variant
            """, cancel);

    /// <summary>Every check has the same number, and must not be given the result of the one before.</summary>
    public static Task<List<int>> ForgetCheck(this Database database, Guid study, CancellationToken cancel) =>
        database.Column<int>($"delete from provenance.assignments where study = {study} and variant = {Arrival.Check} returning variant", cancel);

    /// <summary>Takes back the variants that no one is running now.</summary>
    /// <returns>The others.</returns>
    public static Task<List<int>> TakeBackIdle(this Database database, Guid study, CancellationToken cancel) =>
        database.Column<int>($"""
            with idle as (
                delete from provenance.assignments
                where study = {study} and delivery is null and (leased_until is null or leased_until < now() or waits_for is not null)
                returning variant)
            select variant from provenance.assignments where study = {study} except select variant from idle
            """, cancel);

    /// <summary>A worker ends its evaluation when it finds that the lease cannot be renewed.</summary>
    public static Task<List<int>> TakeBackUndelivered(this Database database, Guid study) =>
        database.Column<int>(
            $"delete from provenance.assignments where study = {study} and delivery is null returning variant", CancellationToken.None);
}
