using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Benchmarks;

/// <summary>One series in a pro-rata class, and the commands that the cases send to it.</summary>
internal static class Sample
{
    public static readonly Symbol Class = Symbol.From("XYZ");

    public static Matcher NewMatcher()
    {
        var setUp = new MessageBuffer();
        setUp.Add<DefineClass, DefineClass.PeriodsEntry>(
            new DefineClass { Symbol = Class, Allocation = BaseAlgorithm.ProRata }, 0);
        setUp.Add<ListSeries>() = new() { Series = 1, ClassSymbol = Class };
        var matcher = new Matcher();
        foreach (var command in new MessageList(setUp.Written))
            matcher.Handle(command, 0, 0);
        return matcher;
    }

    public static byte[] Order(string id, Side side, int quantity) => Encode(new NewOrder
    {
        Port = 1,
        Efid = Efid.From("PERF"),
        ClOrdId = ClOrdId.From(id),
        Series = 1,
        Side = side,
        Capacity = Capacity.Firm,
        Price = Price.Cents(100),
        Quantity = quantity,
    });

    public static byte[] Cancel(string id) =>
        Encode(new CancelOrder { Port = 1, Efid = Efid.From("PERF"), ClOrdId = ClOrdId.From(id) });

    private static byte[] Encode<T>(in T message) where T : unmanaged, ISbeMessage
    {
        var bytes = new byte[SbeWriter.LengthOf<T>()];
        new SbeWriter(bytes).Write(message);
        return bytes;
    }
}
