using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Provenance.Studies.Evaluators;
using Wolverine;
using Wolverine.Configuration;
using Wolverine.Postgresql;
using Wolverine.Postgresql.Transport;
using Wolverine.Runtime;
using Wolverine.Transports;

namespace Provenance.Workers;

/// <summary>
/// Calls for workers, on Wolverine's PostgreSQL transport. Its inbox is not used: that would let a busy worker
/// take messages that an idle one could answer, and hand a slow node's jobs to another while they still run.
/// The lease on each variant does that work, so a call that is lost or repeated does no harm.
/// </summary>
public sealed class WolverineQueues : IWorkQueues
{
    private const string Schema = "provenance_queues";

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(250);

    private readonly ConcurrentDictionary<string, PostgresqlQueue> queues = [];
    private IHost? host;

    public async Task Call(QueueHome home, string? simulator, Guid study, int calls, CancellationToken cancel)
    {
        var queue = await Open(home, simulator, cancel);
        for (var waiting = await queue.CountAsync(); waiting < calls; waiting++)
            await queue.SendAsync(CallFor(study, queue));
    }

    public async Task Listen(QueueHome home, IReadOnlyList<string?> simulators, Func<Guid, Task> answer, Action listening, CancellationToken cancel)
    {
        var listeners = new List<IListener>();
        using var receiver = new Receiver(answer);
        try
        {
            foreach (var simulator in simulators)
                listeners.Add(await (await Open(home, simulator, cancel)).BuildListenerAsync(host!.Services.GetRequiredService<IWolverineRuntime>(), receiver));
            listening();
            await Task.Delay(Timeout.Infinite, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            foreach (var listener in listeners)
                await listener.DisposeAsync();
        }
    }

    private static Envelope CallFor(Guid study, PostgresqlQueue queue) => new()
    {
        Id = Guid.NewGuid(),
        MessageType = "workers-wanted",
        ContentType = "text/plain",
        Data = Encoding.ASCII.GetBytes($"{study}"),
        Destination = queue.Uri,
    };

    /// <summary>A queue's name becomes a table's, so a simulator's name enters as its hash.</summary>
    private static string NameOf(string? simulator) =>
        simulator is null ? "built_in" : $"simulator_{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(simulator)))[..16]}";

    private async Task<PostgresqlQueue> Open(QueueHome home, string? simulator, CancellationToken cancel)
    {
        var name = NameOf(simulator);
        return queues.GetValueOrDefault(name)
            ?? await home.SetUp(async source => queues.GetValueOrDefault(name) ?? (queues[name] = await Create(source, name)), cancel);
    }

    private async Task<PostgresqlQueue> Create(Npgsql.NpgsqlDataSource source, string name)
    {
        // The host is never started: the transport needs none of its agents, and they take seconds to come up.
        host ??= new HostBuilder().UseWolverine(options =>
        {
            options.ApplicationAssembly = typeof(WolverineQueues).Assembly;
            options.Discovery.DisableConventionalDiscovery();
            options.PersistMessagesWithPostgresql(source, Schema).EnableMessageTransport(transport => transport.TransportSchemaName(Schema));
        }, ExtensionDiscovery.ManualOnly).Build();

        var runtime = host.Services.GetRequiredService<IWolverineRuntime>();
        var transport = runtime.Options.Transports.OfType<PostgresqlTransport>().Single();
        await transport.ConnectAsync(runtime);
        var queue = transport.Queues[name];
        queue.Mode = EndpointMode.BufferedInMemory;
        queue.MaximumMessagesToReceive = 1;
        queue.PollingInterval = Poll;
        if (await queue.CheckAsync())
            return queue;

        // It prints the statements that make the tables, and standard output is for the command's answer.
        var output = Console.Out;
        Console.SetOut(TextWriter.Null);
        try
        {
            await queue.SetupAsync(runtime.Logger);
        }
        finally
        {
            Console.SetOut(output);
        }
        return queue;
    }

    private sealed class Receiver(Func<Guid, Task> answer) : IReceiver
    {
        public IHandlerPipeline Pipeline => null!;

        public async ValueTask ReceivedAsync(IListener listener, Envelope[] messages)
        {
            foreach (var message in messages)
                await ReceivedAsync(listener, message);
        }

        public ValueTask ReceivedAsync(IListener listener, Envelope envelope) =>
            Guid.TryParse(envelope.Data, out var study) ? new ValueTask(answer(study)) : ValueTask.CompletedTask;

        public ValueTask DrainAsync() => ValueTask.CompletedTask;

        public void Dispose() { }
    }
}
