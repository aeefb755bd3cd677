using Provenance.Api.Http;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Exploring;
using Provenance.Studies.Store;
using Provenance.Studies.StudyFiles.Text;

namespace Provenance.Web.Serving;

/// <summary>One rendering as its components see it: who asks for what, and the way to the use cases.</summary>
public sealed class Visit(ISender sender, CancellationToken cancel)
{
    public Address Address { get; init; } = new("", []);

    /// <summary>Null before signing in, and in a report.</summary>
    public Caller? Caller { get; init; }

    public bool NeedsTokens { get; init; }

    /// <summary>A report is read away from the server, so it has no links.</summary>
    public bool IsReport { get; init; }

    public bool CanWrite => Caller?.Access == AccessLevel.Write;

    /// <summary>The study in the path, read once so that all parts of a page agree on it.</summary>
    public StudySummary? Study { get; set; }

    public IReadOnlyList<Quantity> Quantities => field ??= Quantity.AllOf(Study!.Shape!);

    /// <summary>The variant or the event in the path.</summary>
    public int Number { get; init; }

    /// <summary>What was posted; null for a plain visit.</summary>
    public Dictionary<string, string>? Form { get; set; }

    /// <summary>Why the form was refused.</summary>
    public IReadOnlyList<StudyError> Errors { get; set; } = [];

    public string? Posted(string name) => Form?.GetValueOrDefault(name) is { Length: > 0 } text ? text : null;

    /// <summary>Off the renderer's thread, so that the parts of a page load side by side.</summary>
    public Task<T> Send<T>(IRequest<T> request) => Task.Run(() => sender.Send(request, cancel), cancel);
}
