using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Tests.Compatibility;

/// <summary>
/// The files in format-1 are what a user stored: a study with a choice and a note, and in the dump a fork of it too.
/// They are never written again. A build that cannot open them needs a migration.
/// </summary>
public class FormatOneTests(Postgres postgres)
{
    private const string Study = "tanker-propeller";
    private const string Stored = "5feab64fc13f547e381dbb5411fd90038c876f5cc39772f537313a3e672406c7";
    private const string Extended = "cb214b393b743dbb88fa534a9e450c7f2b60ef2dfeb9d5566cccc1f18bc22dfc";
    private const string Forked = "1c1ac7422295c9d619be09af4066990800fa2ae0d01770197e7967b9f0b08d1a";

    [Fact]
    public async Task A_restored_database_opens_whole_and_its_study_goes_on()
    {
        var database = await Dumps.Restore(postgres, "format-1/database.dump");

        Assert.Equal(Forked, await Fingerprint(database, "verify", "other-seed"));
        await AssertWholeAndExtensible(database);
    }

    [Fact]
    public async Task A_crate_verifies_and_imports_whole_and_its_study_goes_on()
    {
        var database = await postgres.NewDatabase();

        Assert.Equal(Stored, await Fingerprint(database, "verify", Fixture("crate.zip")));
        (await Executable.Run(database, "import", Fixture("crate.zip"))).Succeeded();

        await AssertWholeAndExtensible(database);
    }

    private static async Task AssertWholeAndExtensible(DatabaseLocation database)
    {
        Assert.Equal(Stored, await Fingerprint(database, "verify", Study));
        var journal = (await Executable.Run(database, "events", Study, "--journal", "--json")).Succeeded().Output;
        Assert.Contains("It has the best balance.", journal, StringComparison.Ordinal);
        Assert.Contains("Stored in format 1.", journal, StringComparison.Ordinal);
        Assert.Equal(20, (await Executable.Run(database, "front", Study, "--json")).Succeeded().Json.AsArray().Count);
        Assert.Equal(Extended, await Fingerprint(database, "resume", Study, "--evaluations", "72"));
        Assert.Equal(Extended, await Fingerprint(database, "fork", Study, "--at", "30", "--evaluations", "72"));
    }

    private static async Task<string?> Fingerprint(DatabaseLocation database, params string[] command) =>
        (string?)(await Executable.Run(database, [.. command, "--json"])).Succeeded().Json["fingerprint"];

    private static string Fixture(string name) => Dumps.PathOf($"format-1/{name}");
}
