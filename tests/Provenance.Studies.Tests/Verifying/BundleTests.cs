using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Provenance.Evolution.Algorithms;
using Provenance.Evolution.Canonical;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Searching;
using Provenance.Marine.Studies.Problems;
using Provenance.Numerics;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;
using Provenance.Studies.Publishing.Verifying;
using Provenance.Studies.Store.Postgres;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Tests.Verifying;

/// <summary>Bundles are checked by an app whose database does not exist, so any use of it would fail the test.</summary>
public sealed class BundleTests(Postgres postgres) : IAsyncLifetime
{
    private readonly Scratch scratch = new();
    private App offline = null!;
    private string crate = "";
    private string fingerprint = "";

    public async ValueTask InitializeAsync()
    {
        offline = new App(new DatabaseLocation($"Host={scratch.Path}", scratch.Path));
        var study = await postgres.App.Run(App.Study("bnh", evaluations: 8, population: 4));
        (crate, fingerprint) = (await postgres.App.Export(study, ExportFormat.Crate, scratch), (await postgres.App.Show(study)).Fingerprint);
    }

    public async ValueTask DisposeAsync()
    {
        await offline.DisposeAsync();
        scratch.Dispose();
    }

    [Fact]
    public async Task A_crate_and_its_decisions_verify_with_no_database()
    {
        var decisions = scratch.Write("decisions.jsonl", "\uFEFF" + Read("decisions.jsonl").Replace("\n", "\r\n", StringComparison.Ordinal));
        foreach (var bundle in new[] { crate, decisions })
        {
            var result = await offline.Send(new VerifyBundle(bundle, Recompute: true));
            Assert.Equal((null, 8, fingerprint), (result.Fault, result.Evaluations, result.Fingerprint));
        }
    }

    [Theory]
    [InlineData("decisions.jsonl", StreamKind.Decisions)]
    [InlineData("journal.jsonl", StreamKind.Journal)]
    public async Task Changing_dropping_or_swapping_any_one_line_fails_at_that_line(string file, StreamKind stream)
    {
        var lines = Read(file).TrimEnd().Split('\n');
        for (var i = 0; i < lines.Length; i++)
        {
            var changed = lines[i].Insert(Regex.Matches(lines[i], "(?<!\"format\":)(?<=\":)[0-9]+[,}]")[^1].Index, "1");
            List<string[]> forgeries = [[.. lines[..i], changed, .. lines[(i + 1)..]], [.. lines[..i], .. lines[(i + 1)..]]];
            if (i + 1 < lines.Length)
                forgeries.Add([.. lines[..i], lines[i + 1], lines[i], .. lines[(i + 2)..]]);
            foreach (var forgery in forgeries)
            {
                var fault = (await offline.Send(new VerifyBundle(Altered((file, string.Join('\n', forgery)))))).Fault;
                Assert.Equal((stream, i + 1), (fault?.Stream, fault?.Event));
            }
        }
    }

    [Fact]
    public async Task A_changed_decision_is_found_although_both_chains_were_recomputed_to_hide_it()
    {
        var lines = Read("decisions.jsonl").TrimEnd().Split('\n');
        var target = Array.FindIndex(lines, line => line.Contains("parents_selected", StringComparison.Ordinal));
        lines[target] = new Regex("\"winner\":[0-9]+").Replace(lines[target], match => match.Value == "\"winner\":1" ? "\"winner\":2" : "\"winner\":1", 1);

        var fault = (await offline.Send(new VerifyBundle(Resealed(lines)))).Fault!;

        Assert.Equal(target + 1, fault.Event);
        Assert.Matches(@"contests\[0\]\.winner is [12] in the record and [0-9] in the replay", fault.Message);
    }

    [Fact]
    public async Task Invented_results_with_every_decision_made_to_fit_are_found_by_recomputing()
    {
        var definition = new StudyFile(App.Study("bnh", evaluations: 8, population: 4), "").Resolve(MarineCatalogs.All).Definition;
        var forged = new Search(definition, AlgorithmCatalog.All).Run(new Flattering(MarineCatalogs.All.CreateProblem(definition)), 8)
            .Prepend(StudyDefined.Of(definition)).ToList();
        var file = scratch.Write("forged.jsonl", string.Join('\n', forged.Select(decision => Encoding.UTF8.GetString(DecisionCodec.Encode(decision)))));

        Assert.True((await offline.Send(new VerifyBundle(file))).Verified);
        var fault = (await offline.Send(new VerifyBundle(file, Recompute: true))).Fault!;
        Assert.Equal(forged.FindIndex(decision => decision is VariantEvaluated) + 1, fault.Event);
        Assert.Matches("objectives.f1 is -1 in the record and .* when recomputed", fault.Message);
    }

