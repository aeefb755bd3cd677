using System.Text;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Problems;
using Provenance.Studies.Evaluators;
using Provenance.Studies.Evaluators.Commands;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing.Bundles;
using Provenance.Studies.Publishing.Verifying;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Publishing;

/// <summary>Checks both chains of a stored study, and takes every decision again from the seed.</summary>
/// <param name="Recompute">Evaluate every design again too, in place of trusting the recorded results.</param>
public sealed record VerifyStudy(string Study, bool Recompute = false) : IRequest<Verification>
{
    /// <summary>What recomputes an external problem.</summary>
    public Simulator? Simulator { get; init; }

    /// <summary>Asked before the simulator that the study was run with here is run again. Without it, that is refused.</summary>
    public Func<string, bool>? Confirm { get; init; }
}

/// <summary>As <see cref="VerifyStudy"/>, for a crate or a file of decisions. No database is needed.</summary>
public sealed record VerifyBundle(string Path, bool Recompute = false) : IRequest<Verification>
{
    /// <summary>What recomputes an external problem. A program that the bundle names is never run.</summary>
    public Simulator? Simulator { get; init; }
}

internal sealed class VerifyHandler(Database database) : IRequestHandler<VerifyStudy, Verification>, IRequestHandler<VerifyBundle, Verification>
{
    public async Task<Verification> Handle(VerifyStudy request, CancellationToken cancel)
    {
        var row = await database.FindRow(request.Study, cancel);
        var claim = new Claim(row.Checkpoint, row.JournalEvents, row.JournalHead);
        var declared = request is { Recompute: true, Simulator: null, Confirm: not null }
            ? await database.Declaration(await database.StudyOf(row, cancel), cancel)
            : null;
        IEvaluator? Simulator(ProblemShape shape) => declared is { Launch: { } launch, Folder: { } folder }
            && request.Confirm!($"Run {string.Join(' ', [.. launch.Launcher ?? [], .. launch.Run!])} from {folder} up to {row.Evaluations:N0} times?")
                ? new CommandEvaluator(launch, folder, shape, workers: null)
                : Recomputation.Of(request.Simulator, shape);

        var recomputation = request.Recompute ? new Recomputation(database.Catalogs, Simulator, row.Evaluations, cancel) : null;
        var journal = Lines(JournalEntry.StreamOf(row.Id), row.JournalEvents, cancel);
        return await new Verifier(database.Catalogs, claim, recomputation).Verify(Lines(row.Id, row.Summary.Events, cancel), journal);
    }

    public async Task<Verification> Handle(VerifyBundle request, CancellationToken cancel)
    {
        using var bundle = new Bundle(request.Path);
        var recomputation = new Recomputation(
            database.Catalogs, shape => Recomputation.Of(request.Simulator, shape), bundle.Manifest?.Decisions.Evaluations, cancel);
        return await bundle.Verify(database.Catalogs, request.Recompute ? recomputation : null, cancel);
    }

    /// <summary>Queries go by an event's columns, so an event that they misdescribe is shown as what they say it is.</summary>
    private IAsyncEnumerable<ReadOnlyMemory<byte>> Lines(Guid stream, int events, CancellationToken cancel) => database.Events(stream, events, cancel)
        .Select(stored => (ReadOnlyMemory<byte>)(stored.Json.AsSpan().IndexOf(Encoding.UTF8.GetBytes($"\"type\": \"{stored.Type}\"")) >= 0
            ? stored.Json
            : CanonicalSerializer.Serialize(new { type = $"{stored.Type} that holds another event's data" })));
}
