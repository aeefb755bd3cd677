using Provenance.Studies.Model;

namespace Provenance.Studies.Store;

/// <summary>Starts and migrates the database if need be, and gives its version.</summary>
/// <exception cref="DatabaseUnavailableException">It does not answer.</exception>
public sealed record CheckDatabase : IRequest<string>;

internal sealed class CheckDatabaseHandler(Database database) : IRequestHandler<CheckDatabase, string>
{
    public async Task<string> Handle(CheckDatabase request, CancellationToken cancel) =>
        (await database.Column<string>($"select current_setting('server_version')", cancel))[0];
}
