using System.Buffers.Binary;
using System.Net;
using Gavel.Protocol.Pitch;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>One connection to a <see cref="RecoveryDesk"/>: bytes in, bytes out, and time as an argument.</summary>
internal sealed class RecoverySession(RecoveryDesk desk, IPAddress source, long connectedNs)
{
    private readonly byte[] _input = new byte[PitchWriter.MaxBlockLength];
    private readonly PitchWriter _writer = new(desk.Feed.Unit);
    private readonly Allowance _messages = new(RecoveryLimits.MessagesPerSecond, Nanos.PerSecond);
    private byte[] _output = new byte[UnitHeader.Size + byte.MaxValue];
    private int _inputLength;
    private int _outputLength;
    private long _hearByNs = connectedNs + RecoveryLimits.LoginNs;
    private long _nextOfferNs;
    private long _spinByNs;
    private long? _awaitedNumber;
    private IEnumerator<bool>? _spin;

    /// <summary>Null until it has logged in.</summary>
    public PortSettings? Port { get; private set; }

    /// <summary>The one that it is sending.</summary>
    public SpinImage? Image { get; private set; }

    public bool AwaitsImage => _awaitedNumber is not null;

    public bool IsSpinning => AwaitsImage || _spin is not null;

    /// <summary>Its output, such as the answer to a refused login, gets one more chance to be sent.</summary>
    public bool IsClosed { get; private set; }

    public ReadOnlySpan<byte> Output => _output.AsSpan(0, _outputLength);

    public void Close() => (IsClosed, Image, _spin, _awaitedNumber) = (true, null, null, null);

    public void Sent(int count)
    {
        Output[count..].CopyTo(_output);
        _outputLength -= count;
    }

    public void Receive(ReadOnlySpan<byte> bytes, long nowNs)
    {
        while (!bytes.IsEmpty && !IsClosed)
        {
            var taken = Math.Min(bytes.Length, _input.Length - _inputLength);
            bytes[..taken].CopyTo(_input.AsSpan(_inputLength));
            _inputLength += taken;
            bytes = bytes[taken..];
            ReadBlocks(nowNs);
        }
    }

    public void Tend(long nowNs)
    {
        if (nowNs >= _hearByNs || (IsSpinning && nowNs >= _spinByNs))
            Close();
        if (IsClosed || Port is null)
            return;

        if (_awaitedNumber is { } number && desk.ImageFrom(number, nowNs) is { } image)
            (Image, _awaitedNumber, _spin) = (image, null, Spins.Book(image, desk.Symbols, _writer).GetEnumerator());

        // The offers serve as heartbeats. Half of the output is kept for them and for answers.
        if (nowNs >= _nextOfferNs)
            Offer(nowNs);
        while (_spin is not null && _outputLength < RecoveryLimits.OutputBytes / 2)
            WriteSpinBlock();
    }

    private void ReadBlocks(long nowNs)
    {
        var rest = _input.AsSpan(0, _inputLength);
        while (!IsClosed && rest.Length >= sizeof(ushort))
        {
            var length = BinaryPrimitives.ReadUInt16LittleEndian(rest);
            if (length < UnitHeader.Size || length > _input.Length)
                Close();
            if (IsClosed || length > rest.Length)
                break;
            ReadBlock(new PitchReader(rest[..length]), nowNs);
            rest = rest[length..];
        }

        rest.CopyTo(_input);
        _inputLength = rest.Length;
    }

    private void ReadBlock(PitchReader block, long nowNs)
    {
        if (block.Header.Count == 0)
            Count(nowNs);
        for (var left = block.Header.Count; left > 0 && !IsClosed; left--)
        {
            if (block.MoveNext())
                Handle(block.Current, nowNs);
            else
                Close();
            Count(nowNs);
        }

        if (Port is not null)
            _hearByNs = nowNs + RecoveryLimits.SilenceNs;
    }

    private void Count(long nowNs)
    {
        if (_messages.IsUsedUp(nowNs))
            Close();
        _messages.Use(nowNs);
    }

    /// <summary>After the login, a message of an unknown type is passed over.</summary>
    private void Handle(PitchMessage message, long nowNs)
    {
        if (Port is null)
            LogIn(message, nowNs);
        else if (message.TryRead(out GapRequest gap))
            Send(AnswerTo(gap, desk.Gaps.Serve(Port.Id, gap, nowNs)));
        else if (message.TryRead(out SpinRequest spin))
            Begin(spin, nowNs);
        else if (message.TryRead(out InstrumentDefinitionRequest definitions))
            Begin(definitions, nowNs);
    }

    private static GapResponse AnswerTo(in GapRequest gap, byte status) =>
        new() { Unit = gap.Unit, Sequence = gap.Sequence, Count = gap.Count, Status = status };

    private void LogIn(PitchMessage message, long nowNs)
    {
        PortSettings? port = null;
        if (message.TryRead(out Login login))
            Send(new LoginResponse { Status = desk.LogIn(login, source, out port) });
        if ((Port = port) is null)
        {
            Close();
            return;
        }

        Array.Resize(ref _output, RecoveryLimits.OutputBytes);
        Offer(nowNs);
    }

    /// <summary>The image is of the moment of the request or later, whatever earlier sequence the request names.</summary>
    private void Begin(in SpinRequest request, long nowNs)
    {
        var history = desk.Feed.History;
        if (IsSpinning)
            Send(new SpinResponse { Sequence = request.Sequence, Status = RecoveryCodes.SpinInProgress });
        else if (request.Sequence != 0 && history.NumberOf(request.Sequence) < 1)
            Send(new SpinResponse { Sequence = request.Sequence, Status = RecoveryCodes.OutOfRange });
        else
            (_awaitedNumber, _spinByNs) = (history.Count, nowNs + RecoveryLimits.SpinNs);
    }

    private void Begin(in InstrumentDefinitionRequest request, long nowNs)
    {
        if (IsSpinning)
            Send(new InstrumentDefinitionResponse { Status = RecoveryCodes.SpinInProgress });
        else if (request.Sequence != 0)
            Send(new InstrumentDefinitionResponse { Status = RecoveryCodes.OutOfRange });
        else
            (_spin, _spinByNs) = (Spins.Instruments(desk, _writer).GetEnumerator(), nowNs + RecoveryLimits.SpinNs);
    }

    private void Offer(long nowNs)
    {
        Send(new SpinImageAvailable { Sequence = FeedHistory.SequenceOf(desk.Feed.History.Count) });
        _nextOfferNs = nowNs + Nanos.PerSecond;
    }

    private void WriteSpinBlock()
    {
        while (_spin is not null && _writer.Room >= byte.MaxValue)
        {
            if (!_spin.MoveNext())
                (_spin, Image) = (null, null);
        }

        EndBlock();
    }

    private void Send<T>(in T message) where T : unmanaged, IPitchMessage
    {
        _writer.Add(message);
        EndBlock();
    }

    private void EndBlock()
    {
        if (_writer.Block.TryCopyTo(_output.AsSpan(_outputLength)))
            _outputLength += _writer.Block.Length;
        else
            Close();
        _writer.Clear();
    }
}
