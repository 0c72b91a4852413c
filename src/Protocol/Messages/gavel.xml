<?xml version="1.0" encoding="UTF-8"?>
<!--
  Every message inside Gavel: on the links, in the engine's queue and in the journal. The template id tells the kind:

      1-99   requests   from a member, through an order handler. The first field is the port.
    100-199  inputs     every other command that the matcher handles
    200-299  replies    events for one port. The first field is the port.
    300-399  notices    events for everyone
    400-499  link       between an order handler and an engine

  Times are nanoseconds since 1970 UTC on the engine clock. Dates are YYYYMMDD.
-->
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="Gavel.Protocol" id="525" version="0"
                   byteOrder="littleEndian">
  <types>
    <composite name="messageHeader">
      <type name="blockLength" primitiveType="uint16"/>
      <type name="templateId" primitiveType="uint16"/>
      <type name="schemaId" primitiveType="uint16"/>
      <type name="version" primitiveType="uint16"/>
    </composite>
    <composite name="groupSizeEncoding">
      <type name="blockLength" primitiveType="uint16"/>
      <type name="numInGroup" primitiveType="uint16"/>
    </composite>
    <composite name="Price" description="Dollars, to four decimals.">
      <type name="mantissa" primitiveType="int64"/>
      <type name="exponent" primitiveType="int8" presence="constant">-4</type>
    </composite>

    <type name="ClOrdId" primitiveType="char" length="20" description="A member's own name for an order."/>
    <type name="Efid" primitiveType="char" length="4" description="An executing firm id."/>
    <type name="Symbol" primitiveType="char" length="6" description="A class's symbol, or an OSI root."/>

    <enum name="Flag" encodingType="uint8">
      <validValue name="No">0</validValue>
      <validValue name="Yes">1</validValue>
    </enum>
    <enum name="Side" encodingType="uint8">
      <validValue name="Buy">0</validValue>
      <validValue name="Sell">1</validValue>
    </enum>
    <enum name="PutOrCall" encodingType="uint8">
      <validValue name="Put">0</validValue>
      <validValue name="Call">1</validValue>
    </enum>
    <enum name="Capacity" encodingType="char">
      <validValue name="Customer" description="A Priority Customer.">C</validValue>
      <validValue name="Professional">U</validValue>
      <validValue name="MarketMaker">M</validValue>
      <validValue name="AwayMarketMaker">N</validValue>
      <validValue name="Firm">F</validValue>
      <validValue name="BrokerDealer">B</validValue>
      <validValue name="JointBackOffice">J</validValue>
      <validValue name="Affiliate">L</validValue>
    </enum>
    <enum name="OrderType" encodingType="uint8">
      <validValue name="Limit">0</validValue>
      <validValue name="Market">1</validValue>
    </enum>
    <enum name="TimeInForce" encodingType="uint8">
      <validValue name="Day">0</validValue>
      <validValue name="ImmediateOrCancel">1</validValue>
    </enum>
    <enum name="BaseAlgorithm" encodingType="uint8">
      <validValue name="PriceTime">0</validValue>
      <validValue name="ProRata">1</validValue>
    </enum>
    <enum name="TickTable" encodingType="uint8">
      <validValue name="PennyAll" description="0.01 throughout.">0</validValue>
      <validValue name="Penny" description="0.01 below 3.00, then 0.05.">1</validValue>
      <validValue name="Standard" description="0.05 below 3.00, then 0.10.">2</validValue>
    </enum>
    <enum name="UnderlyingKind" encodingType="uint8">
      <validValue name="Equity">0</validValue>
      <validValue name="Index">1</validValue>
    </enum>
    <enum name="AuctionType" encodingType="uint8">
      <validValue name="Aim">0</validValue>
      <validValue name="Sam">1</validValue>
      <validValue name="Sum">2</validValue>
      <validValue name="Coa">3</validValue>
      <validValue name="ComplexAim">4</validValue>
      <validValue name="ComplexSam">5</validValue>
      <validValue name="Scoa">6</validValue>
      <validValue name="Flex">7</validValue>
      <validValue name="FlexAim">8</validValue>
      <validValue name="FlexSam">9</validValue>
    </enum>
    <enum name="AuctionEndCause" encodingType="uint8">
      <validValue name="CaughtUp" description="Every message received in the period had been handled.">0</validValue>
      <validValue name="Ceiling" description="The class's grace ran out first.">1</validValue>
      <validValue name="Early" description="Another message ended it, and it traded.">2</validValue>
      <validValue name="Cancelled" description="It ended without its allocation.">3</validValue>
    </enum>
    <enum name="ContraMode" encodingType="uint8" description="How the Initiating Order competes with the responses.">
      <validValue name="SinglePrice">0</validValue>
      <validValue name="AutoMatch">1</validValue>
      <validValue name="AutoMatchToLimit">2</validValue>
      <validValue name="LastPriority">3</validValue>
    </enum>
    <enum name="Liquidity" encodingType="uint8">
      <validValue name="Added">0</validValue>
      <validValue name="Removed">1</validValue>
      <validValue name="Auction">2</validValue>
    </enum>
    <enum name="RequestKind" encodingType="uint8">
      <validValue name="Order">0</validValue>
      <validValue name="Cancel">1</validValue>
      <validValue name="Modify">2</validValue>
      <validValue name="Cross">3</validValue>
    </enum>
    <enum name="Reason" encodingType="uint8" description="Why something was rejected or cancelled.">
      <validValue name="None">0</validValue>
      <validValue name="User" description="Cancelled at the member's request">1</validValue>
      <validValue name="NoLiquidity" description="Nothing more to trade with">2</validValue>
      <validValue name="UnknownSeries" description="No such series">3</validValue>
      <validValue name="UnknownOrder" description="No live order has this id">4</validValue>
      <validValue name="DuplicateId" description="A live order has this id">5</validValue>
      <validValue name="BadQuantity" description="Quantity must be 1 to 999,999">6</validValue>
      <validValue name="BadPrice" description="Price is missing, out of range or not allowed">7</validValue>
      <validValue name="OffTick" description="Price is not on a valid increment">8</validValue>
      <validValue name="WouldLockOrCross" description="Would lock or cross the away market">9</validValue>
      <validValue name="Late" description="late: received after the auction ended">10</validValue>
      <validValue name="Missed" description="missed: received in time, reached after the ceiling">11</validValue>
      <validValue name="UnknownAuction" description="No such auction in this series">12</validValue>
      <validValue name="WrongSide" description="A response must be opposite the auctioned order">13</validValue>
      <validValue name="OwnAuction" description="The initiator may not respond to its own auction">14</validValue>
      <validValue name="BadInstruction" description="The instructions do not go together">15</validValue>
      <validValue name="AuctionEnded" description="Not filled in the auction">16</validValue>
      <validValue name="AuctionCancelled" description="The auction was cancelled">17</validValue>
      <validValue name="InAuction" description="An order of a cross cannot be changed or cancelled">18</validValue>
      <validValue name="AuctionInProgress" description="An AIM under 50 contracts may not overlap another">19</validValue>
      <validValue name="CrossedMarket" description="The NBBO is crossed">20</validValue>
      <validValue name="StopPriceOutsideNbbo" description="Stop price is not good enough against the NBBO">21</validValue>
      <validValue name="StopPriceBehindBook" description="Stop price does not improve the same side of the book">22</validValue>
      <validValue name="BadContra" description="A cross needs 1 to 10 contras that sum to its size">23</validValue>
      <validValue name="CustomerOnBook" description="A Priority Customer rests at this price">24</validValue>
      <validValue name="Unsupported" description="Gavel does not support this instruction">25</validValue>
      <validValue name="TooManyOrders" description="The port has too many open orders">26</validValue>
      <validValue name="TooLargeForAim" description="Larger than the class allows in AIM">27</validValue>
      <!-- From 100, the order handler's own. -->
      <validValue name="EngineUnavailable" description="The matching unit is unavailable">100</validValue>
      <validValue name="ForeignEfid" description="The EFID (ClearingFirm, GiveUpFirmID) is not this port's">101</validValue>
      <validValue name="OverPortMaximum" description="Quantity is above the port's maximum">102</validValue>
      <validValue name="RateLimit" description="Over the port's rate limit">103</validValue>
    </enum>
  </types>

  <!-- Requests. The first three name their order at offset 4, so that the matcher can look for it before it knows which it has. -->

  <sbe:message name="NewOrder" id="1" description="An order; with an auction id, a response to that auction.">
    <field name="port" id="1" type="uint16"/>
    <field name="side" id="2" type="Side"/>
    <field name="capacity" id="3" type="Capacity"/>
    <field name="clOrdId" id="4" type="ClOrdId"/>
    <field name="efid" id="5" type="Efid"/>
    <field name="series" id="6" type="int32"/>
    <field name="price" id="7" type="Price" description="Zero in a market order."/>
    <field name="auctionId" id="8" type="int64"/>
    <field name="quantity" id="9" type="int32"/>
    <field name="type" id="10" type="OrderType"/>
    <field name="timeInForce" id="11" type="TimeInForce"/>
  </sbe:message>
  <sbe:message name="CancelOrder" id="2">
    <field name="port" id="1" type="uint16"/>
    <field name="clOrdId" id="2" type="ClOrdId" offset="4"/>
    <field name="efid" id="3" type="Efid"/>
  </sbe:message>
  <sbe:message name="ModifyOrder" id="3" description="Restates an order. The change in quantity is added to what is open.">
    <field name="port" id="1" type="uint16"/>
    <field name="type" id="2" type="OrderType"/>
    <field name="cancelOnReject" id="3" type="Flag"/>
    <field name="origClOrdId" id="4" type="ClOrdId"/>
    <field name="clOrdId" id="5" type="ClOrdId" description="The order's name from now on. It may be the old one."/>
    <field name="efid" id="6" type="Efid"/>
    <field name="price" id="7" type="Price"/>
    <field name="quantity" id="8" type="int32"/>
  </sbe:message>
  <sbe:message name="NewCross" id="4" description="An Agency Order, paired with the contra orders that stop it.">
    <field name="port" id="1" type="uint16"/>
    <field name="side" id="2" type="Side" description="The Agency Order's."/>
    <field name="capacity" id="3" type="Capacity"/>
    <field name="clOrdId" id="4" type="ClOrdId"/>
    <field name="crossId" id="5" type="ClOrdId"/>
    <field name="efid" id="6" type="Efid"/>
    <field name="series" id="7" type="int32"/>
    <field name="quantity" id="8" type="int32"/>
    <field name="price" id="9" type="Price" description="The stop price."/>
    <field name="autoMatchLimit" id="10" type="Price"/>
    <field name="type" id="11" type="AuctionType"/>
    <field name="contraMode" id="12" type="ContraMode"/>
    <field name="sweep" id="13" type="Flag" description="Trade with better-priced interest on the book first."/>
    <field name="intermarketSweep" id="14" type="Flag" description="The sender has swept the better away prices."/>
    <group name="contras" id="15">
      <field name="clOrdId" id="1" type="ClOrdId"/>
      <field name="efid" id="2" type="Efid"/>
      <field name="quantity" id="3" type="int32"/>
      <field name="capacity" id="4" type="Capacity"/>
    </group>
  </sbe:message>

  <!-- Inputs -->

  <sbe:message name="StartEngine" id="100" description="The first command of every run. It cancels auctions left running.">
    <field name="tradingDate" id="1" type="int32"/>
    <field name="unit" id="2" type="uint8" description="The engine's id, 1 to 99."/>
  </sbe:message>
  <sbe:message name="DefineClass" id="101" description="Lists a class, or changes its settings.">
    <field name="symbol" id="1" type="Symbol"/>
    <field name="allocation" id="2" type="BaseAlgorithm"/>
    <field name="customerPriority" id="3" type="Flag"/>
    <field name="ticks" id="4" type="TickTable"/>
    <field name="underlying" id="5" type="UnderlyingKind"/>
    <field name="entitlements" id="6" type="Flag"/>
    <field name="sum" id="7" type="Flag"/>
    <field name="protections" id="8" type="Flag"/>
    <field name="exclusive" id="9" type="Flag" description="Listed on no other exchange."/>
    <field name="graceMs" id="10" type="int32"/>
    <field name="aimMaxQuantity" id="12" type="int32" description="Zero is no limit."/>
    <field name="aimTicks" id="13" type="TickTable"/>
    <field name="aimShowsPrice" id="14" type="Flag"/>
    <field name="aimPriorityOrders" id="15" type="Flag"/>
    <field name="aimSmallOverlap" id="16" type="Flag"/>
    <group name="periods" id="11">
      <field name="type" id="1" type="AuctionType"/>
      <field name="periodMs" id="2" type="int32"/>
    </group>
  </sbe:message>
  <sbe:message name="ListSeries" id="102">
    <field name="series" id="1" type="int32" description="Unique in the venue, from 1."/>
    <field name="expiry" id="2" type="int32"/>
    <field name="strike" id="3" type="Price"/>
    <field name="classSymbol" id="4" type="Symbol"/>
    <field name="root" id="5" type="Symbol"/>
    <field name="putOrCall" id="6" type="PutOrCall"/>
  </sbe:message>
  <sbe:message name="EndAuction" id="103" description="The auction clock's decision.">
    <field name="auctionId" id="1" type="int64"/>
    <field name="cause" id="2" type="AuctionEndCause"/>
  </sbe:message>
  <sbe:message name="AwayQuote" id="104" description="The other exchanges' best bid and offer. Zero is none.">
    <field name="bid" id="1" type="Price"/>
    <field name="ask" id="2" type="Price"/>
    <field name="series" id="3" type="int32"/>
  </sbe:message>
  <sbe:message name="OtherTraffic" id="105" description="Takes its turn in the queue and does nothing."/>

  <!-- Replies -->

  <sbe:message name="OrderAccepted" id="200">
    <field name="port" id="1" type="uint16"/>
    <field name="side" id="2" type="Side"/>
    <field name="clOrdId" id="3" type="ClOrdId" offset="4"/>
    <field name="efid" id="4" type="Efid"/>
    <field name="series" id="5" type="int32"/>
    <field name="timeNs" id="6" type="int64"/>
    <field name="receivedNs" id="7" type="int64"/>
    <field name="orderId" id="8" type="int64"/>
    <field name="price" id="9" type="Price"/>
    <field name="auctionId" id="10" type="int64" description="Of a response: the auction that counted it."/>
    <field name="quantity" id="11" type="int32"/>
  </sbe:message>
  <sbe:message name="Rejected" id="201">
    <field name="port" id="1" type="uint16"/>
    <field name="request" id="2" type="RequestKind"/>
    <field name="reason" id="3" type="Reason"/>
    <field name="clOrdId" id="4" type="ClOrdId" description="The request's own; of a cross, the cross id."/>
    <field name="origClOrdId" id="5" type="ClOrdId" description="Of a modify, the order named; of a cross, the Agency Order."/>
    <field name="efid" id="6" type="Efid"/>
    <field name="timeNs" id="7" type="int64"/>
    <field name="auctionId" id="8" type="int64" description="Of a response."/>
  </sbe:message>
  <sbe:message name="OrderCancelled" id="202">
    <field name="port" id="1" type="uint16"/>
    <field name="side" id="2" type="Side"/>
    <field name="reason" id="3" type="Reason"/>
    <field name="clOrdId" id="4" type="ClOrdId"/>
    <field name="efid" id="5" type="Efid"/>
    <field name="series" id="6" type="int32"/>
    <field name="timeNs" id="7" type="int64"/>
    <field name="receivedNs" id="8" type="int64"/>
    <field name="orderId" id="9" type="int64"/>
    <field name="price" id="10" type="Price"/>
    <field name="quantity" id="11" type="int32" description="What was still open."/>
  </sbe:message>
  <sbe:message name="OrderModified" id="203" description="A modify that leaves nothing open is answered with OrderCancelled instead.">
    <field name="port" id="1" type="uint16"/>
    <field name="side" id="2" type="Side"/>
    <field name="type" id="3" type="OrderType"/>
    <field name="clOrdId" id="4" type="ClOrdId"/>
    <field name="origClOrdId" id="5" type="ClOrdId"/>
    <field name="efid" id="6" type="Efid"/>
    <field name="timeNs" id="7" type="int64"/>
    <field name="receivedNs" id="8" type="int64"/>
    <field name="orderId" id="9" type="int64"/>
    <field name="price" id="10" type="Price"/>
    <field name="series" id="11" type="int32"/>
    <field name="quantity" id="12" type="int32"/>
    <field name="leaves" id="13" type="int32"/>
  </sbe:message>
  <sbe:message name="OrderExecuted" id="204" description="One party's side of the Trade before it. With no leaves the order is done.">
    <field name="port" id="1" type="uint16"/>
    <field name="side" id="2" type="Side"/>
    <field name="liquidity" id="3" type="Liquidity"/>
    <field name="clOrdId" id="4" type="ClOrdId"/>
    <field name="efid" id="5" type="Efid"/>
    <field name="series" id="6" type="int32"/>
    <field name="timeNs" id="7" type="int64"/>
    <field name="orderId" id="8" type="int64"/>
    <field name="execId" id="9" type="int64"/>
    <field name="price" id="10" type="Price"/>
    <field name="quantity" id="11" type="int32"/>
    <field name="leaves" id="12" type="int32"/>
    <field name="contraEfid" id="13" type="Efid"/>
    <field name="contraCapacity" id="14" type="Capacity"/>
    <field name="auctionType" id="15" type="AuctionType" description="Meant only where the liquidity is Auction."/>
  </sbe:message>
  <sbe:message name="CrossAccepted" id="205">
    <field name="port" id="1" type="uint16"/>
    <field name="crossId" id="2" type="ClOrdId" offset="4"/>
    <field name="series" id="3" type="int32"/>
    <field name="quantity" id="4" type="int32"/>
    <field name="timeNs" id="5" type="int64"/>
    <field name="receivedNs" id="6" type="int64"/>
    <field name="auctionId" id="7" type="int64" description="Zero if it executes at once."/>
    <field name="price" id="8" type="Price"/>
    <group name="orders" id="9" description="The Agency Order, then the contras.">
      <field name="clOrdId" id="1" type="ClOrdId"/>
      <field name="efid" id="2" type="Efid"/>
      <field name="orderId" id="3" type="int64"/>
      <field name="quantity" id="4" type="int32"/>
      <field name="side" id="5" type="Side"/>
    </group>
  </sbe:message>
  <sbe:message name="OrderRestated" id="206" description="The exchange changed where an order rests.">
    <field name="port" id="1" type="uint16"/>
    <field name="side" id="2" type="Side"/>
    <field name="clOrdId" id="3" type="ClOrdId" offset="4"/>
    <field name="efid" id="4" type="Efid"/>
    <field name="series" id="5" type="int32"/>
    <field name="timeNs" id="6" type="int64"/>
    <field name="orderId" id="7" type="int64"/>
    <field name="price" id="8" type="Price" description="The limit."/>
    <field name="workingPrice" id="9" type="Price"/>
    <field name="quantity" id="10" type="int32"/>
    <field name="leaves" id="11" type="int32"/>
  </sbe:message>

  <!-- Notices -->

  <sbe:message name="Trade" id="300">
    <field name="execId" id="1" type="int64"/>
    <field name="buyOrderId" id="2" type="int64"/>
    <field name="sellOrderId" id="3" type="int64"/>
    <field name="auctionId" id="4" type="int64" description="Zero outside an auction."/>
    <field name="price" id="5" type="Price"/>
    <field name="series" id="6" type="int32"/>
    <field name="quantity" id="7" type="int32"/>
  </sbe:message>
  <sbe:message name="AuctionStarted" id="301">
    <field name="auctionId" id="1" type="int64"/>
    <field name="endNs" id="2" type="int64"/>
    <field name="price" id="3" type="Price"/>
    <field name="series" id="4" type="int32"/>
    <field name="quantity" id="5" type="int32"/>
    <field name="type" id="6" type="AuctionType"/>
    <field name="side" id="7" type="Side"/>
    <field name="customer" id="8" type="Flag"/>
    <field name="pricePublic" id="9" type="Flag" description="Whether members may be told the price."/>
    <group name="orders" id="10" description="The auctioned orders.">
      <field name="orderId" id="1" type="int64"/>
    </group>
  </sbe:message>
  <sbe:message name="AuctionEnded" id="302" description="Its trades follow it.">
    <field name="auctionId" id="1" type="int64"/>
    <field name="graceUsedNs" id="2" type="int64"/>
    <field name="series" id="3" type="int32"/>
    <field name="responses" id="4" type="int32" description="How many were counted."/>
    <field name="type" id="5" type="AuctionType"/>
    <field name="cause" id="6" type="AuctionEndCause"/>
  </sbe:message>

  <!-- Link -->

  <sbe:message name="LinkHello" id="400" description="An order handler repeats it until the engine answers.">
    <field name="nonce" id="1" type="int64"/>
    <field name="gateway" id="2" type="uint8"/>
  </sbe:message>
  <sbe:message name="LinkWelcome" id="401">
    <field name="nonce" id="1" type="int64"/>
    <field name="unit" id="2" type="uint8"/>
    <group name="ports" id="3" description="The gateway's ports, each with the number of its last sequenced reply.">
      <field name="port" id="1" type="uint16"/>
      <field name="lastSequence" id="2" type="uint32"/>
    </group>
  </sbe:message>
</sbe:messageSchema>
