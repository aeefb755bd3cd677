using Provenance.Studies.Publishing;
using Provenance.Studies.Queries.Records;
using Provenance.Studies.Queries.Variants;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Tests.Simulating;

public class HydrofoilTests(Postgres postgres)
{
    [Fact]
    public async Task The_XFOIL_example_gives_a_front_records_what_did_not_converge_and_verifies()
    {
        using var folder = new Scratch();
        var example = Example.Named("hydrofoil");
        folder.Write("hydrofoil.py", example.Companions()["hydrofoil.py"]);
        // The second section is far beyond stall.
        var brief = example.Text.Replace("evaluations: 360", "evaluations: 4", StringComparison.Ordinal)
            .Replace("max: 8 ", "max: 20 ", StringComparison.Ordinal);
        var file = folder.Write("hydrofoil.yaml", brief + """
            start:
              - { camber: 0, camberPosition: 0.4, thickness: 0.12, angleDeg: 4 }
              - { camber: 0, camberPosition: 0.4, thickness: 0.06, angleDeg: 20 }
            """);

        var study = await Rig.Run(postgres.App, file);
        var id = $"{study.Study}";

        // Thin-airfoil theory gives 2πα; thickness adds to that about what viscosity takes.
        Assert.Equal(2 * Math.PI * double.DegreesToRadians(4), (await postgres.App.Send(new GetVariant(id, 1))).Constraints["lift"], tolerance: 0.03);
        Assert.Equal(["pressure.txt", "section.dat"], (await postgres.App.Send(new GetEvaluationLog(id, 1))).Artifacts.Select(artifact => artifact.Name));
        Assert.Equal("not-converged", (await postgres.App.Send(new GetVariant(id, 2))).Failure);
        Assert.NotEmpty(study.Front!);
        Assert.True((await postgres.App.Send(new VerifyStudy(id))).Verified);
    }
}
