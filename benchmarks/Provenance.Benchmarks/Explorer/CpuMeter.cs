using System.Diagnostics;
using Microsoft.Playwright;
using Npgsql;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Benchmarks.Explorer;

/// <summary>
/// The processor time of every process of the browser, of the server, and of its connections to PostgreSQL. They partly
/// work side by side, so on an idle machine the wait is shorter than their sum; on a busy one only the sum means anything.
/// </summary>
internal sealed class CpuMeter(ICDPSession browser, Process server, NpgsqlConnection database)
{
    public async Task<(double Wall, double Cpu)> Measure(Func<Task<double>> milliseconds)
    {
        var before = await Read();
        var wall = await milliseconds();
        return (wall, (await Read()).Sum(process => process.Value - before.GetValueOrDefault(process.Key)));
    }

    /// <summary>A new browser window goes on setting itself up for a while, which is none of the page's doing.</summary>
    public async Task WaitForRest()
    {
        const double MostAtRest = 60;
        static async Task<double> Pause()
        {
            await Task.Delay(1500);
            return 0;
        }

        for (var busy = true; busy;)
            busy = (await Measure(Pause)).Cpu > MostAtRest;
    }

    private async Task<Dictionary<int, double>> Read()
    {
        var times = (await browser.SendAsync("SystemInfo.getProcessInfo"))!.Value.GetProperty("processInfo").EnumerateArray()
            .ToDictionary(process => process.GetProperty("id").GetInt32(), process => 1000 * process.GetProperty("cpuTime").GetDouble());
        var connections = await database.Query(
            $"select pid from pg_stat_activity where datname = current_database() and backend_type = 'client backend' and pid <> pg_backend_pid()",
            row => row.GetInt32(0), CancellationToken.None);
        foreach (var id in connections.Append(server.Id))
        {
            using var process = Process.GetProcessById(id);
            times[id] = process.TotalProcessorTime.TotalMilliseconds;
        }
        return times;
    }
}
