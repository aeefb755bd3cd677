using Provenance.Numerics;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;
using Provenance.Studies.Queries.Lineage;
using Provenance.Studies.Queries.Variants;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.Store.Reading;
using Provenance.Studies.Store.ReadModels;
using Provenance.Studies.Tests.Simulating;

namespace Provenance.Studies.Tests.Verifying;

/// <summary>Someone with psql edits the tables that commands, routes, the page and the exports read.</summary>
public class ReadModelTests(Postgres postgres)
{
    /// <summary>These do not follow from the events. Any other table that a migration adds is taken for a read model.</summary>
    private static readonly string[] OtherTables = ["migrations", "tokens", "artifacts", "assignments", "underway"];

    private readonly App app = postgres.App;

    [Fact]
    public async Task Editing_one_value_of_any_column_of_any_read_model_fails_by_name_until_a_rebuild()
    {
        // A database of its own, as an edited row would fail the list of studies for the other tests.
        await using var app = new App(await postgres.NewDatabase());
        var study = await app.Run(App.Study(evaluations: DecisionTables.BlockLength + 10, population: 101));
        var key = (await app.Database.FindKey(study, CancellationToken.None)).Key;
        var draws = new Draws(1, "edits");
        var columns = await app.Database.Query($"""
            select 'provenance.' || relname, attname::text, format_type(atttypid, null) from pg_attribute join pg_class on pg_class.oid = attrelid
            where relnamespace = 'provenance'::regnamespace and relkind = 'r' and relname !~ '^mt_' and relname <> all({OtherTables})
                and attnum > 0 and not attisdropped and attname not in ('id', 'key')
            order by 1, attnum
            """, row => (Table: row.GetString(0), Name: row.GetString(1), Type: row.GetString(2)), CancellationToken.None);

        foreach (var (table, column, type) in columns)
        {
            var ofStudy = new SqlText($"{(table == "provenance.studies" ? "key" : "study")} = {key}");
            var rows = await app.Sql($"select ctid::text from {new SqlText(table)} where {ofStudy} order by ctid");
            var row = rows[draws.Below(rows.Count)];
            var edit = new SqlText($"update {table} set {column} = {Changed(column, type)}");
            Assert.Single(await app.Sql($"{edit} where ctid = {row}::tid returning 1"));

            var fault = (await app.Send(new VerifyStudy(study))).Fault?.Message;

            Assert.True(fault is not null, $"{edit.Text} went unnoticed.");
            Assert.Contains(table, fault, StringComparison.Ordinal);
            Assert.Matches($"(has {column}|lacks the row|has a row) ?.*\"provenance rebuild {study[..8]}\" mends it", fault);
            Assert.Null(Assert.Single(await app.Send(new RebuildProjections(study))).Fault);
        }

        Assert.Null((await app.Send(new VerifyStudy(study))).Fault);
        Assert.Equal(DecisionTables.All.Count + 1, columns.DistinctBy(column => column.Table).Count());
    }

