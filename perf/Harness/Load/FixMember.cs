using System.Buffers.Text;
using System.Text;
using Gavel.Gateway.Fix;
using Gavel.Protocol;
using Gavel.Protocol.Fix;
using Gavel.Venue;

namespace Gavel.Perf;

/// <summary>
/// Sends bids that go round the chain and rest, over FIX. It has no engine, whose time would count as the venue's.
/// </summary>
internal sealed class FixMember : IMember
{
    private readonly PortAccess _port;
    private readonly string[] _symbols;
    private int _sequence;

    public FixMember(PortAccess port, IEnumerable<int> series)
    {
        (_port, _symbols, Line) = (port, [.. series.Select(FeedSymbol.Of)], Line.To(port.Endpoint));
        Add(FixMessageType.Logon, $"98=0|108=30|141=Y|554={port.Password}");
        Await("\u000135=A\u0001");
    }

    public Line Line { get; }

    public void Add(long number) => Add(
        FixMessageType.NewOrder,
        $"11={number}|55={_symbols[number % _symbols.Length]}|54=1|38=1000|40=2|44=0.05|{(int)Tag.Capacity}=F");

    public int Flush() => Line.Send();

    public int Receive(IAnswers answers)
    {
        var count = 0;
        for (Line.Receive(); TryNext(out var message); Line.Input.Consume(message.Length), count++)
        {
            if (Value(message, "\u0001150="u8) is [var type and ((byte)'0' or (byte)'8')]
                && Utf8Parser.TryParse(Value(message, "\u000111="u8), out long number, out _))
            {
                answers.Take(number, type == '0' ? null : TextOf(message));
            }
        }

        return count;
    }

    public void CancelAll()
    {
        Add(FixMessageType.Cancel, $"{(int)Tag.MassCancelInst}=AS|{(int)Tag.MassCancelID}=all{_sequence}");
        Await($"\u0001{(int)Tag.MassCancelID}=");
    }

    public void Dispose() => Line.Dispose();

    private static ReadOnlySpan<byte> Value(ReadOnlySpan<byte> message, ReadOnlySpan<byte> tag) =>
        message.IndexOf(tag) is >= 0 and var at && message[(at + tag.Length)..] is var rest ? rest[..rest.IndexOf((byte)1)] : [];

    private static string TextOf(ReadOnlySpan<byte> message) => Encoding.ASCII.GetString(Value(message, "\u000158="u8));

    private bool TryNext(out ReadOnlySpan<byte> message)
    {
        var fault = FixFrame.Next(Line.Input.Bytes, out var length);
        message = Line.Input.Bytes[..length];
        if (fault is not null || Value(message, "\u000135="u8) is [(byte)'3' or (byte)'5'])
            throw new WrongResultException($"The FIX session failed: {fault ?? TextOf(message)}");
        return length > 0;
    }

    private void Add(string type, string fields)
    {
        var body = $"35={type}|49={_port.SessionId}|50={_port.SessionSubId}|56={_port.Fix.TargetCompId}|"
            + $"57={_port.Fix.TargetSubId}|34={++_sequence}|52={DateTime.UtcNow:yyyyMMdd-HH:mm:ss.fff}|{fields}|";
        Line.Output.Write(Encoding.ASCII.GetBytes(FixFrame.Framed(_port.Fix.BeginString, body.Replace('|', '\u0001'))));
    }

    private void Await(string text) => Measure.Await(() =>
    {
        var hasCome = false;
        Line.Send();
        for (Line.Receive(); TryNext(out var message); Line.Input.Consume(message.Length))
            hasCome |= message.IndexOf(Encoding.ASCII.GetBytes(text)) >= 0;
        return hasCome;
    });
}
