using Provenance.Evolution.Settings;
using Provenance.Studies.Lifecycle;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Publishing;
using Provenance.Studies.Publishing.Verifying;
using Provenance.Studies.Tests.Simulating;

namespace Provenance.Studies.Tests.Verifying;

public class RecomputationTests(Postgres postgres)
{
    private readonly App app = postgres.App;

    private Task<Verification> Recompute(Guid study, double? tolerance = null) =>
        app.Send(new VerifyStudy($"{study}", Recompute: true) { Tolerance = tolerance, Confirm = _ => true });

    [Fact]
    public async Task Every_difference_beyond_the_tolerance_is_listed_in_every_generation()
    {
        using var rig = new Rig();
        var study = await Rig.Run(app, rig.Study(evaluations: 6, population: 4));
        rig.Rewrite("results['f'] *= {1: 1 + 1e-9, 2: 1.001, 6: 2}.get(variant, 1)");

        var exact = await Recompute(study.Study);
        Assert.Equal((false, study.Fingerprint), (exact.Verified, exact.Fingerprint));
        Assert.Equal([1, 2, 6], exact.Results!.Differences.Select(variant => variant.Variant));
        Assert.Equal(exact.Results.Differences[0].Event, exact.Fault!.Event);

        var loose = (await Recompute(study.Study, tolerance: 0.01)).Results!;
        var value = Assert.Single(Assert.Single(loose.Differences).Values);
        Assert.Equal((2, "objectives.f", 0.5), (loose.WithinTolerance, value.Name, value.Relative));
    }

    [Fact]
    public async Task No_tolerance_lets_a_variant_become_infeasible()
    {
        using var rig = new Rig("results['c'] = 4");
        var study = await Rig.Run(app, rig.Study(evaluations: 1));

        rig.Rewrite("results['c'] = 4 - 1e-9");
        Assert.True((await Recompute(study.Study, tolerance: 1e-6)).Verified);
        rig.Rewrite("results['c'] = 4 + 1e-9");
        Assert.Contains("feasible is true", (await Recompute(study.Study, tolerance: 1e-6)).Fault!.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_crash_that_has_passed_is_listed_apart_and_a_new_one_is_a_difference()
    {
        using var rig = new Rig("if variant == 2: sys.exit(1)");
        var study = await Rig.Run(app, rig.Study(evaluations: 3));

        rig.Rewrite("");
        var mended = await Recompute(study.Study);
        Assert.True(mended.Verified);
        Assert.Equal(2, Assert.Single(mended.Results!.PassingFailures).Variant);

        rig.Rewrite("if variant > 1: sys.exit(1)");
        var broken = (await Recompute(study.Study)).Results!;
        Assert.Equal(3, Assert.Single(broken.Differences).Variant);
        Assert.Empty(broken.PassingFailures);
    }

    [Fact]
    public async Task A_result_that_was_withdrawn_or_redone_is_not_compared()
    {
        using var rig = new Rig("if variant < 3: results['f'] /= 1000");
        var study = (await Rig.Run(app, rig.Study(evaluations: 3))).Study;
        rig.Rewrite("");
        await app.Send(new WithdrawResult($"{study}", 1, "wrong unit", App.Author));
        await app.Send(new RedoVariants($"{study}", [2], Failed: false, "wrong unit", App.Author));
        await app.Send(new RunStudy($"{study}", App.Author));

        var verification = await Recompute(study);
        Assert.Null(verification.Fault);
        Assert.Equal(2, verification.Results!.Evaluations);
    }

    [Theory]
    [InlineData(true, -1)]
    [InlineData(true, double.NaN)]
    [InlineData(false, 0.1)]
    public Task A_tolerance_that_means_nothing_is_refused(bool recompute, double tolerance) =>
        Assert.ThrowsAsync<InvalidSettingsException>(() => app.Send(new VerifyStudy("any", recompute) { Tolerance = tolerance }));
}
