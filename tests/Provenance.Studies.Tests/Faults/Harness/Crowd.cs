using System.Collections.Concurrent;
using System.Diagnostics;
using Provenance.Numerics;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Records;

namespace Provenance.Studies.Tests.Faults.Harness;

/// <summary>Many studies and many readers at once on one <c>provenance serve</c>. Any answer but a success is a fault.</summary>
internal sealed class Crowd(Site site, Tally tally)
{
    public const int Studies = 20, Readers = 50;

    /// <summary>So many of the readers follow a study's live events. The others ask one thing after another, with no rest.</summary>
    private const int Followers = 10;

    /// <summary>{0} is a study, and {1} one of its variants.</summary>
    private static readonly string[] Routes =
    [
        "studies", "health", "studies/{0}", "studies/{0}/front?at={1}", "studies/{0}/population", "studies/{0}/convergence?points=20",
        "studies/{0}/operators", "studies/{0}/decision-aids", "studies/{0}/variants?limit=100&after={1}", "studies/{0}/variants/{1}",
        "studies/{0}/variants/{1}/why", "studies/{0}/variants/{1}/ancestors?limit=100", "studies/{0}/variants/{1}/descendants?limit=100",
        "studies/{0}/variants/{1}/genes", "studies/{0}/variants/{1}/log", "studies/{0}/events?limit=100&after={1}", "studies/{0}/events?stream=journal",
        "studies/{0}/export?format=csv&front=true", "/studies/{0}", "/studies/{0}/variants/{1}",
    ];

    private readonly Client client = new(tally, cause: "no error is expected");
    private readonly ConcurrentBag<double> latencies = [];
    private readonly ConcurrentDictionary<Guid, int> evaluations = [];

    /// <summary>Of each request, in seconds.</summary>
    public IReadOnlyCollection<double> Latencies => latencies;

    /// <summary>The most that the server held at once.</summary>
    public int Connections { get; private set; }

    /// <param name="span">How long the readers go on after every study has moved on under them.</param>
    public async Task Play(TimeSpan span)
    {
        await site.KeepRunning();
        var serve = site.Start("serve", "--port", "0", "--json");
        await using var server = client.Server = await Server.Of(serve);
        var studies = await Task.WhenAll(Enumerable.Range(0, Studies).Select(number => client.Submit(Mix.Study(number))));
        await Eventually.Get(Look, _ => evaluations.Count == Studies && evaluations.Values.All(count => count > 0));

        using var enough = new CancellationTokenSource();
        var following = Task.WhenAll(studies.Take(Followers).Select(Follow));
        var reading = Task.WhenAll(Enumerable.Range(0, Readers - Followers).Select(reader => Read(server, studies, new Draws(reader, "reader"), enough)));
        var before = evaluations.ToList();
        await Eventually.Get(Look, running => reading.IsCompleted || (running == Studies && before.TrueForAll(then => evaluations[then.Key] > then.Value)));
        for (enough.CancelAfter(span); !reading.IsCompleted; await Task.Delay(200))
            Assert.Equal(Studies, await Look());
        await reading;

        var totals = await Task.WhenAll(studies.Select(Pause));
        await following;
        await Task.WhenAll(studies.Zip(totals, (study, total) => client.Post($"studies/{study}/resume", $"evaluations: {total}")));
        await Task.WhenAll(studies.Select(study => server.Completion($"{study}")));
        var errors = (await serve.Terminate()).Succeeded().Errors;
        Assert.True(errors == "", errors);

        foreach (var (number, study) in studies.Index())
            Assert.Equal(App.UnbrokenFingerprint(Mix.Study(number), totals[number]), (await site.Witness.Show($"{study}")).Fingerprint);
        tally.Count("Studies with the fingerprint of their solo run", Studies);
        tally.Count("Evaluations", totals.Sum());
        tally.Count("Requests that were answered", latencies.Count);
    }

    /// <returns>How many studies are running.</returns>
    private async Task<int> Look()
    {
        var studies = (await site.Witness.Send(new ListStudies(new Paging()))).Items;
        foreach (var study in studies)
        {
            Assert.True(study.Status is StudyStatus.Queued or StudyStatus.Running, $"{study}");
            evaluations[study.Study] = study.Evaluations;
        }
        Connections = Math.Max(Connections, await site.CountConnections());
        return studies.Count(study => study.Status == StudyStatus.Running);
    }

    /// <returns>The evaluations that it is to end with.</returns>
    private async Task<int> Pause(Guid study) =>
        (int)(await Eventually.Get(() => client.Post($"studies/{study}/pause"), summary => (string?)summary["status"] == "paused"))["evaluations"]! + 1;

    private async Task Follow(Guid study)
    {
        var (fingerprint, summary) = await client.Follow(study, shown: _ => tally.Count("Live events"));
        Assert.Equal((string?)summary["fingerprint"], fingerprint);
    }

    private async Task Read(Server server, Guid[] studies, Draws draws, CancellationTokenSource enough)
    {
        while (!enough.IsCancellationRequested)
        {
            var study = studies[draws.Below(studies.Length)];
            var path = string.Format(null, Routes[draws.Below(Routes.Length)], study, 1 + draws.Below(evaluations[study]));
            var clock = Stopwatch.StartNew();
            var reply = await server.Send(HttpMethod.Get, path);
            latencies.Add(clock.Elapsed.TotalSeconds);
            if (reply.Message.IsSuccessStatusCode)
                continue;
            await enough.CancelAsync();
            Assert.Fail($"GET {path} gave {reply.Status}: {reply.Text}");
        }
    }
}
