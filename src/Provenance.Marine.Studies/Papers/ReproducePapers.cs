using FluentValidation;
using Provenance.Evolution.Settings;
using Provenance.Marine.Studies.Papers.Reproducing;
using Provenance.Studies.Model;

namespace Provenance.Marine.Studies.Papers;

/// <summary>Reruns published studies from examples/, and sets each result beside the printed one.</summary>
/// <param name="Name">One paper; null for all.</param>
/// <param name="Workers">Evaluations at once; by default one for each processor.</param>
public sealed record ReproducePapers(string? Name = null, int? Workers = null) : IRequest<IReadOnlyList<PaperReport>>
{
    public static IReadOnlyList<string> Names { get; } = [.. PaperCatalog.All.Select(paper => paper.Name)];

    /// <summary>Told of each study as it starts.</summary>
    public Action<string>? Progress { get; init; }

    /// <summary>Told of each paper as it ends.</summary>
    public Action<PaperReport>? Reported { get; init; }
}

internal sealed class ReproducePapersValidator : AbstractValidator<ReproducePapers>
{
    public ReproducePapersValidator() =>
        RuleFor(request => request.Workers).GreaterThan(0).WithMessage("There must be at least one worker.");
}

internal sealed class ReproducePapersHandler(TimeProvider clock)
    : IRequestHandler<ReproducePapers, IReadOnlyList<PaperReport>>
{
    public Task<IReadOnlyList<PaperReport>> Handle(ReproducePapers request, CancellationToken cancel)
    {
        var reports = new List<PaperReport>();
        foreach (var paper in request.Name is { } name ? [Named(name)] : PaperCatalog.All)
        {
            var reruns = new Reruns(request.Workers ?? Environment.ProcessorCount, request.Progress, clock, cancel);
            var tables = paper.Reproduce(reruns).ToList();
            var report = new PaperReport(paper.Name, paper.Citation, tables, paper.Assumptions, reruns.Studies);
            reports.Add(report);
            request.Reported?.Invoke(report);
        }
        return Task.FromResult<IReadOnlyList<PaperReport>>(reports);
    }

    private static Paper Named(string name) =>
        PaperCatalog.All.FirstOrDefault(paper => Suggestion.Match(name, [paper.Name]) is not null)
        ?? throw new NotFoundException(
            $"There is no paper {Suggestion.Quote(name)}. {Suggestion.For(name, ReproducePapers.Names)}");
}
