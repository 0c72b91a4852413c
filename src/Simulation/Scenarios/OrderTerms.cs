using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>Reads an order's type and instructions from its line.</summary>
internal static class OrderTerms
{
    public static OrderType TypeOf(bool hasLimit, bool hasStop) =>
        hasStop ? (hasLimit ? OrderType.StopLimit : OrderType.Stop) : (hasLimit ? OrderType.Limit : OrderType.Market);

    public static (Price? Price, StopTrigger Trigger) Stop(this JsonFields line)
    {
        var stop = line.OptionalPrice("stop");
        if (!line.Asks("trigger"))
            return (stop, StopTrigger.SbboOrTrade);
        if (stop is not null)
            throw line.Error("trigger", "an order has \"stop\" or \"trigger\", and not both");

        var fields = line.Object("trigger");
        var (above, below) = (fields.OptionalPrice("above"), fields.OptionalPrice("below"));
        fields.RefuseUnknownKeys();
        return (above, below) switch
        {
            (not null, null) => (above, StopTrigger.UnderlyingAbove),
            (null, not null) => (below, StopTrigger.UnderlyingBelow),
            _ => throw line.Error("trigger", "expected one of \"above\" and \"below\""),
        };
    }

    /// <summary>A complex order asks for its auction, while a simple one may only opt out of SUM.</summary>
    public static Instructions InstructionsIn(this JsonFields line, ScenarioSeries series)
    {
        if (!series.IsComplex)
            line.Refuse("only a complex order takes it", "coa", "trigger", "complexOnly", "drillBuffer");
        var (sum, coa) = (line.Bool("sum", byDefault: true), line.Bool("coa"));
        return (line.Bool("postOnly") ? Instructions.PostOnly : default)
            | (line.Bool("iso") ? Instructions.IntermarketSweep : default)
            | (line.Bool("sloo") ? Instructions.SettlementLiquidity : default)
            | (line.Bool("aon") ? Instructions.AllOrNone : default)
            | ((series.IsComplex ? coa : sum) ? Instructions.Expose : default)
            | (line.Bool("quotingPort") ? Instructions.QuotingPort : default)
            | (line.Bool("complexOnly") ? Instructions.ComplexOnly : default)
            | (line.Asks("drillBuffer") ? Instructions.OwnDrillBuffer : default);
    }

    public static int DrillBufferCents(this JsonFields line) =>
        (line.OptionalPrice("drillBuffer") ?? Price.Zero) is var buffer && TickTable.PennyAll.Allows(buffer)
            ? int.CreateSaturating(buffer.WholeCents)
            : throw line.Expected("drillBuffer", "whole cents, such as 0.25");

    /// <summary>Whether a <see cref="NewFlexOrder"/> can say all that this order does.</summary>
    public static bool FitsFlexAuction(in NewOrder order) =>
        order is { Type: OrderType.Limit, TimeInForce: TimeInForce.Day or TimeInForce.ImmediateOrCancel }
        && order is { MinQuantity: 0, MaxFloor: 0, DisplayRange: 0, ExpireNs: 0 }
        && (order.Instructions & ~Instructions.Expose) == 0;
}
