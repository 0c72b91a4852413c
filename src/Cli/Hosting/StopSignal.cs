using System.Runtime.InteropServices;

namespace Gavel.Cli;

/// <summary>While it lives, Ctrl-C, SIGTERM and a closed terminal cancel a token instead of ending the process.</summary>
internal sealed class StopSignal : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;

    public StopSignal() => _registrations = [Catch(PosixSignal.SIGINT), Catch(PosixSignal.SIGTERM), Catch(PosixSignal.SIGHUP)];

    public CancellationToken Token => _source.Token;

    // The source has no timer and needs no disposal, and a signal that is already on its way must still find it.
    public void Dispose()
    {
        foreach (var registration in _registrations)
            registration.Dispose();
    }

    private PosixSignalRegistration Catch(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        _source.Cancel();
    });
}
