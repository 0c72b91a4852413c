using System.Text;
using Gavel.Protocol;
using Gavel.Venue;
using QuickFix;
using QuickFix.Store;

namespace Gavel.Gateway.Fix;

/// <summary>
/// All that a FIX port keeps across a restart. Changes gather in memory, and <see cref="Commit"/> writes them as one record:
/// so a report, the order that it changed and the number of the engine's reply are kept together or not at all.
/// </summary>
internal sealed class SessionStore : IMessageStore, IMessageStoreFactory
{
    private const int FileLength = 64 << 20;

    /// <summary>Messages in older files than these can no longer be resent.</summary>
    public const int MaxFiles = 4;

    private readonly SegmentLog _log;
    private readonly int _fileLength;
    private readonly MemoryStream _record = new();
    private readonly BinaryWriter _entries;
    private readonly Dictionary<int, ReplyPosition> _lastReplyByUnit = [];

    // The application messages, in order. Those from _committed on have an offset in the record for a position.
    private readonly List<Sent> _sent = [];
    private int _committed;
    private (ulong, ulong, long) _committedNumbers;
    private long _lastId;
    private int _fileEnd;

    /// <exception cref="BadInputException">The folder cannot be used, or a file in it is damaged.</exception>
    public SessionStore(string folder, int fileLength = FileLength)
    {
        (_log, _fileLength, _entries) = (new SegmentLog(folder), fileLength, new BinaryWriter(_record));
        Ledger = new Ledger(_entries);
        try
        {
            _log.Recover(Apply);
            (_committed, _fileEnd) = (_sent.Count, fileLength);

            // A crash may have cut short the summary with which a file begins.
            if (_log.Length == 0)
                BeginFile(isCreated: _log.FileCount > 0);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or BadInputException)
        {
            Dispose();
            throw failure as BadInputException ?? new BadInputException($"{folder}: {failure.Message}");
        }
    }

    public Ledger Ledger { get; }

    public ulong NextSenderMsgSeqNum { get; set; } = 1;

    public ulong NextTargetMsgSeqNum { get; set; } = 1;

    /// <summary>Whether an engine's numbers have skipped since this was opened.</summary>
    public bool HasMissedReplies { get; private set; }

    /// <summary>The session has no schedule, so its age does not matter.</summary>
    DateTime? IMessageStore.CreationTime => DateTime.UnixEpoch;

    /// <summary>The engine's last sequenced reply whose reports are stored.</summary>
    public ReplyPosition PositionIn(int unit) => _lastReplyByUnit.GetValueOrDefault(unit);

    /// <summary>The engine's replies go on after this one.</summary>
    public void Resume(int unit, ReplyPosition position)
    {
        HasMissedReplies |= position.Last != PositionIn(unit).Last;
        WriteReply(unit, _lastReplyByUnit[unit] = position);
    }

    public void NoteReply(int unit, uint sequence) =>
        WriteReply(unit, _lastReplyByUnit[unit] = PositionIn(unit) with { Last = sequence });

    /// <summary>A number that the port has never used, not even before a reset.</summary>
    public long NextId() => ++_lastId;

    /// <summary>Call it before anything that follows from the changes leaves the process.</summary>
    public void Commit()
    {
        if (_record.Length == 0 && _committedNumbers == (NextSenderMsgSeqNum, NextTargetMsgSeqNum, _lastId))
            return;

        Append();
        if (_log.Length >= _fileEnd)
            BeginFile(isCreated: false);
    }

    /// <summary>The application messages that are still kept, from a number on.</summary>
    public IEnumerable<(ulong Number, string Text)> SentFrom(ulong first)
    {
        Commit();
        var found = _sent.BinarySearch(new Sent(first, 0, 0));
        for (var i = found < 0 ? ~found : found; i < _sent.Count; i++)
            yield return (_sent[i].Number, Encoding.Latin1.GetString(_log.Read(_sent[i].Position, _sent[i].Length)));
    }

    public void Get(ulong startSeqNum, ulong endSeqNum, List<string> messages) =>
        messages.AddRange(SentFrom(startSeqNum).TakeWhile(sent => sent.Number <= endSeqNum).Select(sent => sent.Text));

