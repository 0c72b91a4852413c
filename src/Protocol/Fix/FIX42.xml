<?xml version="1.0" encoding="UTF-8"?>
<!--
  Gavel's FIX dialect, as a QuickFIX data dictionary: only the messages and tags that Gavel reads or writes.
  NoContraBrokers always has one entry. It is declared as plain fields, so that an engine needs no group class to read a fill.
-->
<fix type="FIX" major="4" minor="2" servicepack="0">
  <header>
    <field name="BeginString" required="Y"/>
    <field name="BodyLength" required="Y"/>
    <field name="MsgType" required="Y"/>
    <field name="SenderCompID" required="Y"/>
    <field name="TargetCompID" required="Y"/>
    <field name="MsgSeqNum" required="Y"/>
    <field name="SendingTime" required="Y"/>
    <field name="SenderSubID" required="N"/>
    <field name="TargetSubID" required="N"/>
    <field name="PossDupFlag" required="N"/>
    <field name="PossResend" required="N"/>
    <field name="OrigSendingTime" required="N"/>
    <field name="OnBehalfOfCompID" required="N"/>
    <field name="OnBehalfOfSubID" required="N"/>
    <field name="DeliverToCompID" required="N"/>
    <field name="DeliverToSubID" required="N"/>
  </header>
  <trailer>
    <field name="CheckSum" required="Y"/>
  </trailer>
  <messages>
    <message name="Heartbeat" msgtype="0" msgcat="admin">
      <field name="TestReqID" required="N"/>
    </message>
    <message name="TestRequest" msgtype="1" msgcat="admin">
      <field name="TestReqID" required="Y"/>
    </message>
    <message name="ResendRequest" msgtype="2" msgcat="admin">
      <field name="BeginSeqNo" required="Y"/>
      <field name="EndSeqNo" required="Y"/>
    </message>
    <message name="Reject" msgtype="3" msgcat="admin">
      <field name="RefSeqNum" required="N"/>
      <field name="RefTagID" required="N"/>
      <field name="RefMsgType" required="N"/>
      <field name="SessionRejectReason" required="N"/>
      <field name="Text" required="N"/>
    </message>
    <message name="SequenceReset" msgtype="4" msgcat="admin">
      <field name="GapFillFlag" required="N"/>
      <field name="NewSeqNo" required="Y"/>
    </message>
    <message name="Logout" msgtype="5" msgcat="admin">
      <field name="Text" required="N"/>
    </message>
    <message name="Logon" msgtype="A" msgcat="admin">
      <field name="EncryptMethod" required="N"/>
      <field name="HeartBtInt" required="Y"/>
      <field name="ResetSeqNumFlag" required="N"/>
      <field name="Username" required="N"/>
      <field name="Password" required="N"/>
    </message>
    <message name="NewOrderSingle" msgtype="D" msgcat="app">
      <field name="ClOrdID" required="Y"/>
      <field name="HandlInst" required="N"/>
      <field name="TransactTime" required="N"/>
      <component name="Series" required="N"/>
      <component name="OrderTerms" required="N"/>
      <component name="Clearing" required="N"/>
      <field name="RiskReset" required="N"/>
      <field name="RouteDeliveryMethod" required="N"/>
      <field name="RoutStrategy" required="N"/>
      <field name="ExDestination" required="N"/>
      <field name="FLEXHedgeExecInst" required="N"/>
      <field name="FLEXPreFacilPrice" required="N"/>
      <field name="Delta" required="N"/>
      <field name="ReferencePrice" required="N"/>
    </message>
    <message name="OrderCancelRequest" msgtype="F" msgcat="app">
      <field name="ClOrdID" required="N"/>
      <field name="OrigClOrdID" required="N"/>
      <field name="OrderID" required="N"/>
      <field name="TransactTime" required="N"/>
      <field name="Side" required="N"/>
      <field name="OrderQty" required="N"/>
      <field name="OpenClose" required="N"/>
      <component name="Series" required="N"/>
      <field name="MassCancelInst" required="N"/>
      <field name="MassCancelID" required="N"/>
      <field name="RiskReset" required="N"/>
      <field name="RoutingFirmID" required="N"/>
      <field name="MatchingUnit" required="N"/>
      <group name="CustomGroupIDCnt" required="N">
        <field name="CustomGroupID" required="N"/>
      </group>
    </message>
    <message name="OrderCancelReplaceRequest" msgtype="G" msgcat="app">
      <field name="ClOrdID" required="Y"/>
      <field name="OrigClOrdID" required="Y"/>
      <field name="OrderID" required="N"/>
      <field name="HandlInst" required="N"/>
      <field name="TransactTime" required="N"/>
      <component name="Series" required="N"/>
      <component name="OrderTerms" required="N"/>
      <component name="Clearing" required="N"/>
      <field name="CancelOrigOnReject" required="N"/>
    </message>
    <message name="NewOrderCross" msgtype="s" msgcat="app">
      <component name="Series" required="N"/>
      <component name="Cross" required="Y"/>
    </message>
    <message name="SecurityDefinitionRequest" msgtype="c" msgcat="app">
      <field name="ClOrdID" required="Y"/>
      <field name="TransactTime" required="N"/>
      <component name="Series" required="N"/>
      <component name="Legs" required="N"/>
    </message>
    <message name="NewOrderMultileg" msgtype="AB" msgcat="app">
      <field name="ClOrdID" required="Y"/>
      <field name="HandlInst" required="N"/>
      <field name="TransactTime" required="N"/>
      <field name="Symbol" required="N"/>
      <field name="SecurityType" required="N"/>
      <field name="PriceType" required="N"/>
      <component name="OrderTerms" required="N"/>
      <component name="Clearing" required="N"/>
      <field name="RiskReset" required="N"/>
      <field name="FLEXHedgeExecInst" required="N"/>
      <field name="FLEXPreFacilPrice" required="N"/>
      <field name="ReferencePrice" required="N"/>
      <component name="Legs" required="N"/>
    </message>
    <message name="NewOrderCrossMultileg" msgtype="As" msgcat="app">
      <field name="Symbol" required="N"/>
      <field name="SecurityType" required="N"/>
      <field name="PriceType" required="N"/>
      <component name="Cross" required="Y"/>
      <component name="Legs" required="N"/>
    </message>
    <message name="ExecutionReport" msgtype="8" msgcat="app">
      <field name="OrderID" required="Y"/>
      <field name="ExecID" required="Y"/>
      <field name="ExecTransType" required="N"/>
      <field name="ExecType" required="Y"/>
      <field name="OrdStatus" required="Y"/>
      <field name="ClOrdID" required="N"/>
      <field name="OrigClOrdID" required="N"/>
      <field name="ExecRefID" required="N"/>
      <field name="SecurityID" required="N"/>
      <component name="Series" required="N"/>
      <component name="OrderTerms" required="N"/>
      <component name="Clearing" required="N"/>
      <field name="CumQty" required="Y"/>
      <field name="LeavesQty" required="Y"/>
      <field name="AvgPx" required="Y"/>
      <field name="LastPx" required="N"/>
      <field name="LastShares" required="N"/>
      <field name="TransactTime" required="N"/>
      <field name="TradeDate" required="N"/>
      <field name="Text" required="N"/>
      <field name="SubreasonText" required="N"/>
      <field name="OrdRejReason" required="N"/>
      <field name="ExecRestatementReason" required="N"/>
      <field name="SecurityResponseType" required="N"/>
      <field name="NoContraBrokers" required="N"/>
      <field name="ContraBroker" required="N"/>
      <field name="ContraTrader" required="N"/>
      <field name="ContraCapacity" required="N"/>
      <field name="TradeLiquidityIndicator" required="N"/>
      <field name="WorkingPrice" required="N"/>
      <field name="MultilegReportingType" required="N"/>
      <field name="SecondaryExecID" required="N"/>
      <field name="LegRefID" required="N"/>
      <field name="CrossID" required="N"/>
      <field name="CrossType" required="N"/>
      <field name="CrossPrioritization" required="N"/>
      <field name="MassCancelID" required="N"/>
      <field name="CancelledOrderCount" required="N"/>
      <field name="RiskReset" required="N"/>
      <field name="MatchingUnit" required="N"/>
    </message>
    <message name="OrderCancelReject" msgtype="9" msgcat="app">
      <field name="OrderID" required="Y"/>
      <field name="ClOrdID" required="Y"/>
      <field name="OrigClOrdID" required="Y"/>
      <field name="OrdStatus" required="Y"/>
      <field name="CxlRejResponseTo" required="Y"/>
      <field name="CxlRejReason" required="N"/>
      <field name="Text" required="N"/>
      <field name="TransactTime" required="N"/>
      <field name="MassCancelID" required="N"/>
    </message>
    <message name="SecurityDefinition" msgtype="d" msgcat="app">
      <field name="ClOrdID" required="N"/>
      <field name="SecurityResponseType" required="Y"/>
      <field name="Symbol" required="N"/>
      <field name="SecurityType" required="N"/>
      <field name="NoOfSecurities" required="N"/>
      <field name="Text" required="N"/>
      <field name="TransactTime" required="N"/>
      <component name="Legs" required="N"/>
    </message>
    <message name="TradeCancelCorrect" msgtype="UCC" msgcat="app">
      <field name="OrderID" required="Y"/>
      <field name="ExecID" required="Y"/>
      <field name="ExecTransType" required="Y"/>
      <field name="ExecRefID" required="Y"/>
      <field name="ClOrdID" required="N"/>
      <field name="SecurityID" required="N"/>
      <field name="Symbol" required="N"/>
      <field name="SecurityType" required="N"/>
      <field name="MaturityMonthYear" required="N"/>
      <field name="MaturityDay" required="N"/>
      <field name="PutOrCall" required="N"/>
      <field name="StrikePrice" required="N"/>
      <field name="Side" required="N"/>
      <field name="Capacity" required="N"/>
      <field name="LastPx" required="N"/>
      <field name="LastShares" required="N"/>
      <field name="OrigTime" required="N"/>
      <field name="TransactTime" required="N"/>
      <field name="TradeLiquidityIndicator" required="N"/>
    </message>
    <message name="BusinessMessageReject" msgtype="j" msgcat="app">
      <field name="RefSeqNum" required="N"/>
      <field name="RefMsgType" required="Y"/>
      <field name="BusinessRejectReason" required="Y"/>
      <field name="Text" required="N"/>
    </message>
  </messages>
  <components>
    <component name="Series">
      <field name="Symbol" required="N"/>
      <field name="SecurityType" required="N"/>
      <field name="MaturityMonthYear" required="N"/>
      <field name="MaturityDay" required="N"/>
      <field name="MaturityDate" required="N"/>
      <field name="PutOrCall" required="N"/>
      <field name="CFICode" required="N"/>
      <field name="StrikePrice" required="N"/>
      <field name="PriceType" required="N"/>
    </component>
    <component name="Clearing">
      <field name="Account" required="N"/>
      <field name="CMTANumber" required="N"/>
      <field name="ClearingAccount" required="N"/>
      <field name="ClearingOptionalData" required="N"/>
      <field name="FrequentTraderID" required="N"/>
    </component>
    <component name="OrderTerms">
      <field name="Side" required="N"/>
      <field name="OrderQty" required="N"/>
      <field name="OrdType" required="N"/>
      <field name="Price" required="N"/>
      <field name="StopPx" required="N"/>
      <field name="StopPxType" required="N"/>
      <field name="TimeInForce" required="N"/>
      <field name="ExpireTime" required="N"/>
      <field name="Capacity" required="N"/>
      <field name="OpenClose" required="N"/>
      <field name="ExecInst" required="N"/>
      <field name="MinQty" required="N"/>
      <field name="MaxFloor" required="N"/>
      <field name="DisplayRange" required="N"/>
      <field name="RoutingInst" required="N"/>
      <field name="DisplayIndicator" required="N"/>
      <field name="PreventMatch" required="N"/>
      <field name="TargetPartyID" required="N"/>
      <field name="SessionEligibility" required="N"/>
      <field name="CustomGroupID" required="N"/>
      <field name="AuctionID" required="N"/>
      <field name="DrillThruProtection" required="N"/>
      <field name="FLEXAuctionDuration" required="N"/>
      <field name="RoutingFirmID" required="N"/>
      <field name="ClientID" required="N"/>
      <field name="AttributedQuote" required="N"/>
    </component>
    <component name="Legs">
      <group name="NoLegs" required="N">
        <field name="LegRefID" required="N"/>
        <field name="LegSymbol" required="N"/>
        <field name="LegCFICode" required="N"/>
        <field name="LegSecurityType" required="N"/>
        <field name="LegMaturityDate" required="N"/>
        <field name="LegStrikePrice" required="N"/>
        <field name="LegRatioQty" required="N"/>
        <field name="LegSide" required="N"/>
        <field name="LegPositionEffect" required="N"/>
        <field name="LegPrice" required="N"/>
        <field name="LegDelta" required="N"/>
      </group>
    </component>
    <component name="Cross">
      <field name="CrossID" required="Y"/>
      <field name="CrossType" required="N"/>
      <field name="CrossPrioritization" required="N"/>
      <field name="OrderQty" required="Y"/>
      <field name="Price" required="Y"/>
      <field name="OrdType" required="N"/>
      <field name="ExecInst" required="N"/>
      <field name="TransactTime" required="N"/>
      <field name="PreventMatch" required="N"/>
      <field name="AutoMatch" required="N"/>
      <field name="AutoMatchPrice" required="N"/>
      <field name="LastPriority" required="N"/>
      <field name="RoutingFirmID" required="N"/>
      <field name="DrillThruProtection" required="N"/>
      <field name="FLEXAuctionDuration" required="N"/>
      <field name="FLEXHedgeExecInst" required="N"/>
      <field name="ReferencePrice" required="N"/>
      <group name="NoSides" required="Y">
        <field name="Side" required="Y"/>
        <field name="AttributedQuote" required="N"/>
        <field name="ClientID" required="N"/>
        <field name="TargetPartyID" required="N"/>
        <field name="PreventMatch" required="N"/>
        <group name="NoAllocs" required="Y">
          <field name="AllocQty" required="Y"/>
          <field name="ClOrdID" required="Y"/>
          <field name="Capacity" required="N"/>
          <field name="OpenClose" required="N"/>
          <field name="GiveUpFirmID" required="N"/>
          <field name="Account" required="N"/>
          <field name="CMTANumber" required="N"/>
          <field name="ClearingAccount" required="N"/>
          <field name="ClearingOptionalData" required="N"/>
          <field name="FrequentTraderID" required="N"/>
        </group>
      </group>
    </component>
  </components>
  <fields>
    <field number="1" name="Account" type="STRING"/>
    <field number="6" name="AvgPx" type="PRICE"/>
    <field number="7" name="BeginSeqNo" type="INT"/>
    <field number="8" name="BeginString" type="STRING"/>
    <field number="9" name="BodyLength" type="INT"/>
    <field number="10" name="CheckSum" type="STRING"/>
    <field number="11" name="ClOrdID" type="STRING"/>
    <field number="14" name="CumQty" type="QTY"/>
    <field number="16" name="EndSeqNo" type="INT"/>
    <field number="17" name="ExecID" type="STRING"/>
    <field number="18" name="ExecInst" type="STRING"/>
    <field number="19" name="ExecRefID" type="STRING"/>
    <field number="20" name="ExecTransType" type="CHAR">
      <value enum="0" description="NEW"/>
      <value enum="1" description="CANCEL"/>
      <value enum="2" description="CORRECT"/>
      <value enum="3" description="STATUS"/>
    </field>
    <field number="21" name="HandlInst" type="CHAR"/>
    <field number="31" name="LastPx" type="PRICE"/>
    <field number="32" name="LastShares" type="QTY"/>
    <field number="34" name="MsgSeqNum" type="INT"/>
    <field number="35" name="MsgType" type="STRING">
      <value enum="0" description="HEARTBEAT"/>
      <value enum="1" description="TEST_REQUEST"/>
      <value enum="2" description="RESEND_REQUEST"/>
      <value enum="3" description="REJECT"/>
      <value enum="4" description="SEQUENCE_RESET"/>
      <value enum="5" description="LOGOUT"/>
      <value enum="A" description="LOGON"/>
      <value enum="D" description="NEW_ORDER_SINGLE"/>
      <value enum="F" description="ORDER_CANCEL_REQUEST"/>
      <value enum="G" description="ORDER_CANCEL_REPLACE_REQUEST"/>
      <value enum="s" description="NEW_ORDER_CROSS"/>
      <value enum="c" description="SECURITY_DEFINITION_REQUEST"/>
      <value enum="AB" description="NEW_ORDER_MULTILEG"/>
      <value enum="As" description="NEW_ORDER_CROSS_MULTILEG"/>
      <value enum="8" description="EXECUTION_REPORT"/>
      <value enum="9" description="ORDER_CANCEL_REJECT"/>
      <value enum="d" description="SECURITY_DEFINITION"/>
      <value enum="UCC" description="TRADE_CANCEL_CORRECT"/>
      <value enum="j" description="BUSINESS_MESSAGE_REJECT"/>
    </field>
    <field number="36" name="NewSeqNo" type="INT"/>
    <field number="37" name="OrderID" type="STRING"/>
    <field number="38" name="OrderQty" type="QTY"/>
    <field number="39" name="OrdStatus" type="CHAR">
      <value enum="0" description="NEW"/>
      <value enum="1" description="PARTIALLY_FILLED"/>
      <value enum="2" description="FILLED"/>
      <value enum="3" description="DONE_FOR_DAY"/>
      <value enum="4" description="CANCELED"/>
      <value enum="5" description="REPLACED"/>
      <value enum="8" description="REJECTED"/>
      <value enum="B" description="CALCULATED"/>
    </field>
    <field number="40" name="OrdType" type="CHAR"/>
    <field number="41" name="OrigClOrdID" type="STRING"/>
    <field number="42" name="OrigTime" type="UTCTIMESTAMP"/>
    <field number="43" name="PossDupFlag" type="BOOLEAN"/>
    <field number="44" name="Price" type="PRICE"/>
    <field number="45" name="RefSeqNum" type="INT"/>
    <field number="47" name="Capacity" type="CHAR"/>
    <field number="48" name="SecurityID" type="STRING"/>
    <field number="49" name="SenderCompID" type="STRING"/>
    <field number="50" name="SenderSubID" type="STRING"/>
    <field number="52" name="SendingTime" type="UTCTIMESTAMP"/>
    <field number="54" name="Side" type="CHAR"/>
    <field number="55" name="Symbol" type="STRING"/>
    <field number="56" name="TargetCompID" type="STRING"/>
    <field number="57" name="TargetSubID" type="STRING"/>
    <field number="58" name="Text" type="STRING"/>
    <field number="59" name="TimeInForce" type="CHAR"/>
    <field number="60" name="TransactTime" type="UTCTIMESTAMP"/>
    <field number="75" name="TradeDate" type="LOCALMKTDATE"/>
    <field number="77" name="OpenClose" type="CHAR"/>
    <field number="78" name="NoAllocs" type="INT"/>
    <field number="80" name="AllocQty" type="QTY"/>
    <field number="97" name="PossResend" type="BOOLEAN"/>
    <field number="98" name="EncryptMethod" type="INT"/>
    <field number="99" name="StopPx" type="PRICE"/>
    <field number="100" name="ExDestination" type="STRING"/>
    <field number="102" name="CxlRejReason" type="INT">
      <value enum="0" description="TOO_LATE"/>
      <value enum="1" description="UNKNOWN_ORDER"/>
      <value enum="2" description="OTHER"/>
    </field>
    <field number="103" name="OrdRejReason" type="INT">
      <value enum="0" description="OTHER"/>
      <value enum="1" description="UNKNOWN_SYMBOL"/>
      <value enum="2" description="CLOSED"/>
      <value enum="3" description="OVER_LIMIT"/>
      <value enum="5" description="UNKNOWN_ORDER"/>
      <value enum="6" description="DUPLICATE"/>
      <value enum="8" description="STALE"/>
    </field>
    <field number="108" name="HeartBtInt" type="INT"/>
    <field number="109" name="ClientID" type="STRING"/>
    <field number="110" name="MinQty" type="QTY"/>
    <field number="111" name="MaxFloor" type="QTY"/>
    <field number="112" name="TestReqID" type="STRING"/>
    <field number="115" name="OnBehalfOfCompID" type="STRING"/>
    <field number="116" name="OnBehalfOfSubID" type="STRING"/>
    <field number="122" name="OrigSendingTime" type="UTCTIMESTAMP"/>
    <field number="123" name="GapFillFlag" type="BOOLEAN"/>
    <field number="126" name="ExpireTime" type="UTCTIMESTAMP"/>
    <field number="128" name="DeliverToCompID" type="STRING"/>
    <field number="129" name="DeliverToSubID" type="STRING"/>
    <field number="141" name="ResetSeqNumFlag" type="BOOLEAN"/>
    <field number="150" name="ExecType" type="CHAR">
      <value enum="0" description="NEW"/>
      <value enum="1" description="PARTIAL_FILL"/>
      <value enum="2" description="FILL"/>
      <value enum="3" description="DONE_FOR_DAY"/>
      <value enum="4" description="CANCELED"/>
      <value enum="5" description="REPLACED"/>
      <value enum="8" description="REJECTED"/>
      <value enum="D" description="RESTATED"/>
      <value enum="F" description="TRADE"/>
      <value enum="H" description="TRADE_CANCEL"/>
      <value enum="M" description="MASS_CANCEL_COMPLETE"/>
    </field>
    <field number="151" name="LeavesQty" type="QTY"/>
    <field number="167" name="SecurityType" type="STRING"/>
    <field number="200" name="MaturityMonthYear" type="MONTHYEAR"/>
    <field number="201" name="PutOrCall" type="INT"/>
    <field number="202" name="StrikePrice" type="PRICE"/>
    <field number="205" name="MaturityDay" type="DAYOFMONTH"/>
    <field number="323" name="SecurityResponseType" type="INT">
      <value enum="1" description="ACCEPTED"/>
      <value enum="2" description="ACCEPTED_REARRANGED"/>
      <value enum="5" description="REJECTED"/>
    </field>
    <field number="337" name="ContraTrader" type="STRING"/>
    <field number="371" name="RefTagID" type="INT"/>
    <field number="372" name="RefMsgType" type="STRING"/>
    <field number="373" name="SessionRejectReason" type="INT"/>
    <field number="375" name="ContraBroker" type="STRING"/>
    <field number="378" name="ExecRestatementReason" type="INT">
      <value enum="1" description="CARRIED_OVER"/>
      <value enum="3" description="REPRICED"/>
      <value enum="4" description="STATE_CHANGE"/>
      <value enum="5" description="QUANTITY_REDUCED"/>
      <value enum="9" description="FLEX_PRICE"/>
    </field>
    <field number="380" name="BusinessRejectReason" type="INT"/>
    <field number="382" name="NoContraBrokers" type="INT"/>
    <field number="423" name="PriceType" type="CHAR"/>
    <field number="434" name="CxlRejResponseTo" type="CHAR">
      <value enum="1" description="CANCEL"/>
      <value enum="2" description="REPLACE"/>
    </field>
    <field number="439" name="CMTANumber" type="STRING"/>
    <field number="440" name="ClearingAccount" type="STRING"/>
    <field number="442" name="MultilegReportingType" type="CHAR">
      <value enum="1" description="SIMPLE"/>
      <value enum="2" description="LEG"/>
      <value enum="3" description="PACKAGE"/>
    </field>
    <field number="461" name="CFICode" type="STRING"/>
    <field number="527" name="SecondaryExecID" type="STRING"/>
    <field number="541" name="MaturityDate" type="LOCALMKTDATE"/>
    <field number="548" name="CrossID" type="STRING"/>
    <field number="549" name="CrossType" type="INT"/>
    <field number="550" name="CrossPrioritization" type="INT"/>
    <field number="552" name="NoSides" type="INT"/>
    <field number="553" name="Username" type="STRING"/>
    <field number="554" name="Password" type="STRING"/>
    <field number="555" name="NoLegs" type="INT"/>
    <field number="564" name="LegPositionEffect" type="CHAR"/>
    <field number="566" name="LegPrice" type="PRICE"/>
    <field number="600" name="LegSymbol" type="STRING"/>
    <field number="608" name="LegCFICode" type="STRING"/>
    <field number="609" name="LegSecurityType" type="STRING"/>
    <field number="611" name="LegMaturityDate" type="LOCALMKTDATE"/>
    <field number="612" name="LegStrikePrice" type="PRICE"/>
    <field number="623" name="LegRatioQty" type="QTY"/>
    <field number="624" name="LegSide" type="CHAR"/>
    <field number="654" name="LegRefID" type="STRING"/>
    <field number="1462" name="TargetPartyID" type="STRING"/>
    <field number="6253" name="DrillThruProtection" type="PRICE"/>
    <field number="7692" name="RiskReset" type="STRING"/>
    <field number="7694" name="ContraCapacity" type="CHAR"/>
    <field number="7695" name="MassCancelID" type="STRING"/>
    <field number="7696" name="CancelledOrderCount" type="INT"/>
    <field number="7698" name="CustomGroupIDCnt" type="INT"/>
    <field number="7699" name="CustomGroupID" type="INT"/>
    <field number="7700" name="MassCancelInst" type="STRING"/>
    <field number="7928" name="PreventMatch" type="STRING"/>
    <field number="7933" name="RoutingFirmID" type="STRING"/>
    <field number="8020" name="DisplayRange" type="QTY"/>
    <field number="8641" name="NoOfSecurities" type="INT"/>
    <field number="9040" name="AutoMatch" type="CHAR"/>
    <field number="9044" name="AutoMatchPrice" type="PRICE"/>
    <field number="9303" name="RoutingInst" type="STRING"/>
    <field number="9324" name="ClearingOptionalData" type="STRING"/>
    <field number="9350" name="RouteDeliveryMethod" type="STRING"/>
    <field number="9370" name="AuctionID" type="STRING"/>
    <field number="9400" name="RoutStrategy" type="STRING"/>
    <field number="9479" name="DisplayIndicator" type="CHAR"/>
    <field number="9619" name="CancelOrigOnReject" type="CHAR"/>
    <field number="9690" name="WorkingPrice" type="PRICE"/>
    <field number="9730" name="TradeLiquidityIndicator" type="STRING"/>
    <field number="9732" name="AttributedQuote" type="CHAR"/>
    <field number="9849" name="LastPriority" type="CHAR"/>
    <field number="9946" name="GiveUpFirmID" type="STRING"/>
    <field number="21005" name="FLEXHedgeExecInst" type="STRING"/>
    <field number="21008" name="FLEXPreFacilPrice" type="PRICE"/>
    <field number="21010" name="FLEXAuctionDuration" type="INT"/>
    <field number="21097" name="FrequentTraderID" type="STRING"/>
    <field number="22017" name="SessionEligibility" type="CHAR"/>
    <field number="22023" name="Delta" type="FLOAT"/>
    <field number="22024" name="LegDelta" type="FLOAT"/>
    <field number="22025" name="ReferencePrice" type="PRICE"/>
    <field number="22058" name="SubreasonText" type="STRING"/>
    <field number="25017" name="MatchingUnit" type="INT"/>
    <field number="29001" name="StopPxType" type="CHAR"/>
  </fields>
</fix>
