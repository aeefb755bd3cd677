using System.Runtime.InteropServices;

namespace Provenance.Cli.Shell;

/// <summary>
/// What signals mean while a study runs. The first Ctrl-C lets its evaluations finish, the second ends them, and the third ends
/// the process as usual. SIGTERM ends them at once, since whoever sends it will not wait for hours.
/// </summary>
internal sealed class RunSignals : IDisposable
{
    private readonly CancellationTokenSource pause = new();
    private readonly CancellationTokenSource now = new();
    private readonly PosixSignalRegistration onInterrupt;
    private readonly PosixSignalRegistration onTerminate;

    public RunSignals()
    {
        onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => Cancel(signal, pause.IsCancellationRequested ? now : pause));
        onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => Cancel(signal, now));
    }

    public CancellationToken Pause => pause.Token;

    public CancellationToken Now => now.Token;

    public void Dispose()
    {
        onInterrupt.Dispose();
        onTerminate.Dispose();
        pause.Dispose();
        now.Dispose();
    }

    private static void Cancel(PosixSignalContext signal, CancellationTokenSource source)
    {
        if (source.IsCancellationRequested)
            return;
        signal.Cancel = true;
        _ = source.CancelAsync();
    }
}
