using Provenance.Evolution.Audit;
using Provenance.Studies.Model;

namespace Provenance.Studies.Evaluators.Commands;

/// <summary>Notices when a simulator's files are not those that the study last ran with.</summary>
internal sealed class SimulatorWatch(IReadOnlyList<HashedFile>? recorded, string author, Action<string>? warn)
{
    private const int MostNamed = 5;

    /// <summary>Workers with different builds take turns, and each is worth one warning.</summary>
    private readonly List<IReadOnlyList<HashedFile>> seen = [];
    private IReadOnlyList<HashedFile>? latest = recorded;

    /// <returns>Null if there is nothing new to record.</returns>
    public SimulatorHashed? Notice(string machine, IReadOnlyList<HashedFile> files)
    {
        if (files.Count == 0 || seen.Exists(files.SequenceEqual))
            return null;
        seen.Add(files);
        List<string> changed = latest is null
            ? []
            : [.. files.Except(latest).Concat(latest.Except(files)).Select(file => file.Name).Distinct()];
        if (latest is not null && changed is [])
            return null;

        latest = files;
        if (changed is not [])
        {
            warn?.Invoke($"Warning: the simulator has changed: {Words.List(changed.Take(MostNamed))} on {machine} "
                + (changed.Count == 1 ? "differs " : "differ ")
                + "from what the study last ran with. Earlier results stand, and the change is in the journal.");
        }
        return new SimulatorHashed(author, machine, files, changed);
    }
}
