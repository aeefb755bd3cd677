namespace Provenance.Studies.Evaluators.Leases;

/// <summary>Tells, from the variants that workers hand back with "try later", whether the trouble is one worker's or the study's.</summary>
internal sealed class HandBacks
{
    /// <summary>For each worker that has delivered anything, whether the latest was a result.</summary>
    private readonly Dictionary<string, bool> isWell = [];
    private readonly Dictionary<int, int> timesHandedBack = [];

    /// <summary>Must be shown every delivery.</summary>
    public void Notice(Arrival delivery)
    {
        var isResult = !delivery.IsTryLater;
        isWell[delivery.Report?.Machine ?? ""] = isResult;
        if (isResult)
            timesHandedBack.Remove(delivery.Variant);
        else
            timesHandedBack[delivery.Variant] = timesHandedBack.GetValueOrDefault(delivery.Variant) + 1;
    }

    /// <summary>A worker that was well may have gone since, so the variant is offered to it only once.</summary>
    public bool MayAnotherSucceed(int variant, IEnumerable<LiveLease> leases) =>
        leases.Any(lease => isWell.GetValueOrDefault(lease.Holder ?? "", true))
        || (timesHandedBack[variant] == 1 && isWell.ContainsValue(true));
}
