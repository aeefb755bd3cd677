using System.Diagnostics;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using Provenance.Benchmarks.Store;
using Provenance.Studies.Store.Postgres;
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

        // Parallel workers end with their query, and their processor time would go uncounted.
        await using var connection = await Bench.Connect(database);
        await connection.Execute($"alter database {new SqlText(connection.Database)} set max_parallel_workers_per_gather = 0", CancellationToken.None);

        using var server = Process.Start(Bench.Provenance("serve", "--port", "0", "--database", database))!;
        try
        {
            var url = $"{JsonNode.Parse((await server.StandardOutput.ReadLineAsync())!)!["url"]}/studies/{study["study"]}";
            using var playwright = await Playwright.CreateAsync();
            await using var browser = await Chromium.Launch(playwright);
            var meter = new CpuMeter(await browser.NewBrowserCDPSessionAsync(), server, connection);
            var visits = new List<(double, double)>();
            for (var visit = 0; visit <= Visits; visit++)
                visits.Add(await OnNewPage(browser, meter, page => meter.Measure(() => Open(page, url))));

            var plain = await OnNewPage(browser, meter, page => Slide(page, url, meter));
            var coloured = await OnNewPage(browser, meter, page => Slide(page, $"{url}?show=dominated&colour=generation", meter));

            static string Row(string name, List<(double Wall, double Cpu)> times) =>
                $"| {name} | {Bench.Median(times.Select(time => time.Wall)):N0} | {Bench.Median(times.Select(time => time.Cpu)):N0} |";
            await report.WriteLineAsync($"""
                {(int)study["frontSize"]!:N0} variants on the front. Medians, in milliseconds.

                | | Until painted | Processor time of browser, server and database |
                |---|---:|---:|
                {Row("The first page that a new server makes", visits[..1])}
                {Row($"The front, with an empty browser cache, {Visits} times", visits[1..])}
                {Row($"A move of the slider, {Moves} times", plain)}
                {Row("The same, with dominated variants coloured by generation", coloured)}
                """);
        }
        finally
        {
            server.Kill();
        }
    }

    private static async Task<T> OnNewPage<T>(IBrowser browser, CpuMeter meter, Func<IPage, Task<T>> measure)
    {
        await using var context = await browser.NewContextAsync(new() { ViewportSize = new() { Width = 1366, Height = 768 } });
        var page = await context.NewPageAsync();
        await meter.WaitForRest();
        return await measure(page);
    }

    private static async Task<double> Open(IPage page, string url)
    {
        await page.GotoAsync(url);
        return await page.EvaluateAsync<double>(Painted);
    }

    /// <summary>Jumps to and fro over the whole study.</summary>
    private static async Task<List<(double, double)>> Slide(IPage page, string url, CpuMeter meter)
    {
        await Open(page, url);
        var times = new List<(double, double)>();
        for (var move = 0; move < Moves; move++)
            times.Add(await meter.Measure(() => page.EvaluateAsync<double>(Move, (move * 7 % Moves + 1) * (Evaluations / (Moves + 1)))));
        return times;
    }
}
