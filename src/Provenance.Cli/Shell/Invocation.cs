using MediatR;
using Microsoft.Extensions.DependencyInjection;
using Provenance.Evolution.Defining;
using Provenance.Marine.Studies;
using Provenance.Marine.Studies.Problems;
using Provenance.Studies;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.StudyFiles;
using Provenance.Studies.StudyFiles.Tables;
using Provenance.Web;

namespace Provenance.Cli.Shell;

/// <summary>One run of one command: its arguments, its terminal, and the way to the use cases.</summary>
internal sealed class Invocation(ParseResult parsed, CancellationToken cancel) : IAsyncDisposable
{
    private ServiceProvider? services;

    public static string Author => LocalUser.Name;

    public static Catalogs Catalogs => MarineCatalogs.All;

    public Terminal Terminal { get; } = new(parsed.GetValue(CommandLine.Json));

    /// <summary>Cancelled by Ctrl-C.</summary>
    public CancellationToken Cancel => cancel;

    public DatabaseLocation Location => (Get(CommandLine.Data), Get(CommandLine.Database)) is ("", _) or (_, "")
        ? throw new BadInputException("--data and --database cannot be empty.")
        : DatabaseLocation.Of(Get(CommandLine.Database), Get(CommandLine.Data)) with { Announce = Terminal.Aside, Confirm = Terminal.Confirm };

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    public T Get<T>(Option<T> option) => parsed.GetValue(option)!;

    /// <summary>How its tables are read is said on standard error.</summary>
    public StudyFile LoadStudy(string path) => StudyFile.Load(path) with { Notes = new ReadingNotes(Terminal.Aside) };

    public Task<T> Send<T>(IRequest<T> request) => Send(request, cancel);

    /// <param name="until">For what must be done even after Ctrl-C.</param>
    public Task<T> Send<T>(IRequest<T> request, CancellationToken until)
    {
        services ??= new ServiceCollection().AddStudies(Location, Catalogs).AddMarineStudies().AddReports().BuildServiceProvider();
        return services.GetRequiredService<ISender>().Send(request, until);
    }

    /// <summary>A command line to type next, on the same database. A server's address is left out, since it may hold a password.</summary>
    public string Suggest(string arguments) => (Get(CommandLine.Database), Get(CommandLine.Data)) switch
    {
        (not null, _) => $"provenance {arguments} --database URL",
        (_, { } data) => $"provenance {arguments} --data {(data.Contains(' ') ? $"\"{data}\"" : data)}",
        _ => $"provenance {arguments}",
    };

    public ValueTask DisposeAsync() => services?.DisposeAsync() ?? ValueTask.CompletedTask;
}
