using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Gavel.Protocol.Pitch;

namespace Gavel.Client;

// The conversation with the service for gap requests and spins.
internal sealed partial class FeedUnit
{
    /// <summary>With more messages than this missing, a spin is quicker and spares the allowance of requests.</summary>
    private const int MaxGap = 2_000;
    public const int GapPatienceMs = 300;
    public const int MaxAttempts = 3;

    private const int HeartbeatMs = 1_000;

    private readonly Queue<byte[]> _requests = new();
    private readonly List<byte> _unread = [];
    private bool _isConnected;
    private bool _isServed;
    private bool _hasRestarted;
    private SpinState _spin;
    private long? _image;
    private long _lastImage;
    private long _askedEnd;
    private long _askedMs;
    private int _attempts;
    private long _sentMs;

    private enum SpinState
    {
        None,
        Asked,
        Arriving,

        /// <summary>The feed restarted meanwhile, so the image may be of the numbers before.</summary>
        Outdated,
    }

    public BoeLogin? Login { get; init; }

    /// <summary>A block to write to the recovery service.</summary>
    public bool TryTakeRequest([NotNullWhen(true)] out byte[]? block) => _requests.TryDequeue(out block);

    public void OnRecoveryConnected()
    {
        var login = new Login
        {
            SessionSubId = Field<Text4>(Login?.SessionSubId),
            Username = Field<Text4>(Login?.SessionId),
            Filler = Field<Text2>(""),
            Password = Field<Text10>(Login?.Password),
        };
        _isConnected = true;
        Ask(login);
    }

    /// <summary>The engine may have restarted with other numbers, so only a spin can say that the books are right.</summary>
    public void OnRecoveryLost()
    {
        (_isConnected, _isServed, _spin, _lastImage) = (false, false, SpinState.None, 0);
        _requests.Clear();
        _unread.Clear();
        Restart();
        Review();
    }

    /// <summary>The next bytes of the TCP stream, cut anywhere.</summary>
    /// <exception cref="InvalidDataException">They are not PITCH, or the login was refused.</exception>
    public void OnRecoveryBytes(ReadOnlySpan<byte> bytes)
    {
        _unread.AddRange(bytes);
        var rest = CollectionsMarshal.AsSpan(_unread);
        while (rest.Length >= UnitHeader.Size && BinaryPrimitives.ReadUInt16LittleEndian(rest) is var length
            && length <= rest.Length)
        {
            if (length < UnitHeader.Size)
                throw new InvalidDataException("What came from the recovery service is not PITCH.");
            foreach (var message in new PitchReader(rest[..length]))
                OnRecoveryMessage(message);
            rest = rest[length..];
        }

        _unread.RemoveRange(0, _unread.Count - rest.Length);
        Review();
    }

    /// <summary>Text that is too long is cut, and the service refuses it.</summary>
    private static T Field<T>(string? text) where T : unmanaged =>
        PitchText.Of<T>(Encoding.ASCII.GetBytes(text ?? "").Take(Unsafe.SizeOf<T>()).ToArray());

    private void OnRecoveryMessage(PitchMessage message)
    {
        switch (message.Type)
        {
            case PitchType.LoginResponse when message.TryRead(out LoginResponse login):
                if (login.Status != RecoveryCodes.Accepted)
                    throw new InvalidDataException($"The recovery service refused the login with status {(char)login.Status}.");
                Ask(default(InstrumentDefinitionRequest));
                break;
            case PitchType.InstrumentDefinitionResponse when message.TryRead(out InstrumentDefinitionResponse definitions):
                _isServed |= definitions.Status != RecoveryCodes.Accepted;
                break;
            case PitchType.InstrumentDefinitionFinished:
                _isServed = true;
                break;
            case PitchType.GapResponse when message.TryRead(out GapResponse gap):
                _isWhole &= gap.Status == RecoveryCodes.Accepted || gap.Sequence + (long)gap.Count <= _next;
                break;
            case PitchType.SpinImageAvailable when message.TryRead(out SpinImageAvailable image):
                if (image.Sequence < _lastImage)
                    Restart();
                _image = _lastImage = image.Sequence;
                break;
            case PitchType.SpinResponse when message.TryRead(out SpinResponse spin):
                BeginSpin(spin.Status == RecoveryCodes.Accepted);
                break;
            case PitchType.SpinFinished when message.TryRead(out SpinFinished finished):
                FinishSpin(finished.Sequence);
                break;
            default:
                _decoder.Apply(message);
                break;
        }
    }

    private void BeginSpin(bool isAccepted)
    {
        _spin = !isAccepted ? SpinState.None : _spin == SpinState.Asked ? SpinState.Arriving : SpinState.Outdated;
        if (!isAccepted)
            return;
        _isWhole = false;
        _decoder.Books.Clear();
    }

    private void FinishSpin(long last)
    {
        (_isWhole, _spin) = (_spin == SpinState.Arriving, SpinState.None);
        if (!_isWhole)
            return;

        (_next, _end, _askedEnd, _attempts) = (last + 1, Math.Max(_end, last + 1), 0, 0);
        foreach (var sequence in _held.Keys.Where(sequence => sequence <= last).ToList())
            _held.Remove(sequence);
        _decoder.Tell(new BooksReplaced());
        Drain();
    }

    private void AskForWhatIsMissing()
    {
        if (_isServed && _spin == SpinState.None)
        {
            if (_isWhole && _next < _end)
                AskForGaps();

            // An image from before the last message applied would bring its trades a second time.
            if (!_isWhole && _image is { } image && image >= Sequence)
            {
                (_spin, _image) = (SpinState.Asked, null);
                Ask(new SpinRequest { Sequence = (uint)image });
            }
        }

        if (_isConnected && _nowMs - _sentMs >= HeartbeatMs)
            Send(new PitchWriter(unit: 0));
    }

    private void AskForGaps()
    {
        if (_askedEnd <= _next)
            _askedMs = _nowMs;
        else if (_nowMs - _askedMs >= GapPatienceMs)
            (_askedEnd, _askedMs, _attempts) = (_next, _nowMs, _attempts + 1);

        _isWhole = _attempts < MaxAttempts && _end - _next - _held.Count <= MaxGap;
        for (var first = Math.Max(_askedEnd, _next); _isWhole && first < _end; first++)
        {
            var count = 0;
            while (count < RecoveryCodes.MaxGapCount && first + count < _end && !_held.ContainsKey(first + count))
                count++;
            if (count == 0)
                continue;
            Ask(new GapRequest { Unit = (byte)Unit, Sequence = (uint)first, Count = (ushort)count });
            first += count - 1;
        }

        _askedEnd = _end;
    }

    private void Ask<T>(in T request) where T : unmanaged, IPitchMessage
    {
        var block = new PitchWriter(unit: 0);
        block.Add(request);
        Send(block);
    }

    private void Send(PitchWriter block)
    {
        _requests.Enqueue(block.Block.ToArray());
        _sentMs = _nowMs;
    }
}
