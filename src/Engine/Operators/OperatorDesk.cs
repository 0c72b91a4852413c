using System.Buffers;
using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// Authenticates an operator's commands on the receiver's thread, and answers them on the journal's, once they are recorded.
/// </summary>
/// <param name="usedIds">Those in the journal, so that a restart lets no command in twice.</param>
internal sealed class OperatorDesk(EngineSettings engine, OperatorKey? key, HashSet<long> usedIds) : IDisposable
{
    private const long FreshNs = 60 * Nanos.PerSecond;

    private readonly Socket _socket = new(engine.Link.AddressFamily, SocketType.Dgram, ProtocolType.Udp) { Blocking = false };
    private readonly ConcurrentDictionary<long, IPEndPoint> _waiting = new();

    /// <summary>If it does, the request is spent, and its command must be queued.</summary>
    public bool Admits(OperatorRequest request)
    {
        if (!request.IsWellFormed)
            return false;

        var id = OperatorRequest.IdOf(request.Command);
        var admission = key is null ? Admission.NoKey
            : !request.IsProvedBy(key) ? Admission.WrongKey
            : request.Engine != engine.Id ? Admission.WrongEngine
            : Int128.Abs((Int128)id - OperatorRequest.NowNs) > FreshNs ? Admission.Stale
            : !usedIds.Add(id) ? Admission.Replayed
            : Admission.Admitted;

        // Without a proof, a sender must not be able to make the engine send to another machine.
        var answerTo = request.AnswerTo;
        var isProved = admission is not (Admission.NoKey or Admission.WrongKey);
        if (admission == Admission.Admitted)
            _waiting[id] = answerTo;
        else if (isProved || IPAddress.IsLoopback(answerTo.Address) || answerTo.Address.Equals(engine.Link.Address))
            Send(answerTo, admission, id, []);
        return admission == Admission.Admitted;
    }

    /// <summary>Takes back the admission of a command for which the queue had no room. It will come again.</summary>
    public void Defer(ReadOnlySpan<byte> command) => usedIds.Remove(OperatorRequest.IdOf(command));

    /// <summary>Sends the matcher's answer, with the status of as many classes as fit. Returns whether it was done.</summary>
    public bool Answer(in JournalRecord record)
    {
        const int RoomForTheRest = 256;
        var (events, isDone) = (new ArrayBufferWriter<byte>(), false);
        foreach (var message in new MessageList(record.Events))
        {
            var template = Schema.TemplateOf(message);
            if (template == Template.OperatorAnswered)
                isDone = SbeReader.Read<OperatorAnswered>(message).Reason == Reason.None;
            else if (template != Template.ClassStatus || events.WrittenCount > OperatorRequest.MaxAnswerLength - RoomForTheRest)
                continue;
            BinaryPrimitives.WriteInt32LittleEndian(events.GetSpan(sizeof(int)), message.Length);
            events.Advance(sizeof(int));
            events.Write(message);
        }

        var id = OperatorRequest.IdOf(record.Command);
        if (_waiting.TryRemove(id, out var answerTo))
            Send(answerTo, Admission.Admitted, id, events.WrittenSpan);
        return isDone;
    }

    public void Dispose() => _socket.Dispose();

    private void Send(IPEndPoint answerTo, Admission admission, long id, ReadOnlySpan<byte> events)
    {
        var answer = new byte[OperatorRequest.AnswerHeaderLength + events.Length];
        answer[0] = (byte)admission;
        BinaryPrimitives.WriteInt64LittleEndian(answer.AsSpan(1), id);
        events.CopyTo(answer.AsSpan(OperatorRequest.AnswerHeaderLength));
        try
        {
            _socket.SendTo(answer, answerTo);
        }
        catch (SocketException)
        {
            // The operator is told that no answer came. That is no reason to stop the market.
        }
    }
}
