using Npgsql;
using Provenance.Studies.Store.Embedded;
using Provenance.Studies.Store.Postgres;

[assembly: AssemblyFixture(typeof(Postgres))]

namespace Provenance.Studies.Tests.Support;

/// <summary>One real PostgreSQL for all tests, started as the product starts its private one.</summary>
public sealed class Postgres : IAsyncLifetime
{
    private readonly Scratch folder = new();
    private PrivateServer server = null!;

    /// <summary>On a database that all tests share. Studies do not disturb each other, so most tests need no other.</summary>
    public App App { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        server = new PrivateServer(new DatabaseLocation(null, folder.Path));
        await server.EnsureRunning(CancellationToken.None);
        App = new App(await NewDatabase());
    }

    /// <summary>An empty database, at an address that other processes can use too.</summary>
    public async Task<DatabaseLocation> NewDatabase()
    {
        var settings = server.Settings;
        await using var connection = new NpgsqlConnection(settings.ConnectionString);
        await connection.OpenAsync();
        settings.Database = $"test_{Guid.NewGuid():N}";
        await connection.Execute($"create database {new SqlText(settings.Database)}", CancellationToken.None);
        settings.Host = OperatingSystem.IsLinux() ? server.Folder : settings.Host;
        return new DatabaseLocation(settings.ConnectionString, folder.Path);
    }

    public async ValueTask DisposeAsync()
    {
        await App.DisposeAsync();
        await server.DisposeAsync();
        folder.Dispose();
    }
}
