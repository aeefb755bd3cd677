using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Tests.Api;

public class ServerProcessTests(Postgres postgres)
{
    [Fact]
    public async Task A_server_that_was_killed_stopped_or_cut_off_from_its_database_picks_up_its_studies()
    {
        await using var app = new App(await postgres.NewDatabase());
        var yaml = App.Study("zdt1", evaluations: 10_000_000);
        var study = $"{(await app.Send(new SubmitStudy(new StudyFile(yaml, ""), App.Author) { Enqueue = true })).Study}";
        var notForServers = await app.Submit(yaml);
        Executable Serve() => new(Executable.Provenance(app.Location, "serve", "--port", "0", "--json"));
        async Task Progress()
        {
            var before = (await app.WaitFor(study, _ => true)).Evaluations;
            await app.WaitFor(study, summary => summary.Evaluations > before && summary.Status == StudyStatus.Running);
        }

        foreach (var end in new Func<Executable, Task>[] { serve => serve.Kill(), async serve => (await serve.Terminate()).Succeeded() })
        {
            using var serve = Serve();
            await Progress();
            await end(serve);
            await app.WaitFor(study, summary => summary.Status == StudyStatus.Interrupted);
        }
        using var last = Serve();
        await Progress();
        await app.Sql($"""
            select pg_terminate_backend(pid) from pg_locks
            where locktype = 'advisory' and database = (select oid from pg_database where datname = current_database())
            """);
        await Progress();

        await app.Send(new PauseStudy(study, App.Author));
        var total = (await app.WaitFor(study, summary => summary.Status == StudyStatus.Paused)).Evaluations + 10;
        await app.Send(new EnqueueStudy(study, App.Author, total));
        Assert.Equal(App.UnbrokenFingerprint(yaml, total), (await app.WaitFor(study, summary => summary.Status == StudyStatus.Completed)).Fingerprint);
        Assert.Equal(StudyStatus.Created, (await app.Show(notForServers)).Status);
    }

    [Fact]
    public async Task Spans_and_counters_reach_an_OpenTelemetry_collector()
    {
        var received = new ConcurrentQueue<string>();
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        await using var collector = builder.Build();
        collector.Run(async (HttpContext http) => received.Enqueue(await new StreamReader(http.Request.Body).ReadToEndAsync()));
        await collector.StartAsync();

        var start = Executable.Provenance(await postgres.NewDatabase(), "serve", "--port", "0", "--json");
        (start.Environment["OTEL_EXPORTER_OTLP_ENDPOINT"], start.Environment["OTEL_EXPORTER_OTLP_PROTOCOL"]) = (collector.Urls.First(), "http/protobuf");
        using var serve = new Executable(start);
        await using var server = await Server.Of(serve);
        await server.Run(App.Study());
        (await serve.Terminate()).Succeeded();

        Assert.All(["SubmitStudy", "RunStudy", "provenance.evaluations", "/api/v1/studies"],
            name => Assert.Contains(name, string.Concat(received), StringComparison.Ordinal));
    }
}
