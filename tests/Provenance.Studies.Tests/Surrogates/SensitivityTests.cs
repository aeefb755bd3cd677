using Provenance.Marine.Studies.Problems;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Sensitivity;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Tests.Surrogates;

public class SensitivityTests(Postgres postgres)
{
    /// <summary>First order and total for x1, x2 and x3 (Ishigami and Homma 1990).</summary>
    private static readonly double[] Analytic = [0.3139, 0.5576, 0.4424, 0.4424, 0, 0.2437];

    private readonly App app = postgres.App;

    private async Task<string> Refusal(string study) => (await Assert.ThrowsAsync<ConflictException>(() => app.Send(new GetSensitivity(study)))).Message;

    private static void AssertAnalytic(SensitivityReport report, double tolerance) => Assert.Equal(
        Analytic, Assert.Single(report.Quantities).Indices.SelectMany(index => new[] { index.FirstOrder, index.Total }),
        (a, b) => Math.Abs(a - b) <= tolerance);

    [Fact]
    public async Task A_recorded_analysis_gives_Ishigamis_indices_and_can_be_asked_again()
    {
        using var scratch = new Scratch();
        var file = scratch.Write("ishigami.yaml", Example.Named("ishigami").Text);
        var printed = (await Executable.Run(app.Location, "sensitivity", file, "--json")).Succeeded().Json;

        var report = await app.Send(new GetSensitivity((string)printed["study"]!));

        AssertAnalytic(report, 0.03);
        Assert.Equal((false, 3075, 1), (report.Predicted, report.Evaluations, report.Rounds));
        Assert.Equal(report.Quantities[0].Indices[0].Total, (double)printed["quantities"]![0]!["indices"]![0]!["total"]!);
    }

    [Fact]
    public async Task A_surrogate_of_a_finished_study_gives_them_too_marked_as_predicted()
    {
        var report = await app.Send(new GetSensitivity(await app.Run(App.Study("ishigami", "sample", evaluations: 200, population: 200))));

        AssertAnalytic(report, 0.05);
        Assert.True(report is { Predicted: true, Evaluations: 200, Quantities: [{ Trusted: true, Error: > 0 }] });
    }

    [Fact]
    public async Task A_surrogate_of_too_few_samples_is_not_trusted_or_not_fitted()
    {
        Assert.False((await app.Send(new GetSensitivity(await app.Run(App.Study("ishigami", "sample", evaluations: 10))))).Quantities[0].Trusted);

        var tiny = await app.Run(App.Study("ishigami", "sample", evaluations: 4));
        Assert.Contains("at least 5", await Refusal(tiny), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_unfinished_round_says_how_far_to_resume()
    {
        var study = await app.Run(App.Study("ishigami", "efast", evaluations: 50));

        Assert.Contains("to 3075 evaluations", await Refusal(study), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_optimisations_file_is_analysed_within_its_own_limits_even_where_they_leave_four_designs()
    {
        var file = new StudyFile($"{{variables: {{x1: {{bits: 1}}, x2: {{bits: 1}}}}, {App.Study("bnh")[1..]}", "study.yaml")
            .ForSensitivity(MarineCatalogs.All);

        var report = await app.Send(new GetSensitivity(await app.Run(file.Text)));

        // f1 = 4 x1² + 4 x2² steps by 100 with x1 and by 36 with x2.
        Assert.Equal(100.0 * 100 / (100 * 100 + 36 * 36), report.Quantities[0].Indices[0].FirstOrder, 0.03);
        Assert.Equal(100, report.Evaluations);
    }
}
