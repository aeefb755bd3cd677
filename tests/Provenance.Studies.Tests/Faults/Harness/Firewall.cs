using System.Net;
using System.Net.Sockets;
using Npgsql;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Tests.Faults.Harness;

/// <summary>A port on loopback that leads to the tests' PostgreSQL, and loses connections in the ways that a network does.</summary>
internal sealed class Firewall : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource closing = new();
    private readonly UnixDomainSocketEndPoint server;
    private int epoch;
    private int commits;

    /// <param name="settings">Added to the connection string.</param>
    public Firewall(DatabaseLocation database, string settings = "")
    {
        var address = new NpgsqlConnectionStringBuilder(database.Url);
        server = new UnixDomainSocketEndPoint($"{address.Host}/.s.PGSQL.{address.Port}");
        listener.Start();
        address.Host = "127.0.0.1";
        address.Port = ((IPEndPoint)listener.LocalEndpoint).Port;
        Location = database with { Url = $"{address};{settings}" };
        _ = Accept();
    }

    public enum Cut
    {
        None,
        BeforeCommit,
        AfterCommit,
    }

    public DatabaseLocation Location { get; }

    /// <summary>New connections are closed at once.</summary>
    public bool IsShut { get; set; }

    /// <summary>Given the count of commits so far: whether this one's connection is cut, and whether the server gets the commit first.</summary>
    public Func<int, Cut> AtCommit { get; set; } = _ => Cut.None;

    /// <summary>Nothing more passes on the present connections, and neither end is told.</summary>
    public void Forget() => Interlocked.Increment(ref epoch);

    public void Dispose()
    {
        closing.Cancel();
        listener.Dispose();
        closing.Dispose();
    }

    private async Task Accept()
    {
        for (var closed = closing.Token; ;)
            _ = Carry(await listener.AcceptSocketAsync(closed), closed);
    }

    private async Task Carry(Socket accepted, CancellationToken closed)
    {
        using var client = accepted;
        using var backend = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        if (IsShut)
            return;

        var openedIn = epoch;
        var isCut = false;
        client.NoDelay = true;
        await backend.ConnectAsync(server, closed);
        await Task.WhenAny(Pass(client, backend), Pass(backend, client));
        if (openedIn != epoch)
            await Task.Delay(Timeout.Infinite, closed);

        async Task Pass(Socket from, Socket to)
        {
            var buffer = new byte[1 << 16];
            for (int count; (count = await from.ReceiveAsync(buffer, closed)) > 0 && !isCut;)
            {
                var isCommit = from == client && buffer.AsSpan(0, count).EndsWith("COMMIT\0"u8);
                var cut = isCommit ? AtCommit(Interlocked.Increment(ref commits)) : Cut.None;
                if (cut == Cut.BeforeCommit)
                    return;
                if (cut == Cut.AfterCommit)
                    isCut = true;
                if (openedIn == epoch)
                    await to.SendAsync(buffer.AsMemory(0, count), closed);
            }
        }
    }
}
