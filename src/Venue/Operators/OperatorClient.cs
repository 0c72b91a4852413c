using System.Buffers.Binary;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Venue;

/// <param name="Reason">None if the command was done.</param>
/// <param name="Classes">What the command made the engine say of its classes.</param>
internal sealed record OperatorAnswer(Reason Reason, IReadOnlyList<ClassStatus> Classes);

/// <summary>Sends an operator's commands to one engine, and waits for each answer. One thread at a time may use it.</summary>
internal sealed class OperatorClient : IDisposable
{
    private const int MaxCommandLength = 256;

    private readonly OperatorKey _key;
    private readonly TimeSpan _patience;
    private readonly Socket _answers;
    private readonly EngineStream _stream;
    private readonly DutyCycleRunner _runner;
    private long _lastId;

    public OperatorClient(EngineSettings engine, OperatorKey key, TimeSpan patience)
    {
        (Engine, _key, _patience) = (engine, key, patience);
        _answers = new Socket(engine.Link.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        _answers.Bind(new IPEndPoint(AddressTowards(engine.Link), 0));

        var clock = new EngineClock(SystemClock.Instance);
        _stream = new EngineStream(engine, LinkStreams.Operator, "commands", clock, patience);
        _runner = new DutyCycleRunner("operator", clock, IdleStrategy.Backoff, _stream);
        _runner.Start();
    }

    public EngineSettings Engine { get; }

    /// <inheritdoc cref="Exchange"/>
    public OperatorAnswer Ask<T>(in T command) where T : unmanaged, ISbeMessage
    {
        var writer = new SbeWriter(stackalloc byte[MaxCommandLength]);
        writer.Write(command);
        return Exchange(writer.Written);
    }

    /// <inheritdoc cref="Exchange"/>
    public OperatorAnswer Bust(in BustTrade trade, ReadOnlySpan<BustTrade.PartiesEntry> parties)
    {
        var writer = new SbeWriter(new byte[MaxCommandLength]);
        writer.Write(trade);
        parties.CopyTo(writer.WriteEntries<BustTrade.PartiesEntry>(parties.Length));
        return Exchange(writer.Written);
    }

    public void Dispose()
    {
        _runner.Dispose();
        _stream.Dispose();
        _answers.Dispose();
    }

    private static IPAddress AddressTowards(IPEndPoint remote)
    {
        using var route = new Socket(remote.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        route.Connect(remote);
        return ((IPEndPoint)route.LocalEndPoint!).Address;
    }

    /// <summary>Gives the command its request id.</summary>
    /// <exception cref="IOException">The engine is down, did not admit the command, or did not answer.</exception>
    private OperatorAnswer Exchange(ReadOnlySpan<byte> command)
    {
        _lastId = Math.Max(_lastId + 1, OperatorRequest.NowNs);
        _stream.Send(OperatorRequest.Seal(_key, Engine.Id, (IPEndPoint)_answers.LocalEndPoint!, _lastId, command));

        var buffer = new byte[OperatorRequest.MaxAnswerLength];
        var started = Stopwatch.GetTimestamp();
        while (_patience - Stopwatch.GetElapsedTime(started) is { Ticks: > 0 } left && _answers.Poll(left, SelectMode.SelectRead))
        {
            var answer = buffer.AsSpan(0, _answers.Receive(buffer));
            if (answer.Length >= OperatorRequest.AnswerHeaderLength
                && BinaryPrimitives.ReadInt64LittleEndian(answer[1..]) == _lastId)
            {
                return Read((Admission)answer[0], answer[OperatorRequest.AnswerHeaderLength..]);
            }
        }

        throw new IOException($"engine {Engine.Id} has not answered in {_patience.TotalSeconds:0.###} s; "
            + "the command may or may not have been carried out");
    }

    private OperatorAnswer Read(Admission admission, ReadOnlySpan<byte> events)
    {
        if (admission != Admission.Admitted)
            throw new IOException($"engine {Engine.Id} refused the command: {Describe(admission)}");

        List<ClassStatus> classes = [];
        Reason? reason = null;
        foreach (var message in new MessageList(events))
        {
            if (Schema.TemplateOf(message) == Template.ClassStatus)
                classes.Add(SbeReader.Read<ClassStatus>(message));
            else
                reason = SbeReader.Read<OperatorAnswered>(message).Reason;
        }

        return new OperatorAnswer(reason ?? throw new IOException($"engine {Engine.Id} sent an empty answer"), classes);
    }

    private static string Describe(Admission admission) => admission switch
    {
        Admission.NoKey => $"it had no {VenueFolder.OperatorKeyName} when it started",
        Admission.WrongKey => "wrong operator key",
        Admission.WrongEngine => "another engine is at its address",
        Admission.Stale => "the request is over a minute old, or the clocks differ by that much",
        _ => "the request id has been used before",
    };
}
