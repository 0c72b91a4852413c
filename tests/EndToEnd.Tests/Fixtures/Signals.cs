using System.Runtime.InteropServices;

namespace Gavel.EndToEnd.Tests;

internal static class Signals
{
    private const int SigInt = 2;
    private const int SigKill = 9;
    private const int SigTerm = 15;
    private const int SigCont = 18;
    private const int SigStop = 19;

    /// <summary>As a terminal does it: to the whole process group of a job.</summary>
    public static void PressCtrlC(GavelProcess job) => Send(-job.Id, SigInt);

    public static void Terminate(int process) => Send(process, SigTerm);

    public static void Kill(int process) => Send(process, SigKill);

    public static void Freeze(int process) => Send(process, SigStop);

    public static void Thaw(int process) => Send(process, SigCont);

    private static void Send(int process, int signal) => Assert.Equal(0, SendSignal(process, signal));

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int process, int signal);
}
