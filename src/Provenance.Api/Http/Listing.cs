using System.ComponentModel;
using System.Text.Json.Serialization;
using Provenance.Studies.Model;

namespace Provenance.Api.Http;

/// <summary>One page of a list.</summary>
/// <param name="Next">The URL of the next page, or null on the last.</param>
public record Listing<T>(IReadOnlyList<T> Items, [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? Next = null);

internal record PageQuery
{
    [Description("The most items on the page: 1,000 by default, and at most 10,000.")]
    public int Limit { get; init; } = Limits.DefaultPageSize;

    [Description("Where the page begins. Follow `next` rather than setting this.")]
    public int? After { get; init; }

    public Paging Paging => new(Limit, After);
}

internal record PointQuery
{
    public const string AtDescription = "The study as it stood after this many evaluations; by default, now.";

    [Description(AtDescription)]
    public int? At { get; init; }
}

internal record PointPageQuery : PageQuery
{
    [Description(PointQuery.AtDescription)]
    public int? At { get; init; }
}
