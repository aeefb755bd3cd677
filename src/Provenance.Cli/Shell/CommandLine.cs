using System.Runtime.InteropServices;
using Provenance.Studies.StudyFiles.Text;

namespace Provenance.Cli.Shell;

/// <summary>From arguments to an exit status: the options that every command takes, and Ctrl-C.</summary>
internal static class CommandLine
{
    public static Option<bool> Json { get; } = new("--json") { Description = "Print one JSON value.", Recursive = true };

    public static Option<string?> Data { get; } =
        new("--data") { Description = "The folder of the private database (PROVENANCE_DATA).", HelpName = "DIR", Recursive = true };

    public static Option<string?> Database { get; } =
        new("--database") { Description = "A PostgreSQL server to use instead (PROVENANCE_DATABASE).", HelpName = "URL", Recursive = true };

    public static Option[] Shared => [Json, Data, Database];

    public static ParseResult Parse(RootCommand root, string[] arguments)
    {
        Array.ForEach(Shared, root.Options.Add);
        string[] meant = arguments switch { [] => ["--help"], ["help", .. var topic] => [.. topic, "--help"], _ => arguments };

        // A name or a reason may begin with @, which would otherwise name a file of further arguments.
        return root.Parse(meant, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    public static async Task<int> Run(RootCommand root, string[] arguments)
    {
        var parsed = Parse(root, arguments);
        if (parsed.Errors.Count > 0 && parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
            return (int)Complaints.Report(new Terminal(arguments.Contains("--json")), Complaints.Explain(parsed), Exit.BadInput);

        using var profile = StartupProfile.Start(parsed);

        // The first Ctrl-C lets a command tidy up; the second ends the process as usual, unless RunSignals takes it.
        using var interrupt = new CancellationTokenSource();
        void Interrupt(PosixSignalContext signal)
        {
            signal.Cancel |= !interrupt.IsCancellationRequested;
            _ = interrupt.CancelAsync();
        }
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        var exit = await parsed.InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null }, interrupt.Token);
        if (exit == (int)Exit.Done)
            profile?.Keep();
        return exit;
    }

    /// <summary>Gives a command its work.</summary>
    public static Command Does(this Command command, Func<Invocation, Task<Exit>> work)
    {
        command.SetAction(async (parsed, cancel) =>
        {
            await using var invocation = new Invocation(parsed, cancel);
            try
            {
                return (int)await work(invocation);
            }
            catch (Exception fault) when (Complaints.Describe(fault) is var (message, exit))
            {
                return (int)Complaints.Report(invocation.Terminal, message, exit, (fault as InvalidStudyException)?.Errors);
            }
        });
        return command;
    }

    /// <inheritdoc cref="Does(Command, Func{Invocation, Task{Exit}})"/>
    public static Command Does(this Command command, Func<Invocation, Task> work) => command.Does(async invocation =>
    {
        await work(invocation);
        return Exit.Done;
    });
}
