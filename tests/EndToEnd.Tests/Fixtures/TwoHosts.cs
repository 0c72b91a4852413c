using System.ComponentModel;
using System.Diagnostics;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Gavel.EndToEnd.Tests;

/// <summary>
/// Two network namespaces, joined by a cable and to nothing else. The machine's own network is not touched. The test is skipped
/// where they cannot be made.
/// </summary>
internal sealed class TwoHosts : IDisposable
{
    public const string FirstAddress = "192.0.2.1", SecondAddress = "192.0.2.2";

    private const string Chain = "inet test arriving";

    public TwoHosts()
    {
        Workbench.NeedsLinux();
        var refusal = Try($"ip netns add {First}") ?? Try($"ip netns add {Second}")
            ?? Try($"ip -n {First} link add name cable type veth peer name cable netns {Second}")
            ?? Join(First, FirstAddress) ?? Join(Second, SecondAddress);
        if (refusal is null)
            return;
        Dispose();
        Assert.Skip($"It needs iproute2, nftables and the privilege to make network namespaces: {refusal}");
    }

    public string First { get; } = $"gavel-{Environment.ProcessId}-1";

    public string Second { get; } = $"gavel-{Environment.ProcessId}-2";

    /// <summary>Of what crosses the cable from now on, in each direction. 100 is a partition.</summary>
    public void Lose(int percent)
    {
        var rule = $"add rule {Chain} iifname cable meta l4proto udp numgen random mod 1000 <= {(10 * percent) - 1} drop";
        foreach (var host in new[] { First, Second })
            Assert.Null(Try($"ip netns exec {host} nft flush chain {Chain} ; {rule}"));
    }

    /// <summary>A socket belongs to the namespace of the thread that made it.</summary>
    public static Socket SocketIn(string host) => Task.Factory.StartNew(
        () =>
        {
            using var space = File.OpenHandle($"/run/netns/{host}");
            return SetNamespace(space, 0) == 0 ? new Socket(SocketType.Stream, ProtocolType.Tcp) : throw new Win32Exception();
        },
        default, TaskCreationOptions.LongRunning, TaskScheduler.Default).Result;

    public void Dispose()
    {
        Try($"ip netns delete {First}");
        Try($"ip netns delete {Second}");
    }

    private static string? Join(string host, string address) =>
        Try($"ip -n {host} address add {address}/30 dev cable") ?? Try($"ip -n {host} link set cable up")
        ?? Try($"ip -n {host} link set lo up")
        ?? Try($"ip netns exec {host} nft add table inet test ; add chain {Chain} {{ type filter hook input priority 0 ; }}");

    /// <summary>Returns why it failed, or null.</summary>
    private static string? Try(string commandLine)
    {
        var words = commandLine.Split(' ');
        try
        {
            using var process = Process.Start(new ProcessStartInfo(words[0], words[1..]) { RedirectStandardError = true })!;
            var errors = process.StandardError.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? null : $"{commandLine}: {errors}";
        }
        catch (Win32Exception missing)
        {
            return missing.Message;
        }
    }

    [DllImport("libc", EntryPoint = "setns", SetLastError = true)]
    private static extern int SetNamespace(SafeFileHandle space, int kind);
}
