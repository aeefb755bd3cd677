using Provenance.Evolution.Decisions;
using Provenance.Evolution.Defining;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Evaluators;

internal static class Declarations
{
    public static bool IsExternal(this StudyDefinition definition) => definition.Problem.Type == ExternalProblem.RecordedType;

    /// <summary>
    /// How a study is evaluated now. Every import ends with an entry of its own, so whatever stands before
    /// that came from elsewhere, and is given here without its launch. No other code reads a launch from a journal.
    /// </summary>
    /// <returns>Null for a built-in problem, and for a study that came as a bare file of decisions.</returns>
    public static async Task<SimulatorDeclared?> Declaration(this Database database, Study study, CancellationToken cancel)
    {
        if (!study.Definition.IsExternal() || await database.Journal<SimulatorDeclared>(study.Id, $"true", cancel) is not [.., var (number, declared)])
            return null;
        return await database.Journal<StudyImported>(study.Id, $"version > {number}", cancel) is []
            ? declared
            : declared with { Launch = null, Folder = null, File = null };
    }

    /// <summary>Refuses to queue a study that the server could only mark as failed. Workers have simulators that it cannot see.</summary>
    /// <exception cref="ConflictException">The study runs a program that the server was not given.</exception>
    public static async Task RequireRegistered(this Database database, Study study, EvaluationSetup server, CancellationToken cancel)
    {
        if (server.IsDistributed || await database.Declaration(study, cancel) is not { Source: ResultSource.Command } declared)
            return;
        if (server.Simulators.WhyNoneFits(declared.Name, study.Shape) is { } lack)
            throw new ConflictException(lack);
    }

    /// <summary>What a fork takes over so as to stand without its parent: the simulator, and the logs and artifacts of the variants that it keeps.</summary>
    public static async Task CopySimulatorToFork(
        this Database database, Study parent, int evaluations, Guid fork, StudyTransaction transaction, CancellationToken cancel)
    {
        if (await database.Declaration(parent, cancel) is { } declared)
            await transaction.Append([declared], cancel);
        if (!parent.Definition.IsExternal())
            return;

        if (await database.Journal<SimulatorHashed>(parent.Id, $"true", cancel) is [.., var latest])
            await transaction.Append([latest.Entry], cancel);
        // Only an evaluation that the fork keeps: a later one of the same number may be of another design there.
        var redos = await database.Column<int>($"""
            select (count(*) - count(distinct variant))::integer from provenance.variants where study = {parent.Key} and ordinal <= {evaluations}
            """, cancel);
        var isKept = Sql.Part($"""
            coalesce((data->'redo')::integer, 0) <= {redos[0]} and exists (
                select from provenance.variants where study = {parent.Key} and variant = (data->'variant')::integer and ordinal + 0 <= {evaluations})
            """);

        const int Stretch = 1000;
        for (var after = 0; after < parent.Row.JournalEvents; after += Stretch)
        {
            var finished = await database.Journal<EvaluationFinished>(
                parent.Id, $"version between {after + 1} and {after + Stretch} and {isKept}", cancel);
            await transaction.Append(finished.Select(numbered => numbered.Entry), cancel);
            string[] artifacts = [.. finished.SelectMany(numbered => numbered.Entry.Artifacts ?? []).Select(artifact => artifact.Sha256)];
            await transaction.Connection.Execute($"""
                insert into provenance.artifacts (study, sha256, piece, content)
                select {fork}, sha256, piece, content from provenance.artifacts where study = {parent.Id} and sha256 = any({artifacts})
                on conflict do nothing
                """, cancel);
        }
    }
}
