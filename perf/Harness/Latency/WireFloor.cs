using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Gavel.Transport;

namespace Gavel.Perf;

/// <summary>The least that an answer can take: two processes in the places of gateway and engine, which only echo.</summary>
internal sealed class WireFloor : IDisposable
{
    private readonly Process[] _processes;

    public WireFloor(IdleStrategy idle)
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        _processes = [Start(idle, ((IPEndPoint)listener.LocalEndpoint).Port), Start(idle, 0)];
        var ports = Array.ConvertAll(_processes, process => process.StandardOutput.ReadLine());
        _processes[0].StandardInput.WriteLine(ports[1]);
        _processes[1].StandardInput.WriteLine(ports[0]);
        Measure.Await(listener.Pending);
        Member = new BoeMember(new BoeLine(new Line(listener.AcceptSocket())), series: [1], isMixed: false);
    }

    public IMember Member { get; }

    public void Dispose()
    {
        foreach (var process in _processes)
        {
            process.StandardInput.Close();
            process.WaitForExit();
            process.Dispose();
        }

        Member.Dispose();
    }

    private static Process Start(IdleStrategy idle, int memberPort)
    {
        string[] self = Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [typeof(WireFloor).Assembly.Location]
            : [];
        return Process.Start(new ProcessStartInfo(Environment.ProcessPath!, [.. self, Echo.Name, $"{idle}", $"{memberPort}"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
    }
}
