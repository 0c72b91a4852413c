using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gavel.Gateway.Tests;

public class RoundTripTests
{
    /// <summary>Each message that ends with a group: the field that counts it, and its entry.</summary>
    private static readonly Dictionary<string, (string Count, Type Entry)> Groups = new()
    {
        ["LoginRequest"] = ("NumberOfUnits", typeof(BoeUnitSequence)),
        ["LoginResponse"] = ("NumberOfUnits", typeof(BoeUnitSequence)),
        ["NewOrderCross"] = ("AllocCnt", typeof(BoeCrossAllocation)),
        ["NewComplexInstrument"] = ("LegCnt", typeof(BoeLeg)),
        ["NewComplexOrderShort"] = ("LegCnt", typeof(byte)),
        ["QuoteUpdate"] = ("QuoteCnt", typeof(BoeQuote)),
        ["QuoteUpdateShort"] = ("QuoteCnt", typeof(BoeQuoteShort)),
        ["PurgeOrders"] = ("CustomGroupIDCnt", typeof(ushort)),
        ["CrossOrderAcknowledgment"] = ("AllocCnt", typeof(BoeAcknowledgedAllocation)),
        ["NewComplexInstrumentAccepted"] = ("LegCnt", typeof(BoeLeg)),
        ["CrossOrderCancelled"] = ("AllocCnt", typeof(BoeCancelledAllocation)),
        ["QuoteUpdateAcknowledgement"] = ("QuoteCnt", typeof(BoeAcknowledgedQuote)),
    };

    [Fact]
    public void Each_of_Cboes_examples_is_read_field_by_field_and_written_again_byte_for_byte()
    {
        Assert.All(SpecificationExampleTests.Examples, example =>
        {
            var layout = typeof(BoeHeader).Assembly.GetType($"{typeof(BoeHeader).Namespace}.Boe{example.Key}", true)!;
            var (count, entry) = Groups.GetValueOrDefault(example.Key, ("", typeof(byte)));
            var rewrite = typeof(Codec).GetMethod(nameof(Codec.Rewrite))!.MakeGenericMethod(layout, entry);
            Assert.Equal(example.Value, (byte[])rewrite.Invoke(null, [example.Value, count])!);
        });
    }

    private static class Codec
    {
        /// <summary>The start bytes, the type and the length come from the layout and its count, not from the example.</summary>
        public static byte[] Rewrite<T, TEntry>(byte[] example, string countField)
            where T : unmanaged, IBoeMessage
            where TEntry : unmanaged
        {
            var read = BoeFrame.Read<T>(example);
            var count = (byte?)typeof(T).GetField(countField)?.GetValue(read) ?? 0;
            var bytes = new byte[BoeFrame.SizeOf<T, TEntry>(count)];
            ref var message = ref BoeFrame.Write<T, TEntry>(bytes, count, out var entries);

            object fields = message;
            foreach (var field in typeof(T).GetFields().Where(field => field.FieldType != typeof(BoeHeader)))
                field.SetValue(fields, field.GetValue(read));
            message = (T)fields;
            MemoryMarshal.Cast<byte, TEntry>(example.AsSpan(Unsafe.SizeOf<T>())).CopyTo(entries);
            ref var header = ref MemoryMarshal.AsRef<BoeHeader>(bytes.AsSpan());
            header.MatchingUnit = BoeFrame.HeaderOf(example).MatchingUnit;
            header.SequenceNumber = BoeFrame.HeaderOf(example).SequenceNumber;
            return bytes;
        }
    }
}
