using System.Diagnostics;

namespace Provenance.Studies.Tests.Simulating;

/// <summary>
/// A real Slurm with two nodes of one core each. It needs root, and has a network of its own with nothing but loopback,
/// so its commands are reached through <see cref="PathOf"/>.
/// </summary>
public sealed class Slurm : IAsyncLifetime
{
    /// <summary>The partition "limited" takes this many jobs at once, and refuses others as a limit of accounting does.</summary>
    public const int SubmitLimit = 3;

    private readonly Scratch folder = new();
    private readonly List<Executable> daemons = [];

    public int Refusals => File.ReadLines(folder["controller.log"]).Count(line => line.Contains("over the limit", StringComparison.Ordinal));

    public string PathOf(string command) => folder[command];

    /// <returns>The lines that it printed.</returns>
    public async Task<string[]> Run(string command, params string[] arguments)
    {
        var ended = await Executable.Run(new ProcessStartInfo(PathOf(command), arguments));
        return ended.Succeeded().Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>The states of the jobs that have not ended.</summary>
    public Task<string[]> Queue() => Run("squeue", "--noheader", "--format=%T");

    public async ValueTask InitializeAsync()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess, "Slurm's daemons need root on Linux.");
        WriteSettings();
        await Shell($"mungekey --create --keyfile={folder["key"]}");

        // Without a second address, the C library takes the machine to have no IPv4 at all.
        Start("unshare --net --uts sh -c 'hostname localhost && ip link set lo up && ip address add 127.0.0.2/8 dev lo && "
            + "exec munged --foreground --force "
            + $"--key-file=key --socket={folder["munge"]} --pid-file=munge.pid --seed-file=seed'");
        await Eventually.Get(() => Task.FromResult(File.Exists(folder["munge"]) || daemons[0].HasEnded), isUp => isUp);
        if (daemons[0].HasEnded)
            Assert.Fail($"munged did not start: {await daemons[0].Finish()}");

        var inside = $"env SLURM_CONF={folder["slurm.conf"]} nsenter --target {daemons[0].Id} --net --uts";
        foreach (var command in (string[])["sbatch", "srun", "squeue", "scancel", "sinfo", "scontrol"])
            folder.Write(command, $"#!/bin/sh\nexec {inside} /usr/bin/{command} \"$@\"\n");
        await Shell("chmod +x sbatch srun squeue scancel sinfo scontrol && mkdir state");
        Start($"{inside} slurmctld -D");
        Start($"{inside} slurmd -D -N one");
        Start($"{inside} slurmd -D -N two");
        var nodes = new ProcessStartInfo(PathOf("sinfo"), ["--noheader", "--partition=main", "--format=%D %T"]);
        await Eventually.Get(() => Executable.Run(nodes), answer => answer.Output.Trim() == "2 idle");
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var daemon in Enumerable.Reverse(daemons))
        {
            await daemon.Terminate();
            daemon.Dispose();
        }
        folder.Dispose();
    }

    private ProcessStartInfo InFolder(string script) =>
        new("sh", ["-c", $"PATH=$PATH:/usr/sbin:/sbin; {script}"]) { WorkingDirectory = folder.Path };

    private async Task Shell(string script) => (await Executable.Run(InFolder(script))).Succeeded();

    private void Start(string daemon) => daemons.Add(new Executable(InFolder($"exec {daemon}")));

    private void WriteSettings()
    {
        folder.Write("slurm.conf", $"""
            ClusterName=tests
            SlurmctldHost=localhost(127.0.0.1)
            SlurmUser=root
            AuthInfo=socket={folder["munge"]}
            StateSaveLocation={folder["state"]}
            SlurmdSpoolDir={folder["spool-%n"]}
            SlurmctldPidFile={folder["controller.pid"]}
            SlurmdPidFile={folder["%n.pid"]}
            SlurmctldLogFile={folder["controller.log"]}
            SlurmdLogFile={folder["%n.log"]}
            MailProg=/bin/true
            MpiDefault=none
            ProctrackType=proctrack/linuxproc
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
            SlurmdParameters=config_overrides
            JobSubmitPlugins=lua
            PreemptType=preempt/partition_prio
            PreemptMode=REQUEUE
            KillWait=2
            NodeName=one NodeHostname=localhost NodeAddr=127.0.0.1 Port=6821 CPUs=1
            NodeName=two NodeHostname=localhost NodeAddr=127.0.0.1 Port=6822 CPUs=1
            PartitionName=main Nodes=one,two Default=YES
            PartitionName=limited Nodes=one,two
            PartitionName=urgent Nodes=one,two PriorityTier=2

            """);
        folder.Write("job_submit.lua", $$"""
            -- slurm.jobs can lack the last second's jobs, so those that were taken are counted here.
            local taken = {}
            function slurm_job_submit(job, partitions, user)
              if job.partition ~= "limited" then return slurm.SUCCESS end
              for _, other in pairs(slurm.jobs) do
                if other.job_state >= 2 then taken[other.name] = nil end
              end
              local live = 0
              for _ in pairs(taken) do live = live + 1 end
              if live < {{SubmitLimit}} then taken[job.name] = true; return slurm.SUCCESS end
              slurm.log_info("over the limit")
              return 2050 -- ESLURM_ACCOUNTING_POLICY
            end
            function slurm_job_modify() return slurm.SUCCESS end

            """);
    }
}
