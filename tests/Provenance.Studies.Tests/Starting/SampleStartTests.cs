using System.IO.Compression;
using Provenance.Evolution.Decisions;
using Provenance.Studies.Publishing;

namespace Provenance.Studies.Tests.Starting;

public class SampleStartTests(Postgres postgres)
{
    private static string Study(int starts, int evaluations, string settings = "population: 4")
    {
        var designs = string.Join(", ", Enumerable.Range(1, starts).Select(place => $"{{x1: {place}, x2: 1}}"));
        return $"{{seed: 1, problem: {{type: bnh}}, algorithm: {{type: sample, {settings}}}, start: [{designs}], stop: {{evaluations: {evaluations}}}}}";
    }

    [Theory]
    [InlineData(4, 4, "population: 4", 4)]
    [InlineData(5, 5, "population: 4", 5)]
    [InlineData(1, 4, "population: 4, method: grid", 4)]
    [InlineData(2, 40, "population: 4, countStart: true", 4)]
    [InlineData(4, 8, "population: 4", 8)]
    public void The_first_generation_ends_within_a_budget_that_covers_the_population(int starts, int evaluations, string settings, int size) =>
        Assert.Equal(size, App.Unbroken(Study(starts, evaluations, settings)).OfType<PopulationReplaced>().First().Survivors.Count);

    /// <summary>The fingerprints are those that version 0.1.0 gives.</summary>
    [Theory]
    [InlineData(4, 8, "population: 4", "33d2040ae916732fa79dbe0dfc5646e06281db78dfd89dcf2dec237347856a0e")]
    [InlineData(2, 100, "population: 100, method: grid, levels: 3", "a00d05523eef52ac16ae2b5b0687aea86415bf5cd5de56f08f575df3ff66f735")]
    [InlineData(4, 4, "population: 4, countStart: false", "c97fc3772d214ba4173248a285e21e65d6fe3e17e7ca31094272d0f65be00196")]
    public void Any_other_study_keeps_its_fingerprint(int starts, int evaluations, string settings, string fingerprint) =>
        Assert.Equal(fingerprint, App.UnbrokenFingerprint(Study(starts, evaluations, settings)));

    [Theory]
    [InlineData(4, "population: 4")]
    [InlineData(5, "population: 4, countStart: false")]
    public async Task A_crate_reproduces_its_study_wherever_that_stopped(int evaluations, string settings)
    {
        using var folder = new Scratch();
        var study = await postgres.App.Run(Study(starts: 4, evaluations, settings));
        await ZipFile.ExtractToDirectoryAsync(await postgres.App.Export(study, ExportFormat.Crate, folder), folder["crate"]);

        var again = App.UnbrokenFingerprint(await File.ReadAllTextAsync(folder["crate/study.json"]));
        Assert.Equal((await postgres.App.Show(study)).Fingerprint, again);
    }
}