    [Fact]
    public async Task A_false_objective_is_named_with_its_variant_and_its_true_value()
    {
        var study = await app.Run(App.Study("zdt1", evaluations: 30));
        var truth = (await app.Send(new GetVariant(study, 12))).Objectives[0];
        await Edit(study, "update provenance.variants set objectives[1] = 0.99 where variant = 12");

        var verify = await Executable.Run(app.Location, "verify", study);

        Assert.Equal(1, verify.Status);
        Assert.Contains(
            $"In provenance.variants, the row with variant = 12 and ordinal = 12 has objectives[1] = 0.99, where the events give {truth}.",
            verify.Output.ReplaceLineEndings(" "), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("delete from provenance.variants where variant = 30", "provenance.variants lacks the row with variant = 30")]
    [InlineData("delete from provenance.convergence where generation = 1", "provenance.convergence lacks the row with evaluations = 20")]
    [InlineData("update provenance.variants set objectives[2] = null where variant = 4", "a value that cannot be read")]
    [InlineData("update provenance.front set left_at = 31 where left_at is null", "has left_at = 31")]
    [InlineData(
        "insert into provenance.front (study, variant, joined_at, first_cost, costs) select study, 7, 0, 0, array[0, 0] from provenance.generations "
        + "where generation = 0", "provenance.front has a row with variant = 7 and joined_at = 0 that no event gives")]
    [InlineData(
        "insert into provenance.generations select study, 31, 3, event, survivors from provenance.generations where generation = 2",
        "provenance.generations has a row with evaluations = 31 that no event gives")]
    public async Task A_row_that_is_missing_added_or_unreadable_is_named(string edit, string message)
    {
        var study = await app.Run(App.Study("zdt1", evaluations: 30));
        await Edit(study, edit);

        Assert.Contains(message, (await app.Send(new VerifyStudy(study))).Fault?.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("update provenance.artifacts set content = overlay(content placing 'x' from 1)")]
    [InlineData("delete from provenance.artifacts")]
    public async Task An_artifact_that_was_changed_or_lost_is_named(string edit)
    {
        using var rig = new Rig("open('note.txt', 'w').write(f'variant {variant}')");
        var study = (await Rig.Run(app, rig.Study("artifacts: [note.txt]", evaluations: 2))).Study;
        Assert.Null((await app.Send(new VerifyStudy($"{study}"))).Fault);

        await app.Sql($"{new SqlText(edit)} where study = {study}");

        Assert.Contains("The artifact note.txt is missing, or", (await app.Send(new VerifyStudy($"{study}"))).Fault?.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_journal_that_was_cut_short_is_not_passed_off_by_a_rebuild()
    {
        var study = await app.Run(App.Study(evaluations: 10));
        await app.Send(new AddNote(study, 3, "A remark.", App.Author));
        var journal = JournalEntry.StreamOf(Guid.Parse(study));
        await app.Sql($"delete from provenance.mt_events where stream_id = {journal} and type = 'note_added'");
        await app.Sql($"update provenance.mt_streams set version = version - 1 where id = {journal}");

        Assert.Contains("has lost entries", (await app.Send(new VerifyStudy(study))).Fault?.Message, StringComparison.Ordinal);
        Assert.Contains("has lost entries", Assert.Single(await app.Send(new RebuildProjections(study))).Fault, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_study_verifies_while_it_runs()
    {
        using var pause = new CancellationTokenSource();
        var study = await app.Submit(App.Study("zdt1", evaluations: 1_000_000, population: 20));
        var running = app.Send(new RunStudy(study, App.Author), pause.Token);
        var before = await app.WaitFor(study, summary => summary.Evaluations > 0);

        var verification = await app.Send(new VerifyStudy(study));
        await pause.CancelAsync();

        Assert.Null(verification.Fault);
        Assert.InRange(verification.Evaluations, before.Evaluations, (await running).Evaluations - 1);
    }

    [Fact]
    public async Task A_server_forgets_a_false_lineage_once_it_has_been_rebuilt()
    {
        var study = await app.Run(App.Study(evaluations: DecisionTables.BlockLength, population: 100));
        async Task<IEnumerable<int>> Parents() =>
            (await app.Send(new GetAncestors(study, 900, Paging.Everything, Depth: 1))).Items.Select(parent => parent.Variant);
        await Edit(study, "update provenance.lineage set parents = decode(repeat('01000000', length(parents) / 4), 'hex') where true");
        Assert.Equal([1], await Parents());

        await app.Send(new RebuildProjections(study));

        Assert.Equal((await app.Send(new GetVariant(study, 900))).Parents.Distinct().OrderDescending(), await Parents());
    }

    /// <summary>The least change of a value, as SQL.</summary>
    private static string Changed(string column, string type) => type switch
    {
        "integer" when column is "study" => "-study",
        "integer" when column is "ordinal" or "evaluations" => $"{column} + 100000",
        "integer" or "bigint" => $"coalesce({column}, 0) + 1",
        "double precision" => $"coalesce({column}, 0) * (1 + 1e-15) + 1e-300",
        "boolean" => $"not {column}",
        "text" when column is "status" => "'Failed'",
        "text" => $"coalesce({column}, '') || 'x'",
        "timestamp with time zone" => $"{column} + interval '1 microsecond'",
        "jsonb" => $"coalesce({column}, '{{}}') || '{{\"extra\": 1}}'",
        "bytea" => $"set_byte({column}, 8, get_byte({column}, 8) # 1)",
        "integer[]" => $"array[coalesce({column}[1], 0) + 1] || {column}[2:]",
        "double precision[]" => $"array[coalesce({column}[1], 0) * (1 + 1e-15) + 1e-300] || {column}[2:]",
        "text[]" => $"array[{column}[1] || 'x'] || {column}[2:]",
        _ => throw new NotSupportedException(type),
    };

    private Task<List<string>> Edit(string study, string statement) =>
        app.Sql($"{new SqlText(statement)} and study = (select key from provenance.studies where id = {Guid.Parse(study)})");
}
