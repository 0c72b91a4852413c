using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gavel.Gateway.Tests;

/// <summary>Sizes and offsets as the tables of Cboe's BOE version 3 specification give them.</summary>
public class LayoutTests
{
    [Theory]
    [InlineData(typeof(BoeHeader), 12,
        "StartOfMessage:0 MessageLength:2 MessageType:4 MatchingUnit:6 Reserved:7 SequenceNumber:8")]
    [InlineData(typeof(BoeLoginRequest), 32,
        "Header:0 SessionId:12 SessionSubId:16 Password:20 ReplayInstruction:30 NumberOfUnits:31")]
    [InlineData(typeof(BoePurgeNotification), 58,
        "Header:0 InFlight:12 TransactionTime:14 MassCancelID:22 CancelledOrderCount:42 SourceMatchingUnit:46 ClearingFirm:47 "
        + "RiskRoot:51 MassCancelLockout:57")]
    [InlineData(typeof(BoeCrossOrderCancelled), 48,
        "Header:0 InFlight:12 TransactionTime:14 CrossID:22 RoutingFirmID:42 CancelReason:46 AllocCnt:47")]
    [InlineData(typeof(BoeUnitSequence), 5, "UnitNumber:0 UnitSequence:1")]
    [InlineData(typeof(BoeLogoutRequest), 12, "Header:0")]
    [InlineData(typeof(BoeClientHeartbeat), 12, "Header:0")]
    [InlineData(typeof(BoeLoginResponse), 78,
        "Header:0 LoginResponseStatus:12 LoginResponseText:13 ClientSequence:73 NumberOfUnits:77")]
    [InlineData(typeof(BoeReplayComplete), 12, "Header:0")]
    [InlineData(typeof(BoeLogoutResponse), 73, "Header:0 LogoutReason:12 LogoutReasonText:13")]
    [InlineData(typeof(BoeServerHeartbeat), 12, "Header:0")]
    [InlineData(typeof(BoeNewOrder), 205,
        "Header:0 ClOrdID:12 Side:32 OrderQty:33 ClearingFirm:37 ClearingAccount:41 Price:45 ExecInst:53 OrdType:54 "
        + "TimeInForce:55 MinQty:56 MaxFloor:60 Symbol:64 Capacity:72 RoutingInst:73 Account:77 DisplayIndicator:93 "
        + "PreventMatch:94 ExpireTime:97 MaturityDate:105 StrikePrice:109 PutOrCall:117 OpenClose:118 CMTANumber:119 "
        + "TargetPartyID:123 SessionEligibility:127 AttributedQuote:128 DisplayRange:129 StopPx:133 RoutStrategy:141 "
        + "RouteDeliveryMethod:147 ExDestination:150 AuctionID:151 RoutingFirmID:159 CustomGroupID:163 "
        + "ClearingOptionalData:165 ClientIDAttr:181 FrequentTraderID:185 Compression:191 FloorDestination:192 "
        + "FloorRoutingInst:196 OrderOrigin:197 OrderRouterSubsidy:200 PriceType:201 Held:202 ScratchPad:203")]
    [InlineData(typeof(BoeNewOrderShort), 129,
        "Header:0 ClOrdID:12 Side:32 OrderQty:33 ClearingFirm:37 ClearingAccount:41 Price:45 ExecInst:53 OrdType:54 "
        + "TimeInForce:55 MinQty:56 MaxFloor:60 Symbol:64 Capacity:72 RoutingInst:73 Account:77 DisplayIndicator:93 "
        + "PreventMatch:94 OpenClose:97 CMTANumber:98 SessionEligibility:102 AttributedQuote:103 RoutStrategy:104 "
        + "ExDestination:110 AuctionID:111 CustomGroupID:119 FrequentTraderID:121 ScratchPad:127")]
    [InlineData(typeof(BoeNewOrderCross), 128,
        "Header:0 CrossID:12 CrossType:32 CrossPrioritization:33 Price:34 OrderQty:42 Symbol:46 MaturityDate:54 "
        + "StrikePrice:58 PutOrCall:66 ExecInst:67 AttributedQuote:68 TargetPartyID:69 PreventMatch:73 AutoMatch:76 "
        + "AutoMatchPrice:77 LastPriority:85 RoutingFirmID:86 ClientIDAttr:90 EquityTradePrice:94 EquityTradeSize:102 "
        + "EquityTradeVenue:106 EquityTransactTime:107 EquityBuyClearingFirm:115 EquitySellClearingFirm:119 Compression:123 "
        + "OrderRouterSubsidy:124 ScratchPad:125 AllocCnt:127")]
    [InlineData(typeof(BoeCrossAllocation), 77,
        "Side:0 AllocQty:1 ClOrdID:5 Capacity:25 OpenClose:26 GiveUpFirmID:27 Account:31 CMTANumber:47 ClearingAccount:51 "
        + "ClearingOptionalData:55 FrequentTraderID:71")]
    [InlineData(typeof(BoeCancelOrder), 42, "Header:0 OrigClOrdID:12 ClearingFirm:32 RoutingFirmID:36 ScratchPad:40")]
    [InlineData(typeof(BoeModifyOrder), 129,
        "Header:0 ClOrdID:12 OrigClOrdID:32 ClearingFirm:52 RoutingFirmID:56 OrderQty:60 Price:64 OrdType:72 MaxFloor:73 "
        + "StopPx:77 CancelOrigOnReject:85 Reserved:86 ScratchPad:127")]
    [InlineData(typeof(BoeOrderAcknowledgement), 105,
        "Header:0 InFlight:12 TransactionTime:14 ClOrdID:22 OrderID:42 Side:50 Price:51 Symbol:59 ClearingFirm:67 "
        + "LeavesQty:71 DisplayPrice:75 WorkingPrice:83 BaseLiquidityIndicator:91 SubLiquidityIndicator:92 RoutingFirmID:93 "
        + "RequestReceivedTime:97")]
    [InlineData(typeof(BoeCrossOrderAcknowledgment), 83,
        "Header:0 InFlight:12 TransactionTime:14 CrossID:22 AuctionID:42 Price:50 Symbol:58 OrderQty:66 RoutingFirmID:70 "
        + "RequestReceivedTime:74 AllocCnt:82")]
    [InlineData(typeof(BoeAcknowledgedAllocation), 37, "ClOrdID:0 OrderID:20 Side:28 AllocQty:29 GiveUpFirmID:33")]
    [InlineData(typeof(BoeOrderRejected), 111,
        "Header:0 InFlight:12 TransactionTime:14 ClOrdID:22 ClearingFirm:42 RoutingFirmID:46 OrderRejectReason:50 Text:51")]
    [InlineData(typeof(BoeCrossOrderRejected), 107,
        "Header:0 InFlight:12 TransactionTime:14 CrossID:22 RoutingFirmID:42 OrderRejectReason:46 Text:47")]
    [InlineData(typeof(BoeNewComplexInstrumentRejected), 107,
        "Header:0 InFlight:12 TransactionTime:14 ClOrdID:22 NoOfSecurities:42 OrderRejectReason:46 Text:47")]
    [InlineData(typeof(BoeOrderModified), 148,
        "Header:0 InFlight:12 TransactionTime:14 ClOrdID:22 OrigClOrdID:42 OrderID:62 ClearingFirm:70 RoutingFirmID:74 "
        + "Symbol:78 OrderQty:86 Price:90 OrdType:98 MaxFloor:99 StopPx:103 LeavesQty:111 DisplayPrice:115 WorkingPrice:123 "
        + "BaseLiquidityIndicator:131 SecondaryOrderID:132 RequestReceivedTime:140")]
    [InlineData(typeof(BoeModifyRejected), 131,
        "Header:0 InFlight:12 TransactionTime:14 ClOrdID:22 ClearingFirm:42 RoutingFirmID:46 OrigClOrdID:50 "
        + "ModifyRejectReason:70 Text:71")]
    [InlineData(typeof(BoeOrderRestated), 120,
        "Header:0 InFlight:12 TransactionTime:14 ClOrdID:22 OrderID:42 ClearingFirm:50 RoutingFirmID:54 Symbol:58 "
        + "OrderRestatementReason:66 OrderQty:67 Price:71 LeavesQty:79 DisplayPrice:83 WorkingPrice:91 "
        + "BaseLiquidityIndicator:99 SecondaryOrderID:100 LastShares:108 LastPx:112")]
    [InlineData(typeof(BoeOrderCancelled), 68,
        "Header:0 InFlight:12 TransactionTime:14 ClOrdID:22 CancelReason:42 CancelSubReason:43 ClearingFirm:44 "
        + "RoutingFirmID:48 Symbol:52 RequestReceivedTime:60")]
    [InlineData(typeof(BoeCancelRejected), 111,
        "Header:0 InFlight:12 TransactionTime:14 ClOrdID:22 ClearingFirm:42 RoutingFirmID:46 CancelRejectReason:50 Text:51")]
    [InlineData(typeof(BoeOrderExecution), 128,
        "Header:0 InFlight:12 TransactionTime:14 ClOrdID:22 ExecID:42 LastShares:50 LastPx:54 LeavesQty:62 "
        + "BaseLiquidityIndicator:66 SubLiquidityIndicator:67 ContraBroker:68 Side:72 Symbol:73 ContraTrader:81 "
        + "ClearingFirm:85 ContraCapacity:89 FeeCode:90 MarketingFeeCode:92 RoutingFirmID:94 CrossExclusionIndicator:98 "
        + "TradeDate:99 MultilegReportingType:103 SecondaryExecID:104 PriceType:112 TradeThroughAlertType:113 "
        + "SenderLocationID:114 FloorTraderAcronym:115 FloorTradeTime:118 ExDestination:126 EquityExDestination:127")]
    [InlineData(typeof(BoeQuoteUpdateRejected), 39,
        "Header:0 InFlight:12 TransactionTime:14 QuoteUpdateID:22 QuoteRejectReason:38")]
    [InlineData(typeof(BoeResetRiskAcknowledgement), 39,
        "Header:0 InFlight:12 RiskStatusID:14 RiskResetResult:30 RequestReceivedTime:31")]
    [InlineData(typeof(BoeMassCancelRejected), 103,
        "Header:0 InFlight:12 TransactionTime:14 MassCancelID:22 MassCancelRejectReason:42 Text:43")]
    [InlineData(typeof(BoePurgeRejected), 103,
        "Header:0 InFlight:12 TransactionTime:14 MassCancelID:22 PurgeRejectReason:42 Text:43")]
    [InlineData(typeof(BoeQuoteUpdate), 72,
        "Header:0 QuoteUpdateID:12 ClearingFirm:28 ClearingAccount:32 CMTANumber:36 Account:40 CustomGroupID:56 "
        + "SendTime:58 PostingInstruction:66 SessionEligibility:67 SizeModifier:68 ScratchPad:69 QuoteCnt:71")]
    [InlineData(typeof(BoeQuote), 22,
        "QuoteSymbol:0 Side:6 OpenClose:7 Price:8 OrderQty:16 ScratchPad:20")]
    [InlineData(typeof(BoeQuoteUpdateShort), 52,
        "Header:0 QuoteUpdateID:12 ClearingFirm:28 ClearingAccount:32 CustomGroupID:36 SendTime:38 PostingInstruction:46 "
        + "SessionEligibility:47 SizeModifier:48 ScratchPad:49 QuoteCnt:51")]
    [InlineData(typeof(BoeQuoteShort), 16,
        "QuoteSymbol:0 Side:6 OpenClose:7 Price:8 OrderQty:12 ScratchPad:14")]
    [InlineData(typeof(BoeQuoteUpdateAcknowledgement), 47,
        "Header:0 InFlight:12 TransactionTime:14 QuoteUpdateID:22 RequestReceivedTime:38 QuoteCnt:46")]
    [InlineData(typeof(BoeAcknowledgedQuote), 11,
        "OrderID:0 QuoteResult:8 SubLiquidityIndicator:9 QuoteRejectSubReason:10")]
    [InlineData(typeof(BoeQuoteCancelled), 55,
        "Header:0 InFlight:12 TransactionTime:14 QuoteUpdateID:22 OrderID:38 QuoteSymbol:46 Side:52 CancelReason:53 "
        + "CancelSubReason:54")]
    [InlineData(typeof(BoeQuoteExecution), 96,
        "Header:0 InFlight:12 TransactionTime:14 QuoteUpdateID:22 OrderID:38 ExecID:46 QuoteSymbol:54 ClearingFirm:60 "
        + "LastShares:64 LastPx:68 LeavesQty:76 ContraTrader:80 ContraCapacity:84 Side:85 BaseLiquidityIndicator:86 "
        + "SubLiquidityIndicator:87 FeeCode:88 MarketingFeeCode:90 TradeDate:92")]
    [InlineData(typeof(BoeQuoteRestated), 66,
        "Header:0 InFlight:12 TransactionTime:14 QuoteUpdateID:22 OrderID:38 LeavesQty:46 WorkingPrice:50 QuoteSymbol:58 "
        + "Side:64 RestatementReason:65")]
    [InlineData(typeof(BoeResetRisk), 51,
        "Header:0 RiskStatusID:12 RiskReset:28 ClearingFirm:36 RiskRoot:40 TargetMatchingUnit:46 CustomGroupID:47 "
        + "ScratchPad:49")]
    [InlineData(typeof(BoeMassCancelOrder), 64,
        "Header:0 MassCancelID:12 ClearingFirm:32 RoutingFirmID:36 RiskRoot:40 MassCancelInst:46 SendTime:54 "
        + "ScratchPad:62")]
    [InlineData(typeof(BoePurgeOrders), 65,
        "Header:0 MassCancelID:12 ClearingFirm:32 RoutingFirmID:36 RiskRoot:40 MassCancelInst:46 SendTime:54 "
        + "ScratchPad:62 CustomGroupIDCnt:64")]
    [InlineData(typeof(BoePurgeOrdersV2), 66,
        "Header:0 MassCancelID:12 ClearingFirm:32 RoutingFirmID:36 RiskRoot:40 MassCancelInst:46 SendTime:54 "
        + "TargetMatchingUnit:62 ScratchPad:63 CustomGroupIDCnt:65")]
    [InlineData(typeof(BoeMassCancelAcknowledgment), 54,
        "Header:0 InFlight:12 TransactionTime:14 MassCancelID:22 CancelledOrderCount:42 RequestReceivedTime:46")]
    [InlineData(typeof(BoePurgeAcknowledgement), 55,
        "Header:0 InFlight:12 TransactionTime:14 MassCancelID:22 CancelledOrderCount:42 SourceMatchingUnit:46 "
        + "RequestReceivedTime:47")]
    [InlineData(typeof(BoeDoneForDay), 58,
        "Header:0 InFlight:12 TransactionTime:14 ClOrdID:22 ClearingFirm:42 RoutingFirmID:46 Symbol:50")]
    [InlineData(typeof(BoeCarriedRestatement), 252,
        "Header:0 InFlight:12 TransactionTime:14 ClOrdID:22 OrderID:42 Side:50 Price:51 ExecInst:59 OrdType:60 "
        + "TimeInForce:61 MinQty:62 Symbol:66 Capacity:74 Account:75 ClearingFirm:91 ClearingAccount:95 DisplayIndicator:99 "
        + "MaxFloor:100 OrderQty:104 PreventMatch:108 MaturityDate:111 StrikePrice:115 PutOrCall:123 OpenClose:124 "
        + "LeavesQty:125 DisplayPrice:129 WorkingPrice:137 ExpireTime:145 AttributedQuote:153 StopPx:154 RoutingInst:162 "
        + "RoutStrategy:166 RouteDeliveryMethod:172 ExDestination:175 TargetPartyID:176 AuctionID:180 CMTANumber:188 "
        + "RoutingFirmID:192 ClearingOptionalData:196 CumQty:212 DrillThruProtection:216 EquityPartyId:224 ClientIDAttr:228 "
        + "FrequentTraderID:232 SessionEligibility:238 ComboOrder:239 Compression:240 FloorDestination:241 "
        + "FloorRoutingInst:245 OrderOrigin:246 PriceType:249 StrategyID:250 Held:251")]
    [InlineData(typeof(BoeTradeCancelCorrect), 134,
        "Header:0 InFlight:12 TransactionTime:14 ClOrdID:22 OrderID:42 ExecRefID:50 Side:58 BaseLiquidityIndicator:59 "
        + "SubLiquidityIndicator:60 ClearingFirm:61 ClearingAccount:65 LastShares:69 LastPx:73 CorrectedPrice:81 "
        + "CorrectedSize:89 OrigTime:93 Symbol:101 MaturityDate:109 StrikePrice:113 PutOrCall:121 Capacity:122 "
        + "OpenClose:123 MarketingFeeCode:124 TargetPartyID:126 CMTANumber:130")]
    [InlineData(typeof(BoeNewComplexInstrument), 39,
        "Header:0 ClOrdID:12 ClearingFirm:32 ScratchPad:36 LegCnt:38")]
    [InlineData(typeof(BoeLeg), 27,
        "Symbol:0 MaturityDate:8 StrikePrice:12 CFICode:20 RatioQty:22 Side:26")]
    [InlineData(typeof(BoeNewComplexInstrumentAccepted), 55,
        "Header:0 InFlight:12 TransactionTime:14 ClOrdID:22 Symbol:42 NoOfSecurities:50 LegCnt:54")]
    [InlineData(typeof(BoeNewComplexOrderV2), 204,
        "Header:0 ClOrdID:12 Side:32 OrderQty:33 ClearingFirm:37 ClearingAccount:41 Price:45 ExecInst:53 OrdType:54 "
        + "TimeInForce:55 Symbol:56 Capacity:64 RoutingInst:65 Account:69 PreventMatch:85 ExpireTime:88 CMTANumber:96 "
        + "TargetPartyID:100 AttributedQuote:104 AuctionID:105 RoutingFirmID:113 DrillThruProtection:117 "
        + "UseDrillThruOverride:125 CustomGroupID:126 EquityPartyId:128 ClearingOptionalData:132 ClientIDAttr:148 "
        + "FrequentTraderID:152 SessionEligibility:158 MaxFloor:159 DisplayRange:163 ComboOrder:167 Compression:168 "
        + "EquityExDestination:169 EquityLegShortSell:170 FloorDestination:171 FloorRoutingInst:175 OrderOrigin:176 "
        + "OrderRouterSubsidy:179 PriceType:180 StrategyID:181 TiedHedge:182 Held:183 CrossInitiator:184 "
        + "CrossOnBehalfOfID:188 StopPx:192 StopPxType:200 ScratchPad:201 LegCnt:203")]
    [InlineData(typeof(BoeNewComplexOrderShort), 133,
        "Header:0 ClOrdID:12 Side:32 OrderQty:33 ClearingFirm:37 ClearingAccount:41 Price:45 ExecInst:53 OrdType:54 "
        + "TimeInForce:55 Symbol:56 Capacity:64 RoutingInst:65 Account:69 PreventMatch:85 CMTANumber:88 TargetPartyID:92 "
        + "AuctionID:96 RoutingFirmID:104 CustomGroupID:108 EquityPartyId:110 FrequentTraderID:114 SessionEligibility:120 "
        + "MaxFloor:121 FloorDestination:125 FloorRoutingInst:129 ScratchPad:130 LegCnt:132")]
    [InlineData(typeof(BoeNewOrderCrossMultileg), 133,
        "Header:0 CrossID:12 CrossType:32 CrossPrioritization:33 Price:34 OrderQty:42 Symbol:46 AttributedQuote:54 "
        + "TargetPartyID:55 PreventMatch:59 AutoMatch:62 AutoMatchPrice:63 LastPriority:71 RoutingFirmID:72 ClientIDAttr:76 "
        + "EquityTradePrice:80 EquityTradeSize:88 EquityTradeVenue:92 EquityTransactTime:93 EquityBuyClearingFirm:101 "
        + "EquitySellClearingFirm:105 DrillThruProtection:109 UseDrillThruOverride:117 EquityExDestination:118 "
        + "Compression:119 OrderRouterSubsidy:120 CrossInitiator:121 CrossOnBehalfOfID:125 ScratchPad:129 AllocCnt:131 "
        + "AllocLegCnt:132")]
    [InlineData(typeof(BoeMultilegAllocation), 81,
        "Side:0 AllocQty:1 ClOrdID:5 Capacity:25 GiveUpFirmID:26 Account:30 CMTANumber:46 ClearingAccount:50 "
        + "ClearingOptionalData:54 EquityPartyId:70 EquityLegShortSell:74 FrequentTraderID:75")]
    public void Every_field_lies_where_the_specification_puts_it(Type layout, int size, string offsets)
    {
        var fields = layout.GetFields().Select(field => $"{field.Name}:{Marshal.OffsetOf(layout, field.Name)}");

        Assert.Equal(offsets, string.Join(' ', fields));
        Assert.Equal(size, RuntimeHelpers.SizeOf(layout.TypeHandle));
    }
}
