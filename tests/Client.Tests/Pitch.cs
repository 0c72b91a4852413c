using System.Text;
using Gavel.Protocol.Pitch;
using Price = Gavel.Protocol.Price;

namespace Gavel.Client.Tests;

/// <summary>Blocks of unit 1, about series 000001.</summary>
internal static class Pitch
{
    public const string Symbol = "000001";

    public static byte[] Block(uint sequence, params byte[][] messages)
    {
        var block = new PitchWriter(unit: 1) { Sequence = sequence };
        Array.ForEach(messages, message => block.Copy(message));
        return block.Block.ToArray();
    }

    public static byte[] Bytes<T>(T message) where T : unmanaged, IPitchMessage => new PitchWriter(0).Add(message).ToArray();

    public static byte[] Add(long id, char side, uint quantity, decimal price)
    {
        var add = new AddOrderLong { OrderId = id, Side = (byte)side, Quantity = quantity, Price = Price.Dollars(price) };
        PitchText.Write(Encoding.ASCII.GetBytes(Symbol), add.Symbol);
        return Bytes(add);
    }

    public static byte[] Execute(long id, uint quantity) =>
        Bytes(new OrderExecuted { OrderId = id, ExecutedQuantity = quantity });

    public static byte[] Modify(long id, uint quantity, decimal price, byte flags = 0) =>
        Bytes(new ModifyOrderLong { OrderId = id, Quantity = quantity, Price = Price.Dollars(price), ModifyFlags = flags });

    public static string Describe(Book? book) => $"{Describe(book!.Bids)} | {Describe(book.Asks)}".Trim();

    private static string Describe(IEnumerable<BookLevel> levels) => string.Join(
        ", ", levels.Select(level =>
            $"{level.Price:0.00} {string.Join(' ', level.Orders.Select(one => $"#{one.OrderId}:{one.Quantity}"))}"));
}
