using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Engine;

/// <summary>Runs a journalled command again, and compares the events with those that were stored.</summary>
internal static class Replayer
{
    /// <summary>Returns how the record differs, or null if it is identical.</summary>
    public static string? Apply(Matcher matcher, in JournalRecord record)
    {
        if (!Schema.IsWellFormed(record.Command))
            return "its command is not one that this Gavel knows";
        try
        {
            var events = matcher.Handle(record.Command, record.ReceivedNs, record.HandledNs);
            return events.SequenceEqual(record.Events) ? null
                : MessageList.IsWhole(record.Events) ? Compare(new MessageList(record.Events), new MessageList(events))
                : "its events are not a list of messages";
        }
        catch (InvalidOperationException fault)
        {
            return $"the matcher cannot take its command ({fault.Message.TrimEnd('.')})";
        }
    }

    /// <summary>Says where the record that a reader has just returned lies, and what is wrong with it.</summary>
    public static string Locate(JournalReader reader, in JournalRecord record, string difference) =>
        $"{reader.Path}, record {record.Sequence} ({NameOf(record.Command)}) "
        + $"at offset {reader.Offset - record.Length}: {difference}.";

    private static string Compare(MessageList stored, MessageList replayed)
    {
        for (var number = 1; ; number++)
        {
            var then = stored.MoveNext() ? stored.Current : [];
            var now = replayed.MoveNext() ? replayed.Current : [];
            if (!then.SequenceEqual(now))
                return $"event {number} was {Describe(then)} and is now {Describe(now)}";
        }
    }

    private static string Describe(ReadOnlySpan<byte> message) =>
        message.IsEmpty ? "absent" : $"{NameOf(message)} {Convert.ToHexStringLower(message)}";

    private static string NameOf(ReadOnlySpan<byte> message) =>
        Schema.IsWellFormed(message) ? Schema.TemplateOf(message).ToString() : "unknown";
}
