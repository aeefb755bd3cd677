using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.Extensions.Hosting;
using Provenance.Api.Http;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Records;

namespace Provenance.Api.Routes;

/// <summary>
/// A stream as server-sent events. It is read from the store, so it works whichever process runs the study, and a client can pick it up anywhere.
/// </summary>
internal static class LiveEvents
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(200);

    public static async Task<IResult> Follow(Call call, string id, StreamKind stream, IReadOnlyList<string>? types, int after)
    {
        // A wrong study or filter is refused while an error can still be sent. A name could come to mean a later study.
        var study = $"{(await call.Send(new ShowStudy(id, WithFront: false))).Study}";
        var request = new ListEvents(study, new Paging(1, after), stream, types);
        await call.Send(request);
        var stopping = call.Http.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        return TypedResults.ServerSentEvents(Items(call, request, after, stopping));
    }

    private static async IAsyncEnumerable<SseItem<string>> Items(Call call, ListEvents request, int after, [EnumeratorCancellation] CancellationToken stopping)
    {
        await call.Http.Response.Body.FlushAsync(CancellationToken.None);
        while (!stopping.IsCancellationRequested)
        {
            if (await Read(call, request with { Paging = new Paging(After: after) }) is var (summary, page))
            {
                foreach (var item in page.Items)
                    yield return new SseItem<string>(item.Data.GetRawText(), item.Type) { EventId = $"{after = item.Event}" };
                if (page.Next is not null)
                    continue;
                if (summary.Status is StudyStatus.Completed or StudyStatus.Failed or StudyStatus.Paused)
                {
                    yield return new SseItem<string>(JsonSerializer.Serialize(summary, Wire.Options), "end");
                    yield break;
                }
            }
            await Task.Delay(Poll, CancellationToken.None);
        }
    }

    /// <returns>Null while the database is away. The stream waits for it, since a browser whose new attempt is refused never makes another.</returns>
    private static async Task<(StudySummary Summary, Page<EventView> Page)?> Read(Call call, ListEvents request)
    {
        try
        {
            // The status is read first: a study that was at rest then has no events beyond those read next.
            return (await call.Send(new ShowStudy(request.Study, WithFront: false)), await call.Send(request));
        }
        catch (DatabaseUnavailableException)
        {
            return null;
        }
    }
}
