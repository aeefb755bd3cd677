using System.Globalization;
using MediatR;
using Microsoft.Extensions.DependencyInjection;
using Provenance.Evolution.Algorithms;
using Provenance.Evolution.Defining;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;
using Provenance.Problems;
using Provenance.Studies;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.StudyFiles.Text;

namespace Provenance.Library;

/// <summary>Sends the requests that the command line sends, and keeps their types out of the library's surface.</summary>
internal static class Engine
{
    /// <summary>Marten gives these names to events of its own.</summary>
    private static readonly string[] MartensEvents = ["archived", "tombstone"];

    /// <exception cref="StudyException">One of the extensions cannot be registered.</exception>
    public static Catalogs CatalogsWith(IReadOnlyList<Kind> extensions)
    {
        try
        {
            var builtIn = new Catalogs(BenchmarkCatalog.All, AlgorithmCatalog.All);
            return builtIn.With(extensions, [.. JournalEntry.Types.ByName.Keys, .. MartensEvents]);
        }
        catch (ContractException refusal)
        {
            throw new StudyException(refusal.Message, refusal);
        }
    }

    /// <summary>Does some work on a study's database.</summary>
    public static Task<T> Use<T>(Study study, Func<ISender, Catalogs, Task<T>> work, CancellationToken cancel) => Run(async () =>
    {
        var catalogs = CatalogsWith(study.Extensions);
        var location = DatabaseLocation.Of(study.Database, study.DataFolder);
        await using var services = new ServiceCollection().AddStudies(location, catalogs).BuildServiceProvider();
        return await work(services.GetRequiredService<ISender>(), catalogs);
    }, cancel);

    public static Task<T> Send<T>(Study study, IRequest<T> request, CancellationToken cancel) =>
        Use(study, (sender, _) => sender.Send(request, cancel), cancel);

    /// <exception cref="StudyException">In place of each of the engine's refusals.</exception>
    public static async Task<T> Run<T>(Func<Task<T>> work, CancellationToken cancel)
    {
        // The engine reads and writes numbers as the executable does, whatever the caller's locale. This ends with the method.
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            // On the thread pool, so that a caller's window is neither blocked nor waited for.
            return await Task.Run(work, cancel).ConfigureAwait(false);
        }
        catch (InvalidStudyException invalid)
        {
            throw new StudyException(string.Join('\n', invalid.Errors.Select(error => $"{error.Message} ({error.Field})")), invalid);
        }
        catch (Exception refusal) when (refusal is RefusalException or InvalidSettingsException or ContractException)
        {
            throw new StudyException(refusal.Message, refusal);
        }
    }
}
