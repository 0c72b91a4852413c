<?xml version="1.0" encoding="UTF-8"?>
<!--
  Every message inside Gavel: on the links, in the engine's queue and in the journal. The template id tells the kind:

      1-99   requests   from a member, through an order handler. The first field is the port.
    100-199  inputs     every other command that the matcher handles
    200-299  replies    events for one port. The first field is the port.
    300-399  notices    events for everyone
    400-499  link       between an order handler and an engine

  A series field may also hold the id of a complex instrument or a FLEX series (see SeriesIds). Net prices may be zero or
  negative.
  Times are nanoseconds since 1970 UTC on the engine clock. Dates are YYYYMMDD.
-->
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="Gavel.Protocol" id="525" version="1"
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
      <validValue name="Stop">2</validValue>
      <validValue name="StopLimit">3</validValue>
    </enum>
    <enum name="TimeInForce" encodingType="uint8">
      <validValue name="Day">0</validValue>
      <validValue name="ImmediateOrCancel">1</validValue>
      <validValue name="FillOrKill">2</validValue>
      <validValue name="GoodTillCancelled">3</validValue>
      <validValue name="GoodTillDate">4</validValue>
      <validValue name="AtTheOpen">5</validValue>
      <validValue name="AtTheClose">6</validValue>
    </enum>
    <enum name="BaseAlgorithm" encodingType="uint8">
      <validValue name="PriceTime">0</validValue>
      <validValue name="ProRata">1</validValue>
    </enum>
    <enum name="TickTable" encodingType="uint8">
      <validValue name="PennyAll" description="0.01 throughout.">0</validValue>
      <validValue name="Penny" description="0.01 below 3.00, then 0.05.">1</validValue>
      <validValue name="Standard" description="0.05 below 3.00, then 0.10.">2</validValue>
      <validValue name="Nickel" description="0.05 throughout. It is for net prices.">3</validValue>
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
      <validValue name="Opening">3</validValue>
    </enum>
    <set name="Instructions" encodingType="uint8">
      <choice name="PostOnly" description="Never takes liquidity.">0</choice>
      <choice name="IntermarketSweep" description="The sender has swept the better away prices.">1</choice>
      <choice name="AllOrNone">2</choice>
      <choice name="Expose" description="May be exposed in SUM; a complex order, in a COA.">3</choice>
      <choice name="QuotingPort" description="Came through a quoting port, which limits what it may take.">4</choice>
      <choice name="SettlementLiquidity" description="A settlement liquidity opening order.">5</choice>
      <choice name="ComplexOnly" description="A complex order that never legs.">6</choice>
      <choice name="OwnDrillBuffer" description="A complex order whose drillBufferCents replaces the usual buffer.">7</choice>
    </set>
    <enum name="LockHandling" encodingType="uint8" description="What becomes of a remainder that would lock or cross.">
      <validValue name="PriceAdjust">0</validValue>
      <validValue name="MultiplePriceAdjust">1</validValue>
      <validValue name="CancelBack">2</validValue>
    </enum>
    <enum name="MtpMode" encodingType="uint8" description="Match trade prevention.">
      <validValue name="None">0</validValue>
      <validValue name="CancelNewest">1</validValue>
      <validValue name="CancelOldest">2</validValue>
      <validValue name="CancelBoth">3</validValue>
      <validValue name="CancelSmallest">4</validValue>
      <validValue name="Decrement" description="Cancels the smaller and decrements the larger.">5</validValue>
      <validValue name="DecrementLeaves" description="The same, leaving the order quantity as it was.">6</validValue>
    </enum>
    <enum name="MtpLevel" encodingType="uint8">
      <validValue name="Firm">0</validValue>
      <validValue name="Efid">1</validValue>
    </enum>
    <composite name="Mtp">
      <ref name="mode" type="MtpMode"/>
      <ref name="level" type="MtpLevel"/>
      <type name="group" primitiveType="uint8" description="A character; zero is none."/>
    </composite>
    <enum name="Restatement" encodingType="uint8">
      <validValue name="Repriced">0</validValue>
      <validValue name="Reloaded">1</validValue>
      <validValue name="Decremented">2</validValue>
    </enum>
    <enum name="QuoteResult" encodingType="uint8">
      <validValue name="Rejected">0</validValue>
      <validValue name="New">1</validValue>
      <validValue name="Replaced" description="It lost its priority.">2</validValue>
      <validValue name="Reduced" description="It kept its priority.">3</validValue>
      <validValue name="Cancelled">4</validValue>
    </enum>
    <enum name="MassCancelKind" encodingType="uint8">
      <validValue name="MassCancel" description="The port's own interest.">0</validValue>
      <validValue name="Purge" description="That of all the firm's ports.">1</validValue>
      <validValue name="Disconnect" description="The port's own, because its session ended.">2</validValue>
    </enum>
    <set name="ResetLevels" encodingType="uint8">
      <choice name="Class" description="The EFID's counters, trip and lockout in a class.">0</choice>
      <choice name="Efid">1</choice>
      <choice name="EfidGroup">2</choice>
      <choice name="CustomGroup">3</choice>
      <choice name="ClassLockout" description="Only the member's own lockout of a class.">4</choice>
      <choice name="EfidLockout">5</choice>
    </set>
    <enum name="RiskScope" encodingType="uint8">
      <validValue name="Class" description="One EFID in one class.">0</validValue>
      <validValue name="Efid">1</validValue>
      <validValue name="EfidGroup">2</validValue>
    </enum>
    <enum name="RiskKind" encodingType="uint8">
      <validValue name="Volume" description="Contracts.">0</validValue>
      <validValue name="Notional" description="Whole dollars, with a multiplier of 100.">1</validValue>
      <validValue name="Count" description="Executions.">2</validValue>
      <validValue name="Percentage">3</validValue>
      <validValue name="Trips" description="Trips at class scope.">4</validValue>
    </enum>
    <enum name="Appointment" encodingType="uint8">
      <validValue name="None">0</validValue>
      <validValue name="MarketMaker">1</validValue>
      <validValue name="Dpm" description="The DPM or an LMM.">2</validValue>
    </enum>
    <enum name="LimitState" encodingType="uint8" description="Limit up-limit down.">
      <validValue name="Normal">0</validValue>
      <validValue name="Limit">1</validValue>
      <validValue name="Straddle">2</validValue>
      <validValue name="Halted" description="The underlying is halted or paused, which halts its class.">3</validValue>
    </enum>
    <enum name="Session" encodingType="uint8">
      <validValue name="Regular">0</validValue>
      <validValue name="Global">1</validValue>
      <validValue name="Curb">2</validValue>
    </enum>
    <enum name="Sessions" encodingType="uint8" description="The sessions in which an order may trade.">
      <validValue name="Regular">0</validValue>
      <validValue name="All">1</validValue>
      <validValue name="RegularAndCurb">2</validValue>
    </enum>
    <enum name="ClassState" encodingType="uint8">
      <validValue name="Open"
          description="Its rotation has been triggered, or it needs none. Some series may still be queuing.">0</validValue>
      <validValue name="Queuing">1</validValue>
      <validValue name="Halted">2</validValue>
      <validValue name="Closed" description="The trading day is over, and nothing is accepted.">3</validValue>
    </enum>
    <enum name="DayStep" encodingType="uint8">
      <validValue name="Queue"
          description="A session's Queuing Period begins. With a later date, so does that trading day.">0</validValue>
      <validValue name="Start"
          description="The session's hours begin, and with them the wait for its rotation trigger.">1</validValue>
      <validValue name="SettlementCutoff">2</validValue>
      <validValue name="ReleaseAtTheClose">3</validValue>
      <validValue name="Close" description="The session ends.">4</validValue>
      <validValue name="EndDay">5</validValue>
    </enum>
    <enum name="SeriesState" encodingType="uint8">
      <validValue name="Closed" description="The day is over, or the series has expired.">0</validValue>
      <validValue name="Queuing">1</validValue>
      <validValue name="Rotation" description="Still queuing after its class's trigger.">2</validValue>
      <validValue name="Trading">3</validValue>
      <validValue name="Halted">4</validValue>
    </enum>
    <enum name="TradeKind" encodingType="uint8">
      <validValue name="Regular">0</validValue>
      <validValue name="Sweep" description="An intermarket sweep took it.">1</validValue>
      <validValue name="Opening">2</validValue>
      <validValue name="Paired" description="In an AIM or a SAM, of any kind.">3</validValue>
      <validValue name="Cross" description="A cross that needed no auction.">4</validValue>
      <validValue name="Legging">5</validValue>
    </enum>
    <enum name="OpenKind" encodingType="uint8">
      <validValue name="Auction">0</validValue>
      <validValue name="Forced">1</validValue>
      <validValue name="Compelled">2</validValue>
    </enum>
    <enum name="OpeningCondition" encodingType="uint8">
      <validValue name="WouldOpen">0</validValue>
      <validValue name="NeedsQuote">1</validValue>
      <validValue name="CrossedComposite">2</validValue>
      <validValue name="NeedsBuyers">3</validValue>
      <validValue name="NeedsSellers">4</validValue>
    </enum>
    <enum name="OnForcedOpen" encodingType="uint8">
      <validValue name="Keep">0</validValue>
      <validValue name="CancelMarket">1</validValue>
      <validValue name="CancelAll">2</validValue>
    </enum>
    <enum name="OnHalt" encodingType="uint8">
      <validValue name="Keep">0</validValue>
      <validValue name="CancelDay">1</validValue>
      <validValue name="CancelAll">2</validValue>
    </enum>
    <enum name="Operation" encodingType="uint8">
      <validValue name="Status">0</validValue>
      <validValue name="Halt" description="The value is how many ms it lasts; zero, until it is resumed.">1</validValue>
      <validValue name="Resume">2</validValue>
      <validValue name="Trigger" description="The rotation, with no further delay.">3</validValue>
      <validValue name="Compel" description="Opens the series, or with none every queuing series of the class.">4</validValue>
      <validValue name="Widen" description="The value is the multiplier of the maximum width, in tenths.">5</validValue>
      <validValue name="ExclusiveForcedOpenTimer" description="The value is in ms.">6</validValue>
      <validValue name="OtherForcedOpenTimer">7</validValue>
      <validValue name="Grace">8</validValue>
      <validValue name="Period">9</validValue>
      <validValue name="MarkSettlement" description="Makes the series a VIX constituent for the day.">10</validValue>
    </enum>
    <enum name="StopTrigger" encodingType="uint8" description="What wakes a stop-limit complex order.">
      <validValue name="SbboOrTrade"
          description="The Market-Maker SBBO on its own side, or a trade in its instrument.">0</validValue>
      <validValue name="UnderlyingAbove"
          description="The underlying's bid or last sale, or the index level, at or above the stop price.">1</validValue>
      <validValue name="UnderlyingBelow"
          description="The underlying's ask or last sale, or the index level, at or below it.">2</validValue>
    </enum>
    <set name="Capacities" encodingType="uint8">
      <choice name="Customer">0</choice>
      <choice name="Professional">1</choice>
      <choice name="MarketMaker">2</choice>
      <choice name="AwayMarketMaker">3</choice>
      <choice name="Firm">4</choice>
      <choice name="BrokerDealer">5</choice>
      <choice name="JointBackOffice">6</choice>
      <choice name="Affiliate">7</choice>
    </set>
    <enum name="Books" encodingType="uint8" description="Whose orders a mass cancel takes.">
      <validValue name="Both">0</validValue>
      <validValue name="Simple">1</validValue>
      <validValue name="Complex">2</validValue>
    </enum>
    <enum name="ExerciseStyle" encodingType="uint8">
      <validValue name="American">0</validValue>
      <validValue name="European">1</validValue>
    </enum>
    <enum name="Settlement" encodingType="uint8">
      <validValue name="Pm">0</validValue>
      <validValue name="Am">1</validValue>
      <validValue name="Asian">2</validValue>
      <validValue name="Cliquet">3</validValue>
    </enum>
    <enum name="RequestKind" encodingType="uint8">
      <validValue name="Order">0</validValue>
      <validValue name="Cancel">1</validValue>
      <validValue name="Modify">2</validValue>
      <validValue name="Cross">3</validValue>
      <validValue name="Quote">4</validValue>
      <validValue name="MassCancel">5</validValue>
      <validValue name="RiskReset">6</validValue>
      <validValue name="Instrument">7</validValue>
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
      <validValue name="InAuction" description="The order's auction does not allow this change or cancel">18</validValue>
      <validValue name="AuctionInProgress" description="An AIM under 50 contracts may not overlap another">19</validValue>
      <validValue name="CrossedMarket" description="The NBBO is crossed">20</validValue>
      <validValue name="StopPriceOutsideNbbo" description="Stop price is not good enough against the NBBO">21</validValue>
      <validValue name="StopPriceBehindBook" description="Stop price does not improve the same side of the book">22</validValue>
      <validValue name="BadContra" description="A cross needs 1 to 10 contras that sum to its size">23</validValue>
      <validValue name="CustomerOnBook" description="A Priority Customer rests at this price">24</validValue>
      <validValue name="Unsupported" description="Gavel does not support this instruction">25</validValue>
      <validValue name="TooManyOrders" description="The port has too many open orders">26</validValue>
      <validValue name="TooLargeForAim" description="Larger than the class allows in AIM">27</validValue>
      <validValue name="MassCancel" description="Cancelled by a mass cancel">28</validValue>
      <validValue name="Purge" description="Cancelled by a purge">29</validValue>
      <validValue name="Disconnect" description="Cancelled on disconnect">30</validValue>
      <validValue name="ClassRisk" description="Risk trip or lockout in this class">31</validValue>
      <validValue name="EfidRisk" description="Risk trip or lockout of this EFID">32</validValue>
      <validValue name="EfidGroupRisk" description="Risk trip of this EFID group">33</validValue>
      <validValue name="CustomGroupLockout" description="This custom group is locked out">34</validValue>
      <validValue name="SelfMatch" description="Match trade prevention">35</validValue>
      <validValue name="WouldRemove" description="Post Only would take liquidity">36</validValue>
      <validValue name="FatFinger" description="Limit price is too far through the NBBO">37</validValue>
      <validValue name="MarketTooWide" description="The NBBO is too wide for a market order">38</validValue>
      <validValue name="NoBid" description="Market sell with no bid and an offer above 0.50">39</validValue>
      <validValue name="NoOffer" description="Market buy with no offer">40</validValue>
      <validValue name="PutAtStrike" description="A put may not be bought at or above its strike">41</validValue>
      <validValue name="LimitState" description="The underlying is in a limit or straddle state">42</validValue>
      <validValue name="StaleFeed" description="The away market's feed is stale">43</validValue>
      <validValue name="BadStop" description="A stop needs a valid stop price and must be Day, GTC or GTD">44</validValue>
      <validValue name="BadMinQuantity" description="Minimum quantity needs an IOC of at least that size">45</validValue>
      <validValue name="BadReserve" description="Bad Max Floor or Display Range, or reserve not allowed">46</validValue>
      <validValue name="BadPostOnly" description="Post Only needs a displayed limit order that can rest">47</validValue>
      <validValue name="BadMtp" description="This match trade prevention mode is not allowed here">48</validValue>
      <validValue name="BadQuoteCount" description="A quote update has 1 to 20 entries">49</validValue>
      <validValue name="SeveralClasses" description="A quote update stays within one class">50</validValue>
      <validValue name="UnknownClass" description="No such class">51</validValue>
      <validValue name="TooSmallForSam" description="SAM needs at least 500 contracts">52</validValue>
      <validValue name="BadSolicitation" description="SAM does not allow this contra party">53</validValue>
      <validValue name="NoSamInClass" description="An exclusively listed class has no SAM">54</validValue>
      <validValue name="SamNotFilled" description="Neither the book nor the solicited order could fill it">55</validValue>
      <validValue name="NotOpen" description="The series is not open">56</validValue>
      <validValue name="AlreadyOpen" description="At-the-Open, but the series has opened">57</validValue>
      <validValue name="MarketClosed" description="No session that the order may trade in is left today">58</validValue>
      <validValue name="Expired" description="Its time in force has run out">59</validValue>
      <validValue name="SeriesExpired" description="The series has expired">60</validValue>
      <validValue name="BadExpireTime" description="GTD, and only GTD, needs an expire time in the future">61</validValue>
      <validValue name="RegularHoursOnly" description="Only limit orders may trade outside regular hours">62</validValue>
      <validValue name="ForcedOpen" description="Cancelled on a forced opening, as instructed">63</validValue>
      <validValue name="Halt" description="Cancelled on a halt, as instructed">64</validValue>
      <validValue name="SettlementCutoff" description="After the cut-off only SLOOs and appointed quotes change">65</validValue>
      <validValue name="BadSettlementOrder" description="A SLOO is an At-the-Open limit, after the cut-off">66</validValue>
      <validValue name="OverAuctionLimit" description="Period plus grace may not exceed 1000 ms">67</validValue>
      <validValue name="BadValue" description="The value is out of range">68</validValue>
      <validValue name="WrongState" description="The class is not in a state that allows this">69</validValue>
      <validValue name="AlreadyDone" description="That has been done already">70</validValue>
      <validValue name="BadLegs" description="An instrument has 2 to 16 different series, or 100 with FLEX">71</validValue>
      <validValue name="BadRatio" description="Ratios must be 1 to 999,999 and in lowest terms">72</validValue>
      <validValue name="LegsInSeveralClasses" description="The legs must be in one class">73</validValue>
      <validValue name="Nonconforming" description="The class takes no nonconforming ratios">74</validValue>
      <validValue name="TooManyInstruments" description="The port or the engine has too many instruments">75</validValue>
      <validValue name="LegTooLarge" description="The largest leg is above the maximum quantity">76</validValue>
      <validValue name="DebitCredit" description="A debit strategy is priced at a credit, or the reverse">77</validValue>
      <validValue name="AboveMaximumValue" description="The price is beyond what the strategy can be worth">78</validValue>
      <validValue name="BadTrigger" description="The underlying is unknown or has reached the threshold">79</validValue>
      <validValue name="StopPriceOutsideSbbo" description="Stop price is not inside the SBBO and the complex book">80</validValue>
      <validValue name="NoLegPrices" description="No allowed leg prices sum to this net price">81</validValue>
      <validValue name="CapacityNotAllowed" description="The class does not allow this capacity here">82</validValue>
      <validValue name="BadFlexTerms" description="A FLEX expiry, strike or price format is not allowed">83</validValue>
      <validValue name="FlexIsListed" description="A listed series has the same terms as this FLEX series">84</validValue>
      <validValue name="BadFlexPeriod" description="A FLEX auction lasts 3 s to 5 min, and ends by the close">85</validValue>
      <validValue name="FlexHasNoBook" description="FLEX trades only in its auctions">86</validValue>
      <validValue name="AsianOrCliquet" description="Asian and Cliquet settlement are not supported">87</validValue>
      <validValue name="StockLeg" description="Stock legs are not supported">88</validValue>
      <validValue name="DeltaAdjusted" description="Delta-adjusted-at-close is not supported">89</validValue>
      <validValue name="DrillThrough" description="Cancelled at its own drill-through price">90</validValue>
      <validValue name="WrongLegCount" description="Position effects must number the instrument's legs">91</validValue>
      <validValue name="TooManyGroups" description="The port has used too many custom groups today">92</validValue>
      <!-- From 100, the order handler's own. -->
      <validValue name="EngineUnavailable" description="The matching unit is unavailable">100</validValue>
      <validValue name="ForeignEfid" description="The EFID (ClearingFirm, GiveUpFirmID) is not this port's">101</validValue>
      <validValue name="OverPortMaximum" description="Quantity is above the port's maximum">102</validValue>
      <validValue name="RateLimit" description="Over the port's rate limit">103</validValue>
      <validValue name="WrongPortRole" description="A port of this role does not take this request">104</validValue>
      <validValue name="NotDayOrder" description="TimeInForce must be Day or same-day GTD on a quoting port">105</validValue>
      <validValue name="RepeatLimit" description="Too many identical requests">106</validValue>
      <validValue name="ResetNotAllowed" description="This port may not reset an EFID or an EFID group">107</validValue>
      <validValue name="WrongUnit" description="No such matching unit, or it does not have the class">108</validValue>
    </enum>
  </types>

  <!-- Requests. The first three name their order at offset 4, so that the matcher can look for it before it knows which it has.
       -->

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
    <field name="customGroup" id="12" type="uint16"/>
    <field name="instructions" id="13" type="Instructions"/>
    <field name="lockHandling" id="14" type="LockHandling"/>
    <field name="mtp" id="15" type="Mtp"/>
    <field name="preferred" id="16" type="Efid" description="The preferred Market-Maker."/>
    <field name="minQuantity" id="17" type="int32"/>
    <field name="maxFloor" id="18" type="int32" description="Zero shows all."/>
    <field name="displayRange" id="19" type="int32"/>
    <field name="stopPrice" id="20" type="Price"/>
    <field name="sessions" id="21" type="Sessions"/>
    <field name="expireNs" id="22" type="int64" description="Of a GTD order."/>
    <field name="trigger" id="23" type="StopTrigger"/>
    <field name="drillBufferCents" id="24" type="int32"/>
    <field name="maxContracts" id="25" type="int32"
        description="The port's maximum, which the matcher applies to the largest leg. Zero is none."/>
    <field name="legCount" id="26" type="uint8" sinceVersion="1"
        description="How many legs the member takes the instrument to have. Zero says nothing."/>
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
    <field name="maxFloor" id="9" type="int32"/>
    <field name="stopPrice" id="10" type="Price"/>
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
    <field name="type" id="11" type="AuctionType"
        description="Aim or Sam. The series decides whether it is the complex or the FLEX kind."/>
    <field name="contraMode" id="12" type="ContraMode"/>
    <field name="sweep" id="13" type="Flag" description="Trade with better-priced interest on the book first."/>
    <field name="intermarketSweep" id="14" type="Flag" description="The sender has swept the better away prices."/>
    <field name="mtp" id="16" type="Mtp"/>
    <field name="periodMs" id="17" type="int32" description="Of a FLEX auction."/>
    <field name="maxContracts" id="18" type="int32"
        description="The port's maximum, which the matcher applies to the largest leg. Zero is none."/>
    <field name="legCount" id="20" type="uint8" sinceVersion="1"
        description="How many legs the member takes the instrument to have. Zero says nothing."/>
    <group name="contras" id="15">
      <field name="clOrdId" id="1" type="ClOrdId"/>
      <field name="efid" id="2" type="Efid"/>
      <field name="quantity" id="3" type="int32"/>
      <field name="capacity" id="4" type="Capacity"/>
    </group>
    <group name="legPrices" id="19" description="Of a complex FLEX instrument: none, or the prices of FLEX legs.">
      <field name="price" id="1" type="Price"/>
      <field name="series" id="2" type="int32"/>
    </group>
  </sbe:message>
  <sbe:message name="QuoteUpdate" id="5"
      description="One-sided quotes in one class, in capacity M. A quote is known by its port, EFID, series and side.">
    <field name="port" id="1" type="uint16"/>
    <field name="customGroup" id="2" type="uint16"/>
    <field name="id" id="3" type="ClOrdId"/>
    <field name="efid" id="4" type="Efid"/>
    <field name="postOnly" id="5" type="Flag"/>
    <field name="lockHandling" id="6" type="LockHandling"/>
    <field name="timeInForce" id="7" type="TimeInForce"/>
    <field name="reduce" id="8" type="Flag" description="Each quantity is taken off the quote, and its price is ignored."/>
    <field name="mtp" id="9" type="Mtp"/>
    <field name="sessions" id="11" type="Sessions"/>
    <group name="entries" id="10" description="A zero price or quantity deletes the quote.">
      <field name="price" id="1" type="Price"/>
      <field name="series" id="2" type="int32"/>
      <field name="quantity" id="3" type="int32"/>
      <field name="side" id="4" type="Side"/>
    </group>
  </sbe:message>
  <sbe:message name="MassCancel" id="6">
    <field name="port" id="1" type="uint16"/>
    <field name="kind" id="2" type="MassCancelKind"/>
    <field name="lockout" id="3" type="Flag" description="Needs an EFID."/>
    <field name="id" id="4" type="ClOrdId"/>
    <field name="firm" id="5" type="Efid" description="The port's."/>
    <field name="efid" id="6" type="Efid" description="Blank is all of the firm's."/>
    <field name="classSymbol" id="7" type="Symbol" description="Blank is every class."/>
    <field name="quiet" id="8" type="Flag" description="The member is not told of each cancel."/>
    <field name="keepGoodTill" id="10" type="Flag" description="Spares GTC and GTD orders."/>
    <field name="books" id="11" type="Books"/>
    <field name="notify" id="12" type="Flag" sinceVersion="1" description="Each port that loses something gets a PortPurged."/>
    <group name="customGroups" id="9" description="None is every group.">
      <field name="customGroup" id="1" type="uint16"/>
    </group>
  </sbe:message>
  <sbe:message name="ResetRisk" id="7">
    <field name="port" id="1" type="uint16"/>
    <field name="customGroup" id="2" type="uint16"/>
    <field name="id" id="3" type="ClOrdId"/>
    <field name="efid" id="4" type="Efid"/>
    <field name="classSymbol" id="5" type="Symbol" description="Blank is every class."/>
    <field name="levels" id="6" type="ResetLevels"/>
  </sbe:message>
  <sbe:message name="DefineInstrument" id="8" description="Finds or creates the complex instrument with these legs.">
    <field name="port" id="1" type="uint16"/>
    <field name="clOrdId" id="2" type="ClOrdId"/>
    <field name="efid" id="3" type="Efid"/>
    <group name="legs" id="4" description="In any order.">
      <field name="series" id="1" type="int32"/>
      <field name="ratio" id="2" type="int32" description="Positive buys."/>
    </group>
  </sbe:message>
  <sbe:message name="DefineFlexSeries" id="9" description="Finds or creates the FLEX series with these terms.">
    <field name="port" id="1" type="uint16"/>
    <field name="clOrdId" id="2" type="ClOrdId"/>
    <field name="efid" id="3" type="Efid"/>
    <field name="expiry" id="4" type="int32"/>
    <field name="strike" id="5" type="Price"/>
    <field name="classSymbol" id="6" type="Symbol"/>
    <field name="putOrCall" id="7" type="PutOrCall"/>
    <field name="exercise" id="8" type="ExerciseStyle"/>
    <field name="settlement" id="9" type="Settlement"/>
    <field name="percentage" id="10" type="Flag" description="Its strike and prices are percentages of the underlying's close."/>
  </sbe:message>
  <sbe:message name="NewFlexOrder" id="10"
      description="A limit order that starts a FLEX auction. It is answered like a NewOrder.">
    <field name="port" id="1" type="uint16"/>
    <field name="side" id="2" type="Side"/>
    <field name="capacity" id="3" type="Capacity"/>
    <field name="clOrdId" id="4" type="ClOrdId"/>
    <field name="efid" id="5" type="Efid"/>
    <field name="series" id="6" type="int32"/>
    <field name="price" id="7" type="Price"/>
    <field name="quantity" id="8" type="int32"/>
    <field name="periodMs" id="9" type="int32"/>
    <field name="customGroup" id="10" type="uint16"/>
    <field name="mtp" id="11" type="Mtp"/>
    <field name="maxContracts" id="12" type="int32"
        description="The port's maximum, which the matcher applies to the largest leg. Zero is none."/>
    <group name="legPrices" id="13" description="Of a complex FLEX instrument: none, or the prices of FLEX legs.">
      <field name="price" id="1" type="Price"/>
      <field name="series" id="2" type="int32"/>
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
    <field name="drillThroughMs" id="17" type="int32" description="How long a drill-through rests at each step."/>
    <field name="wideFatFinger" id="18" type="Flag" description="The buffers of SPX."/>
    <field name="forcedOpenMs" id="19" type="int32" description="From the rotation trigger."/>
    <field name="openDelayMs" id="20" type="int32" description="From the underlying's opening to the rotation trigger."/>
    <field name="opensOnClock" id="21" type="Flag"
        description="Its trigger is the start of the session, whatever its underlying does."/>
    <field name="firstState" id="22" type="ClassState" description="Taken only when the class is first listed."/>
    <field name="netTicks" id="23" type="TickTable" description="PennyAll or Nickel. Boxes and rolls always go in pennies."/>
    <field name="leggingMaxLegs" id="24" type="uint8" description="Zero is the default, four."/>
    <field name="refusesNonconforming" id="25" type="Flag"/>
    <field name="nonconformingMayLeg" id="26" type="Flag"/>
    <field name="stopMayJoinSbbo" id="27" type="Flag" description="In C-AIM and C-SAM, on a side with no Priority Customer."/>
    <field name="restrictsResponders" id="28" type="Flag"
        description="In COA and SCOA, to appointed Market-Makers and agents at the top of the book."/>
    <field name="mayNotRest" id="29" type="Capacities" description="On the complex book."/>
    <field name="mayNotAuction" id="30" type="Capacities" description="In COA and SCOA."/>
    <field name="debitCreditBuffer" id="31" type="Price"/>
    <field name="skipsCalendars" id="32" type="Flag" description="The debit/credit check pairs no legs across expiries."/>
    <field name="complexOpenDelayMs" id="33" type="int32"
        description="From the opening of its last leg to that of an instrument."/>
    <field name="refusesFlexPercentage" id="34" type="Flag"/>
    <field name="flexCrossIsFirm" id="35" type="Flag" description="A FLEX AIM or FLEX SAM cannot be cancelled."/>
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
  <sbe:message name="LastSale" id="106" description="A trade on another exchange.">
    <field name="price" id="1" type="Price"/>
    <field name="series" id="2" type="int32"/>
  </sbe:message>
  <sbe:message name="UnderlyingPrice" id="107" description="Zero leaves a price as it was.">
    <field name="bid" id="1" type="Price"/>
    <field name="ask" id="2" type="Price"/>
    <field name="last" id="3" type="Price" description="Of an index, its level."/>
    <field name="classSymbol" id="4" type="Symbol"/>
  </sbe:message>
  <sbe:message name="UnderlyingState" id="108">
    <field name="classSymbol" id="1" type="Symbol"/>
    <field name="state" id="2" type="LimitState"/>
  </sbe:message>
  <sbe:message name="FeedState" id="109" description="Whether the away quotes can be relied on.">
    <field name="stale" id="1" type="Flag"/>
  </sbe:message>
  <sbe:message name="DefineFirm" id="110"
      description="Replaces what was known of a firm. A limit that stays the same keeps its count. An EFID of no firm is a firm of
      its own.">
    <field name="fatFingerBuffer" id="1" type="Price" description="Zero is the default table."/>
    <field name="firm" id="2" type="Efid" description="Also one of its EFIDs."/>
    <field name="appointedEverywhere" id="3" type="Flag"/>
    <field name="onForcedOpen" id="9" type="OnForcedOpen"/>
    <field name="onHalt" id="10" type="OnHalt"/>
    <group name="efids" id="4">
      <field name="efid" id="1" type="Efid"/>
      <field name="efidGroup" id="2" type="uint16" description="Zero is none. Each firm numbers its own."/>
    </group>
    <group name="appointments" id="5">
      <field name="classSymbol" id="1" type="Symbol"/>
      <field name="appointment" id="2" type="Appointment"/>
    </group>
    <group name="limits" id="6">
      <field name="limit" id="1" type="int64"/>
      <field name="windowMs" id="2" type="int32" description="Zero counts from the last reset."/>
      <field name="efid" id="3" type="Efid" description="Blank gives each of the firm's EFIDs this limit."/>
      <field name="efidGroup" id="4" type="uint16"/>
      <field name="classSymbol" id="5" type="Symbol" description="Blank gives each class this limit."/>
      <field name="scope" id="6" type="RiskScope"/>
      <field name="kind" id="7" type="RiskKind"/>
      <field name="excludeAuctions" id="8" type="Flag"/>
    </group>
  </sbe:message>
  <sbe:message name="StepDrillThrough" id="111" description="A timer's decision.">
    <field name="series" id="1" type="int32"/>
    <field name="side" id="2" type="Side"/>
  </sbe:message>
  <sbe:message name="StepDay" id="112" description="A step of the trading day.">
    <field name="requestId" id="1" type="int64" description="Zero from the schedule; an operator's is answered."/>
    <field name="tradingDate" id="2" type="int32"/>
    <field name="classSymbol" id="3" type="Symbol" description="Blank is every class."/>
    <field name="step" id="4" type="DayStep"/>
    <field name="session" id="5" type="Session"/>
    <field name="closesNs" id="6" type="int64" description="With Start: when the session is to end. Zero is unknown."/>
  </sbe:message>
  <sbe:message name="FireTimer" id="113"
      description="A timer's decision: a trigger, a forced opening, opening updates, the end of a halt or an expiry.">
    <field name="number" id="1" type="int64"/>
  </sbe:message>
  <sbe:message name="Operate" id="114" description="An operator's command.">
    <field name="requestId" id="1" type="int64"/>
    <field name="series" id="2" type="int32"/>
    <field name="value" id="3" type="int32"/>
    <field name="classSymbol" id="4" type="Symbol" description="Blank is every class."/>
    <field name="operation" id="5" type="Operation"/>
    <field name="auctionType" id="6" type="AuctionType" description="Of a period."/>
  </sbe:message>
  <sbe:message name="AddSeries" id="115" description="An operator lists a series.">
    <field name="requestId" id="1" type="int64"/>
    <field name="series" id="2" type="int32"/>
    <field name="expiry" id="3" type="int32"/>
    <field name="strike" id="4" type="Price"/>
    <field name="classSymbol" id="5" type="Symbol"/>
    <field name="root" id="6" type="Symbol"/>
    <field name="putOrCall" id="7" type="PutOrCall"/>
  </sbe:message>
  <sbe:message name="BustTrade" id="116"
      description="An operator breaks a trade, as the journal records it. The orders do not come back.">
    <field name="requestId" id="1" type="int64"/>
    <field name="execId" id="2" type="int64"/>
    <field name="tradeTimeNs" id="3" type="int64"/>
    <field name="price" id="4" type="Price"/>
    <field name="series" id="5" type="int32"/>
    <field name="quantity" id="6" type="int32"/>
    <group name="parties" id="7">
      <field name="orderId" id="1" type="int64"/>
      <field name="clOrdId" id="2" type="ClOrdId"/>
      <field name="efid" id="3" type="Efid"/>
      <field name="port" id="4" type="uint16"/>
      <field name="side" id="5" type="Side"/>
      <field name="capacity" id="6" type="Capacity"/>
      <field name="liquidity" id="7" type="Liquidity"/>
    </group>
  </sbe:message>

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
  <sbe:message name="OrderModified" id="203"
      description="A modify that leaves nothing open is answered with OrderCancelled instead.">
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
    <field name="maxFloor" id="14" type="int32"/>
    <field name="stopPrice" id="15" type="Price"/>
  </sbe:message>
  <sbe:message name="OrderExecuted" id="204"
      description="One party's side of the Trade before it. With no leaves the order is done.">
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
    <field name="quote" id="16" type="Flag" description="Its id is then that of the update that last set it."/>
    <field name="tradingDate" id="17" type="int32"/>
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
  <sbe:message name="OrderRestated" id="206" description="The exchange changed an order or a quote.">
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
    <field name="why" id="12" type="Restatement"/>
    <field name="quote" id="13" type="Flag"/>
  </sbe:message>
  <sbe:message name="QuotesAnswered" id="207" description="The answer to a QuoteUpdate, ahead of its trades.">
    <field name="port" id="1" type="uint16"/>
    <field name="id" id="2" type="ClOrdId"/>
    <field name="timeNs" id="3" type="int64"/>
    <field name="receivedNs" id="4" type="int64"/>
    <group name="entries" id="5" description="In the order of the request.">
      <field name="orderId" id="1" type="int64" description="Zero if rejected."/>
      <field name="result" id="2" type="QuoteResult"/>
      <field name="reason" id="3" type="Reason"/>
    </group>
  </sbe:message>
  <sbe:message name="QuoteCancelled" id="208">
    <field name="port" id="1" type="uint16"/>
    <field name="side" id="2" type="Side"/>
    <field name="reason" id="3" type="Reason"/>
    <field name="id" id="4" type="ClOrdId" description="Of the update that last set it."/>
    <field name="efid" id="5" type="Efid"/>
    <field name="series" id="6" type="int32"/>
    <field name="timeNs" id="7" type="int64"/>
    <field name="orderId" id="8" type="int64"/>
    <field name="quantity" id="9" type="int32"/>
    <field name="quiet" id="10" type="Flag" description="The member learns of it from the answer to its request."/>
  </sbe:message>
  <sbe:message name="OrderCancelledQuietly" id="209"
      description="By a quiet mass cancel. It is for the order handler, not the member.">
    <field name="port" id="1" type="uint16"/>
    <field name="side" id="2" type="Side"/>
    <field name="reason" id="3" type="Reason"/>
    <field name="clOrdId" id="4" type="ClOrdId"/>
    <field name="orderId" id="5" type="int64"/>
    <field name="series" id="6" type="int32"/>
    <field name="quantity" id="7" type="int32"/>
  </sbe:message>
  <sbe:message name="MassCancelled" id="210" description="The answer to a MassCancel, behind its cancels.">
    <field name="port" id="1" type="uint16"/>
    <field name="kind" id="2" type="MassCancelKind"/>
    <field name="id" id="3" type="ClOrdId"/>
    <field name="timeNs" id="4" type="int64"/>
    <field name="receivedNs" id="5" type="int64"/>
    <field name="count" id="6" type="int32"/>
  </sbe:message>
  <sbe:message name="RiskWasReset" id="211">
    <field name="port" id="1" type="uint16"/>
    <field name="id" id="2" type="ClOrdId"/>
    <field name="receivedNs" id="3" type="int64"/>
  </sbe:message>
  <sbe:message name="OrderCarried" id="212"
      description="A GTC or GTD order at the end of one trading day, and again at the start of the next.">
    <field name="port" id="1" type="uint16"/>
    <field name="side" id="2" type="Side"/>
    <field name="doneForDay" id="3" type="Flag" description="Yes at the end of the day."/>
    <field name="clOrdId" id="4" type="ClOrdId"/>
    <field name="efid" id="5" type="Efid"/>
    <field name="series" id="6" type="int32"/>
    <field name="timeNs" id="7" type="int64"/>
    <field name="orderId" id="8" type="int64"/>
    <field name="price" id="9" type="Price"/>
    <field name="stopPrice" id="10" type="Price"/>
    <field name="expireNs" id="11" type="int64"/>
    <field name="quantity" id="12" type="int32"/>
    <field name="leaves" id="13" type="int32"/>
    <field name="maxFloor" id="14" type="int32"/>
    <field name="capacity" id="15" type="Capacity"/>
    <field name="type" id="16" type="OrderType"/>
    <field name="timeInForce" id="17" type="TimeInForce"/>
    <field name="sessions" id="18" type="Sessions"/>
    <field name="instructions" id="19" type="Instructions"/>
    <field name="lockHandling" id="20" type="LockHandling"/>
    <field name="mtp" id="21" type="Mtp"/>
  </sbe:message>
  <sbe:message name="ExecutionBusted" id="213">
    <field name="port" id="1" type="uint16"/>
    <field name="side" id="2" type="Side"/>
    <field name="liquidity" id="3" type="Liquidity"/>
    <field name="clOrdId" id="4" type="ClOrdId"/>
    <field name="efid" id="5" type="Efid"/>
    <field name="series" id="6" type="int32"/>
    <field name="timeNs" id="7" type="int64"/>
    <field name="orderId" id="8" type="int64"/>
    <field name="execId" id="9" type="int64"/>
    <field name="tradeTimeNs" id="10" type="int64"/>
    <field name="price" id="11" type="Price"/>
    <field name="quantity" id="12" type="int32"/>
    <field name="capacity" id="13" type="Capacity"/>
  </sbe:message>
  <sbe:message name="InstrumentDefined" id="214"
      description="The answer to a DefineInstrument or, with no legs, to a DefineFlexSeries.">
    <field name="port" id="1" type="uint16"/>
    <field name="clOrdId" id="2" type="ClOrdId"/>
    <field name="series" id="3" type="int32"/>
    <field name="timeNs" id="4" type="int64"/>
    <field name="created" id="5" type="int32" description="How many the port has created today on this engine."/>
    <field name="inverted" id="6" type="Flag"
        description="Every ratio was negated, so the request's buy at a price is a sell at minus that price."/>
    <group name="legs" id="7" description="In canonical order.">
      <field name="series" id="1" type="int32"/>
      <field name="ratio" id="2" type="int32" description="Positive buys."/>
    </group>
  </sbe:message>
  <sbe:message name="LegExecuted" id="215"
      description="One leg's part of the OrderExecuted of a complex order, which comes before it.">
    <field name="port" id="1" type="uint16"/>
    <field name="side" id="2" type="Side" description="The leg's own."/>
    <field name="liquidity" id="3" type="Liquidity"/>
    <field name="clOrdId" id="4" type="ClOrdId"/>
    <field name="efid" id="5" type="Efid"/>
    <field name="series" id="6" type="int32"/>
    <field name="timeNs" id="7" type="int64"/>
    <field name="orderId" id="8" type="int64"/>
    <field name="execId" id="9" type="int64"/>
    <field name="packageExecId" id="10" type="int64"/>
    <field name="price" id="11" type="Price"/>
    <field name="quantity" id="12" type="int32"/>
    <field name="contraEfid" id="13" type="Efid"/>
    <field name="contraCapacity" id="14" type="Capacity"/>
    <field name="auctionType" id="15" type="AuctionType"/>
    <field name="last" id="16" type="Flag" description="It completes the package."/>
    <field name="tradingDate" id="17" type="int32"/>
  </sbe:message>
  <sbe:message name="ExecutionPriced" id="216"
      description="At the close, the dollar terms of a FLEX fill, or leg fill, that was in percentages.">
    <field name="port" id="1" type="uint16"/>
    <field name="side" id="2" type="Side"/>
    <field name="clOrdId" id="3" type="ClOrdId"/>
    <field name="efid" id="4" type="Efid"/>
    <field name="series" id="5" type="int32"/>
    <field name="timeNs" id="6" type="int64"/>
    <field name="orderId" id="7" type="int64"/>
    <field name="execId" id="8" type="int64"/>
    <field name="price" id="9" type="Price"/>
    <field name="strike" id="10" type="Price"/>
    <field name="quantity" id="11" type="int32"/>
  </sbe:message>
  <sbe:message name="PortPurged" id="217" description="What a purge that asked for this took from one port, behind its cancels.">
    <field name="port" id="1" type="uint16"/>
    <field name="lockout" id="2" type="Flag"/>
    <field name="id" id="3" type="ClOrdId"/>
    <field name="efid" id="4" type="Efid" description="The purge's filter, like the class."/>
    <field name="classSymbol" id="5" type="Symbol"/>
    <field name="timeNs" id="6" type="int64"/>
    <field name="count" id="7" type="int32"/>
  </sbe:message>
  <sbe:message name="QuoteCancelsShed" id="218" description="From the link, in place of more QuoteCancelled than it can hold.">
    <field name="port" id="1" type="uint16"/>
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
    <field name="kind" id="8" type="TradeKind"/>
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
    <field name="allOrNone" id="11" type="Flag"/>
    <group name="orders" id="10" description="The auctioned orders.">
      <field name="orderId" id="1" type="int64"/>
    </group>
  </sbe:message>
  <sbe:message name="AuctionEnded" id="302" description="Its closing trades follow it.">
    <field name="auctionId" id="1" type="int64"/>
    <field name="graceUsedNs" id="2" type="int64"/>
    <field name="series" id="3" type="int32"/>
    <field name="responses" id="4" type="int32" description="How many were counted."/>
    <field name="type" id="5" type="AuctionType"/>
    <field name="cause" id="6" type="AuctionEndCause"/>
    <field name="leaves" id="7" type="int32" description="What the auctioned order still had open before those trades."/>
    <field name="endedBy" id="8" type="Efid" description="Whose order ended it early, if one did."/>
  </sbe:message>
  <sbe:message name="StopTriggered" id="303" description="Not for the feed.">
    <field name="orderId" id="1" type="int64"/>
    <field name="series" id="2" type="int32"/>
  </sbe:message>
  <sbe:message name="RiskTripped" id="304" description="Not for the feed. Its cancels follow it.">
    <field name="efid" id="1" type="Efid" description="Whose execution tripped it."/>
    <field name="classSymbol" id="2" type="Symbol" description="Where that was."/>
    <field name="scope" id="3" type="RiskScope"/>
    <field name="kind" id="4" type="RiskKind"/>
  </sbe:message>
  <sbe:message name="SeriesOpened" id="305" description="The opening summary. Its trades follow it.">
    <field name="price" id="1" type="Price"/>
    <field name="series" id="2" type="int32"/>
    <field name="quantity" id="3" type="int32"/>
    <field name="how" id="4" type="OpenKind"/>
    <field name="session" id="5" type="Session"/>
    <field name="afterHalt" id="6" type="Flag"/>
    <field name="settlement" id="7" type="Flag"/>
  </sbe:message>
  <sbe:message name="OpeningUpdate" id="306" description="A price is zero where there is none.">
    <field name="referencePrice" id="1" type="Price" description="Within the collar."/>
    <field name="auctionOnlyPrice" id="2" type="Price" description="Without it."/>
    <field name="compositeBid" id="3" type="Price"/>
    <field name="compositeOffer" id="4" type="Price"/>
    <field name="buyQuantity" id="5" type="int64" description="At the reference price."/>
    <field name="sellQuantity" id="6" type="int64"/>
    <field name="series" id="7" type="int32"/>
    <field name="condition" id="8" type="OpeningCondition"/>
    <field name="session" id="9" type="Session"/>
    <field name="afterHalt" id="10" type="Flag"/>
    <field name="settlement" id="11" type="Flag"/>
  </sbe:message>
  <sbe:message name="ClassStatus" id="307" description="At each change of state or width, and when an operator asks.">
    <field name="tradingDate" id="1" type="int32"/>
    <field name="openSeries" id="2" type="int32"/>
    <field name="queuingSeries" id="3" type="int32"/>
    <field name="widthTenths" id="4" type="int32"/>
    <field name="graceMs" id="5" type="int32"/>
    <field name="forcedOpenMs" id="6" type="int32"/>
    <field name="classSymbol" id="7" type="Symbol"/>
    <field name="state" id="8" type="ClassState"/>
    <field name="session" id="9" type="Session"/>
  </sbe:message>
  <sbe:message name="OperatorAnswered" id="308" description="The last event of an operator's command.">
    <field name="requestId" id="1" type="int64"/>
    <field name="reason" id="2" type="Reason" description="None if it was done."/>
  </sbe:message>
  <sbe:message name="TradeBusted" id="309">
    <field name="execId" id="1" type="int64"/>
    <field name="series" id="2" type="int32"/>
  </sbe:message>
  <sbe:message name="ComplexTrade" id="310"
      description="The executions follow it. In legging one order id is zero, and each leg fill is a Trade that bears the complex
      order's id.">
    <field name="execId" id="1" type="int64"/>
    <field name="buyOrderId" id="2" type="int64"/>
    <field name="sellOrderId" id="3" type="int64"/>
    <field name="auctionId" id="4" type="int64"/>
    <field name="price" id="5" type="Price"/>
    <field name="series" id="6" type="int32"/>
    <field name="quantity" id="7" type="int32"/>
    <field name="kind" id="9" type="TradeKind"/>
    <group name="legs" id="8" description="In canonical order.">
      <field name="execId" id="1" type="int64" description="Zero in legging."/>
      <field name="price" id="2" type="Price"/>
      <field name="series" id="3" type="int32"/>
      <field name="quantity" id="4" type="int32"/>
    </group>
  </sbe:message>
  <sbe:message name="InstrumentListed" id="311"
      description="When it is created, and at the start of each day to which it is carried.">
    <field name="series" id="1" type="int32"/>
    <field name="classSymbol" id="2" type="Symbol"/>
    <field name="open" id="3" type="Flag"
        description="If not, a SeriesOpened will follow. A FLEX instrument opens with its class."/>
    <group name="legs" id="4" description="In canonical order.">
      <field name="series" id="1" type="int32"/>
      <field name="ratio" id="2" type="int32" description="Positive buys."/>
    </group>
  </sbe:message>
  <sbe:message name="FlexSeriesListed" id="312" description="When it is created, and at the start of each day until it expires.">
    <field name="series" id="1" type="int32"/>
    <field name="expiry" id="2" type="int32"/>
    <field name="strike" id="3" type="Price"/>
    <field name="classSymbol" id="4" type="Symbol"/>
    <field name="putOrCall" id="5" type="PutOrCall"/>
    <field name="exercise" id="6" type="ExerciseStyle"/>
    <field name="settlement" id="7" type="Settlement"/>
    <field name="percentage" id="8" type="Flag" description="Its strike and prices are percentages of the underlying's close."/>
  </sbe:message>
  <sbe:message name="InstrumentDelisted" id="313"
      description="A complex instrument or a FLEX series, at the end of its last day.">
    <field name="series" id="1" type="int32"/>
  </sbe:message>
  <sbe:message name="OrderShown" id="320"
      description="An order or quote is displayed, at the back of its price. Its fills and its cancel are told by the usual
      events.">
    <field name="orderId" id="1" type="int64"/>
    <field name="displayId" id="2" type="int64"
        description="What the feed calls it: its own id, except that each reload takes a new one."/>
    <field name="price" id="3" type="Price"/>
    <field name="series" id="4" type="int32"/>
    <field name="quantity" id="5" type="int32" description="Without its reserve."/>
    <field name="side" id="6" type="Side"/>
    <field name="customer" id="7" type="Flag"/>
  </sbe:message>
  <sbe:message name="OrderShrunk" id="321" description="A displayed order shows less than it did, and keeps its place.">
    <field name="orderId" id="1" type="int64"/>
    <field name="series" id="2" type="int32"/>
    <field name="quantity" id="3" type="int32" description="What it shows now."/>
  </sbe:message>
  <sbe:message name="OrderWithdrawn" id="322"
      description="A displayed order has left the book but is still live. It may be shown again.">
    <field name="orderId" id="1" type="int64"/>
    <field name="series" id="2" type="int32"/>
  </sbe:message>
  <sbe:message name="SeriesStatus" id="323" description="When a series or an instrument is listed, and at each change.">
    <field name="series" id="1" type="int32"/>
    <field name="state" id="2" type="SeriesState"/>
    <field name="session" id="3" type="Session"/>
  </sbe:message>

  <!-- Link -->

  <sbe:message name="LinkHello" id="400" description="An order handler begins with it, and again after any break.">
    <field name="nonce" id="1" type="int64" description="The next request is numbered one higher."/>
    <field name="gateway" id="2" type="uint8"/>
    <field name="run" id="3" type="int64" description="That of the LinkOpen which it follows."/>
    <field name="heardRun" id="4" type="int64" description="The run that sent lastReply. Zero asks for replies by port."/>
    <field name="lastReply" id="5" type="int64"/>
  </sbe:message>
  <sbe:message name="LinkWelcome" id="401" description="All that was missed has been sent."/>
  <sbe:message name="LinkOpen" id="402" description="The engine leads, and sends nothing more until it has a new hello.">
    <field name="run" id="1" type="int64" description="When its StartEngine was handled. A later run's is higher."/>
  </sbe:message>
  <sbe:message name="LinkPosition" id="403" description="Ahead of a hello: the last sequenced reply that a port has.">
    <field name="nonce" id="1" type="int64"/>
    <field name="port" id="2" type="uint16"/>
    <field name="heardRun" id="3" type="int64"/>
    <field name="lastSequence" id="4" type="uint32"/>
  </sbe:message>
  <sbe:message name="LinkMarker" id="404" description="Answers a hello. What was missed follows, and then the welcome.">
    <field name="nonce" id="1" type="int64"/>
    <field name="lastRequest" id="2" type="int64" description="The last that the engine applied."/>
    <field name="lastReply" id="3" type="int64" description="The link's replies go on after it."/>
    <field name="byPort" id="4" type="Flag" description="What was missed is each port's sequenced replies, and no others."/>
    <field name="wentBack" id="5" type="Flag" description="The gateway has replies that are no longer in the journal."/>
    <group name="ports" id="6" description="The gateway's ports.">
      <field name="port" id="1" type="uint16"/>
      <field name="lastSequence" id="2" type="uint32" description="Its sequenced replies go on after this one."/>
    </group>
  </sbe:message>
  <sbe:message name="LinkAck" id="405" description="The engine need not keep the link's replies up to this one.">
    <field name="lastReply" id="1" type="int64"/>
  </sbe:message>
  <sbe:message name="LinkApplied" id="406" description="The order handler need not keep its requests up to this one.">
    <field name="lastRequest" id="1" type="int64"/>
  </sbe:message>
  <sbe:message name="LinkPorts" id="407" description="The engine's own command at the start of a run: where replies go.">
    <group name="ports" id="1">
      <field name="port" id="1" type="uint16"/>
      <field name="gateway" id="2" type="uint8"/>
      <field name="drop" id="3" type="Flag" description="It gets a copy of each of its firm's fills."/>
      <field name="firm" id="4" type="Efid"/>
    </group>
  </sbe:message>
</sbe:messageSchema>
