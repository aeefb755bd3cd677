using Provenance.Library;
using Provenance.Studies.Tests.Simulating;

namespace Provenance.Studies.Tests.Library;

public class LibraryTests(Postgres postgres)
{
    private readonly App app = postgres.App;

    private static Dictionary<string, double> Evaluate(Design design) => Rig.Results(design["x"], design["n"], design.Choice("kind"));

    private Study Wing(int evaluations = 12) =>
        new Study("wing") { Seed = 3, Evaluations = evaluations, Algorithm = "population: 6", Workers = 2, Database = app.Location.Url }
            .Continuous("x", 0, 1).Integer("n", 1, 5).Choice("kind", "a", "37").Minimize("f").Maximize("g").Constrain("c", max: 4);

    [Fact]
    public async Task A_study_that_is_extended_has_the_fingerprint_of_its_study_file()
    {
        var begun = await Wing(evaluations: 7).RunAsync(Evaluate);
        var result = await Wing().ResumeAsync($"{begun.Id}", Evaluate);

        Assert.Equal((true, 12, await Rig.Fingerprint(app)), (result.IsComplete, result.Evaluations, result.Fingerprint));
        Assert.NotEmpty(result.Front);
        Assert.All(result.Front, variant => Assert.Equal(Evaluate(variant.Design).OrderBy(pair => pair.Key), variant.Results.OrderBy(pair => pair.Key)));
        await Assert.ThrowsAsync<StudyException>(() => Wing().Minimize("twice").ResumeAsync($"{begun.Id}", Evaluate));
    }

    [Fact]
    public async Task An_asynchronous_function_has_as_many_calls_under_way_as_there_are_workers()
    {
        var underWay = 0;
        var bothBegan = new TaskCompletionSource();

        var result = await Wing().RunAsync(async (design, cancel) =>
        {
            var calls = Interlocked.Increment(ref underWay);
            Assert.InRange(calls, 1, 2);
            if (calls == 2)
                bothBegan.TrySetResult();
            await bothBegan.Task.WaitAsync(Eventually.Patience, cancel);
            await Task.Delay(5, cancel);
            Interlocked.Decrement(ref underWay);
            return Evaluate(design);
        });

        Assert.Equal(await Rig.Fingerprint(app), result.Fingerprint);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_call_that_is_cancelled_is_no_failed_evaluation(bool isAsynchronous)
    {
        using var pause = new CancellationTokenSource();
        var calls = 0;
        Dictionary<string, double> Interrupted(Design design, CancellationToken cancel)
        {
            if (Interlocked.Increment(ref calls) == 8)
                pause.Cancel();
            cancel.ThrowIfCancellationRequested();
            return Evaluate(design);
        }

        var paused = await (isAsynchronous
            ? Wing().RunAsync((design, cancel) => Task.FromResult(Interrupted(design, cancel)), pause.Token)
            : Wing().RunAsync(design => Interrupted(design, pause.Token), pause.Token));
        var resumed = await Wing().ResumeAsync($"{paused.Id}", (design, _) => Task.FromResult(Evaluate(design)));

        Assert.False(paused.IsComplete);
        Assert.Equal(await Rig.Fingerprint(app), resumed.Fingerprint);
    }

    [Fact]
    public async Task Calls_that_compiled_against_release_1_are_not_ambiguous()
    {
        await Assert.ThrowsAsync<StudyException>(() => Wing().RunAsync(_ => throw new IOException()));
        await Assert.ThrowsAsync<StudyException>(() => Wing().RunAsync(delegate { throw new IOException(); }));
        await Assert.ThrowsAsync<ArgumentNullException>(() => Wing().RunAsync(null!));
        await Assert.ThrowsAsync<ArgumentNullException>(() => Wing().ResumeAsync("wing", default!));
    }

    [Fact]
    public async Task A_wrong_study_or_a_function_that_always_throws_is_an_exception_with_the_cause()
    {
        var wrong = await Assert.ThrowsAsync<StudyException>(() => Wing().Continuous("y", 2, 1).RunAsync(Evaluate));
        var failing = await Assert.ThrowsAsync<StudyException>(() => Wing().RunAsync(design => new() { ["f"] = design["span"] }));

        Assert.Contains("\"y\"", wrong.Message, StringComparison.Ordinal);
        Assert.Contains("no value named \"span\"", failing.Message, StringComparison.Ordinal);
    }
}