    /// <summary>Session messages are never resent, so they are not kept.</summary>
    public bool Set(ulong msgSeqNum, string msg)
    {
        if (Message.IsAdminMsgType(Message.GetMsgType(msg)))
            return true;

        _entries.Write((byte)Entry.Sent);
        _entries.Write(msgSeqNum);
        _entries.Write(msg.Length);
        _sent.Add(new Sent(msgSeqNum, _record.Position, msg.Length));
        _entries.Write(Encoding.Latin1.GetBytes(msg));
        return true;
    }

    public void IncrNextSenderMsgSeqNum() => NextSenderMsgSeqNum++;

    public void IncrNextTargetMsgSeqNum() => NextTargetMsgSeqNum++;

    /// <summary>Begins both numberings again. The orders stay.</summary>
    public void Reset()
    {
        _entries.Write((byte)Entry.Reset);
        _sent.Clear();
        (_committed, NextSenderMsgSeqNum, NextTargetMsgSeqNum) = (0, 1, 1);
    }

    public void Dispose()
    {
        _entries.Dispose();
        _record.Dispose();
        _log.Dispose();
    }

    void IMessageStore.Refresh()
    {
        // Nothing else writes these files.
    }

    IMessageStore IMessageStoreFactory.Create(SessionID sessionId) => this;

    private void Append()
    {
        _committedNumbers = (NextSenderMsgSeqNum, NextTargetMsgSeqNum, _lastId);
        _entries.Write((byte)Entry.Numbers);
        _entries.Write(NextSenderMsgSeqNum);
        _entries.Write(NextTargetMsgSeqNum);
        _entries.Write(_lastId);

        var position = _log.Append(_record.GetBuffer().AsMemory(0, (int)_record.Length));
        _record.SetLength(0);
        for (; _committed < _sent.Count; _committed++)
            _sent[_committed] = _sent[_committed] with { Position = position + _sent[_committed].Position };
    }

    /// <summary>Each file begins with all but the sent messages, so that those before it can be deleted.</summary>
    private void BeginFile(bool isCreated)
    {
        if (!isCreated)
            _log.BeginFile();
        foreach (var (unit, position) in _lastReplyByUnit)
            WriteReply(unit, position);
        Ledger.WriteAll();
        Append();

        _fileEnd = _log.Length + _fileLength;
        _log.KeepNewestFiles(MaxFiles);
        _committed -= _sent.RemoveAll(sent => sent.Position < _log.FirstPosition);
    }

    private void WriteReply(int unit, ReplyPosition position)
    {
        _entries.Write((byte)Entry.Reply);
        _entries.Write((byte)unit);
        _entries.Write(position.Run);
        _entries.Write((uint)position.Last);
    }

    private void Apply(ArraySegment<byte> record, long position)
    {
        using var bytes = new MemoryStream(record.Array!, record.Offset, record.Count);
        using var reader = new BinaryReader(bytes);
        while (bytes.Position < bytes.Length)
        {
            switch ((Entry)reader.ReadByte())
            {
                case Entry.Numbers:
                    _committedNumbers = (reader.ReadUInt64(), reader.ReadUInt64(), reader.ReadInt64());
                    (NextSenderMsgSeqNum, NextTargetMsgSeqNum, _lastId) = _committedNumbers;
                    break;
                case Entry.Reset:
                    _sent.Clear();
                    break;
                case Entry.Sent:
                    var (number, length) = (reader.ReadUInt64(), reader.ReadInt32());
                    _sent.Add(new Sent(number, position + bytes.Position, length));
                    bytes.Position += length;
                    break;
                case Entry.Reply:
                    _lastReplyByUnit[reader.ReadByte()] = new ReplyPosition(reader.ReadInt64(), reader.ReadUInt32());
                    break;
                case var entry:
                    Ledger.Apply(entry, reader);
                    break;
            }
        }
    }

    private readonly record struct Sent(ulong Number, long Position, int Length) : IComparable<Sent>
    {
        public int CompareTo(Sent other) => Number.CompareTo(other.Number);
    }
}
