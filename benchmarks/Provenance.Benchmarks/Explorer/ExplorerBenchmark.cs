using System.Diagnostics;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using Provenance.Benchmarks.Store;
using Provenance.Studies.Tests.Explorer;

namespace Provenance.Benchmarks.Explorer;

internal sealed class ExplorerBenchmark : IBenchmark
{
    private const int Evaluations = 100_000, Visits = 5, Moves = 30;

    /// <summary>Resolves once the page has drawn all that it was asked for, and the browser has painted it.</summary>
    private const string Painted = """
        async () => {
          const frame = () => new Promise(requestAnimationFrame);
          while (document.documentElement.ariaBusy !== "false") await frame();
          await frame();
          await new Promise(setTimeout);
          if (!document.querySelector("#plot-front .point")) throw new Error("No front was drawn.");
          return performance.now();
        }
        """;

    private const string Move = $$"""
        async at => {
          const [slider, began] = [document.querySelector("[type=range]"), performance.now()];
          slider.value = at;
          slider.dispatchEvent(new Event("input", { bubbles: true }));
          const ended = await ({{Painted}})();
          if (slider.ariaValueText != at) throw new Error("The page did not follow the slider.");
          return ended - began;
        }
        """;

    public string Name => "explorer";

    public string Description => "The explorer on a study of 100,000 evaluations, in Chromium";

    public async Task Run(TextWriter report)
    {
        await using var bench = await Bench.Start();
        var database = await bench.NewDatabase();
        var study = (await bench.RecordZdt1(database, Evaluations)).Json;

        using var server = Process.Start(Bench.Provenance("serve", "--port", "0", "--database", database))!;
        try
        {
            var url = $"{JsonNode.Parse((await server.StandardOutput.ReadLineAsync())!)!["url"]}/studies/{study["study"]}";
            using var playwright = await Playwright.CreateAsync();
            await using var browser = await Chromium.Launch(playwright);
            var visits = new List<double>();
            for (var visit = 0; visit <= Visits; visit++)
                visits.Add(await OnPage(browser, url, page => page.EvaluateAsync<double>(Painted)));

            static string Row(string name, IReadOnlyList<double> times) => $"| {name} | {Bench.Median(times):N0} | {times.Max():N0} |";
            await report.WriteLineAsync($"""
                {(int)study["frontSize"]!:N0} variants on the front. Milliseconds until painted.

                | | Median | Slowest |
                |---|---:|---:|
                {Row("The first page that a new server makes", visits[..1])}
                {Row($"The front, with an empty browser cache, {Visits} times", visits[1..])}
                {Row($"A move of the slider, {Moves} times", await OnPage(browser, url, Slide))}
                {Row("The same, with dominated variants coloured by generation", await OnPage(browser, $"{url}?show=dominated&colour=generation", Slide))}
                """);
        }
        finally
        {
            server.Kill();
        }
    }

    private static async Task<T> OnPage<T>(IBrowser browser, string url, Func<IPage, Task<T>> measure)
    {
        await using var context = await browser.NewContextAsync(new() { ViewportSize = new() { Width = 1366, Height = 768 } });
        var page = await context.NewPageAsync();
        await page.GotoAsync(url);
        return await measure(page);
    }

    /// <summary>Jumps to and fro over the whole study.</summary>
    private static async Task<List<double>> Slide(IPage page)
    {
        await page.EvaluateAsync<double>(Painted);
        var times = new List<double>();
        for (var move = 0; move < Moves; move++)
            times.Add(await page.EvaluateAsync<double>(Move, (move * 7 % Moves + 1) * (Evaluations / (Moves + 1))));
        return times;
    }
}
