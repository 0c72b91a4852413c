using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Gavel.Transport;

namespace Gavel.Perf;

/// <summary>
/// One of the wire floor's two processes. In the gateway's place it passes bytes between TCP and UDP; in the engine's it sends
/// each datagram back. It prints its UDP port, reads its peer's, and runs until its standard input ends.
/// </summary>
internal sealed class Echo(Socket udp, Socket? member) : IDutyCycle
{
    public const string Name = "echo";

    private readonly byte[] _bytes = new byte[PublicationOptions.LoopbackMtu];

    public long NextDeadlineNs => long.MaxValue;

    public static Command CreateCommand()
    {
        var (idle, memberPort) = (new Argument<IdleStrategy>("IDLE"), new Argument<int>("MEMBER-PORT"));
        var command = new Command(Name) { idle, memberPort };
        command.Hidden = true;
        command.SetAction(parsed => Run(parsed.GetValue(idle), parsed.GetValue(memberPort)));
        return command;
    }

    public void Attach(WaitSet waits)
    {
        waits.Add(udp);
        if (member is not null)
            waits.Add(member);
    }

    public int DoWork() => member is null ? Pass(udp, udp) : Pass(udp, member) + Pass(member, udp);

    /// <param name="memberPort">Zero in the engine's place.</param>
    private static void Run(IdleStrategy idle, int memberPort)
    {
        using var udp = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp)
        {
            ReceiveBufferSize = 4 << 20,
        };
        udp.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        Console.WriteLine(((IPEndPoint)udp.LocalEndPoint!).Port);
        udp.Connect(IPAddress.Loopback, int.Parse(Console.ReadLine()!, provider: null));
        udp.Blocking = false;

        using var member = memberPort == 0 ? null : new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        member?.Connect(IPAddress.Loopback, memberPort);
        member?.Blocking = false;

        using var runner = new DutyCycleRunner(Name, LoadThread.Clock, idle, new Echo(udp, member));
        runner.Start();
        Console.In.ReadToEnd();
    }

    private int Pass(Socket from, Socket to)
    {
        var length = from.Receive(_bytes, SocketFlags.None, out _);
        return length == 0 ? 0 : to.Send(_bytes.AsSpan(0, length), SocketFlags.None, out _);
    }
}