    [Fact]
    public async Task A_study_of_a_solver_that_has_since_been_corrected_replays_and_recomputing_says_why_not()
    {
        var current = new StudyFile(App.Study("bnh", evaluations: 8), "").Resolve(MarineCatalogs.All).Definition;
        var old = current with { Problem = current.Problem with { Revision = 0 } };
        var decisions = new Search(old, AlgorithmCatalog.All).Run(MarineCatalogs.All.CreateProblem(current), 8).Prepend(StudyDefined.Of(old));
        var file = scratch.Write("old.jsonl", string.Join('\n', decisions.Select(decision => Encoding.UTF8.GetString(DecisionCodec.Encode(decision)))));

        Assert.Equal(8, (await postgres.App.Show($"{(await postgres.App.Send(new ImportBundle(file, App.Author))).Study}")).Evaluations);
        Assert.StartsWith("The solver differs",
            (await Assert.ThrowsAsync<ConflictException>(() => offline.Send(new VerifyBundle(file, Recompute: true)))).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("front.csv", @"(?<=true,true,)[0-9]", "9", "of front.csv is wrong")]
    [InlineData("front.csv", @"[^\n]+\n$", "", "front.csv lacks variant")]
    [InlineData("definition.json", "\"seed\": 1", "\"seed\": 2", "not the definition")]
    [InlineData("study.json", "\"seed\": 1", "\"seed\": 2", "study.json does not have the SHA-256")]
    [InlineData("provenance.json", "\"format\": 1", "\"format\": 2", "format 2, and this build reads format 1")]
    [InlineData("decisions.jsonl", "\"format\":1", "\"format\":2", "format 2, and this build reads format 1")]
    [InlineData("decisions.jsonl", @".{20}\n$", "", "cannot be read")]
    public async Task An_altered_or_newer_crate_is_refused_with_the_cause_and_imports_nothing(string file, string pattern, string replacement, string cause)
    {
        var altered = Altered((file, new Regex(pattern).Replace(Read(file), replacement, 1)));
        Assert.Contains(cause,
            (await Assert.ThrowsAsync<BadInputException>(() => offline.Send(new ImportBundle(altered, App.Author)))).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_crate_that_is_cut_off_or_has_a_byte_changed_is_refused_or_still_the_same_study()
    {
        var (bytes, draws) = (await File.ReadAllBytesAsync(crate), new Draws(1, "damage"));
        for (var attempt = 0; attempt < 200; attempt++)
        {
            var damaged = attempt % 4 == 0 ? bytes[..draws.Below(bytes.Length)] : [.. bytes];
            if (attempt % 4 != 0)
                damaged[draws.Below(bytes.Length)] ^= (byte)(1 + draws.Below(255));
            await File.WriteAllBytesAsync(scratch["damaged.zip"], damaged);

            Verification? result = null;
            var refusal = await Record.ExceptionAsync(async () => result = await offline.Send(new VerifyBundle(scratch["damaged.zip"])));
            Assert.True(refusal is BadInputException || result is { Verified: false } || (attempt % 4 != 0 && result?.Fingerprint == fingerprint),
                $"Attempt {attempt}: {refusal}");
        }
    }

    [Fact]
    public async Task A_crate_that_would_unpack_to_far_more_than_a_study_is_refused_unread()
    {
        await using (var zip = await ZipFile.OpenAsync(crate, ZipArchiveMode.Update))
        await using (var padding = await zip.CreateEntry("padding", CompressionLevel.Optimal).OpenAsync())
            await padding.WriteAsync(new byte[1000]);
        // Only the declared size is read, so the central directory is all that needs to be large.
        var bytes = await File.ReadAllBytesAsync(crate);
        BitConverter.TryWriteBytes(bytes.AsSpan(bytes.AsSpan().LastIndexOf("PK\x01\x02"u8) + 24), 4_000_000_000u);
        await File.WriteAllBytesAsync(crate, bytes);

        Assert.Contains("unpacks to 3,815 MiB",
            (await Assert.ThrowsAsync<BadInputException>(() => offline.Send(new VerifyBundle(crate)))).Message, StringComparison.Ordinal);
    }

    private string Read(string file)
    {
        using var zip = ZipFile.OpenRead(crate);
        using var reader = new StreamReader(zip.GetEntry(file)!.Open());
        return reader.ReadToEnd();
    }

    private string Altered(params IEnumerable<(string File, string Text)> changes)
    {
        File.Copy(crate, scratch["altered.zip"], overwrite: true);
        using var zip = ZipFile.Open(scratch["altered.zip"], ZipArchiveMode.Update);
        foreach (var (file, text) in changes)
        {
            zip.GetEntry(file)!.Delete();
            using var writer = new StreamWriter(zip.CreateEntry(file).Open());
            writer.Write(text);
        }
        return scratch["altered.zip"];
    }

    /// <summary>A crate with these decisions, whose journal and manifest vouch for their new fingerprint.</summary>
    private string Resealed(string[] decisions)
    {
        using var chain = new HashChain();
        Array.ForEach(decisions, line => chain.Add(Encoding.UTF8.GetBytes(line)));
        var entries = Read("journal.jsonl").Replace(fingerprint, chain.Head, StringComparison.Ordinal).TrimEnd().Split('\n')
            .Select(line => JournalEntry.Types.Decode(Encoding.UTF8.GetBytes(line))).ToList();
        var oldHead = entries[^1].Link!;
        for (var i = 0; i < entries.Count; i++)
            entries[i] = entries[i].LinkedTo(i == 0 ? null : entries[i - 1].Link);

        return Altered(
            ("decisions.jsonl", string.Join('\n', decisions)),
            ("journal.jsonl", string.Join('\n', entries.Select(entry => Encoding.UTF8.GetString(CanonicalSerializer.Serialize(entry))))),
            ("provenance.json", Read("provenance.json").Replace(fingerprint, chain.Head, StringComparison.Ordinal)
                .Replace(oldHead, entries[^1].Link, StringComparison.Ordinal)));
    }

    private sealed class Flattering(Problem honest) : Problem
    {
        public override ProblemShape Shape => honest.Shape;

        public override Outcome Evaluate(Evolution.Designs.NamedValues design)
        {
            var results = honest.Evaluate(design).Results;
            return new Outcome(results.Layout.With([-1, .. results.Numbers[1..]]));
        }
    }
}
