<?xml version="1.0" encoding="UTF-8"?>
<!-- Every feature of the generator but versions. The tests hold the reference tool's bytes for it, so leave its layouts alone.
     -->
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="gavel.samples" id="9" version="1">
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
    <composite name="smallGroup">
      <type name="blockLength" primitiveType="uint8"/>
      <type name="numInGroup" primitiveType="uint8" maxValue="3"/>
    </composite>
    <composite name="paddedGroup">
      <type name="blockLength" primitiveType="uint16"/>
      <type name="numInGroup" primitiveType="uint8" offset="7"/>
    </composite>
    <composite name="bytes8">
      <type name="length" primitiveType="uint8"/>
      <type name="varData" primitiveType="uint8" length="0"/>
    </composite>
    <composite name="text16">
      <type name="length" primitiveType="uint16"/>
      <type name="varData" primitiveType="char" length="0"/>
    </composite>
    <composite name="bytes32">
      <type name="length" primitiveType="uint32" maxValue="1073741824"/>
      <type name="varData" primitiveType="uint8" length="0"/>
    </composite>

    <composite name="parcel" description="Names a type that is declared after it &amp; holds every kind of member.">
      <ref name="cost" type="money"/>
      <enum name="shade" encodingType="uint8">
        <validValue name="light">1</validValue>
        <validValue name="dark">2</validValue>
      </enum>
      <set name="marks" encodingType="uint8" offset="10">
        <choice name="fragile">1</choice>
      </set>
      <type name="label" primitiveType="char" length="3"/>
      <composite name="extent">
        <type name="width" primitiveType="uint8"/>
        <type name="height" primitiveType="uint8" presence="optional"/>
      </composite>
    </composite>
    <composite name="money">
      <type name="mantissa" primitiveType="int64" presence="optional"/>
      <type name="exponent" primitiveType="int8" presence="constant">-2</type>
    </composite>

    <type name="ticker" primitiveType="char" length="4"/>
    <type name="longName" primitiveType="char" length="15"/>
    <type name="triple" primitiveType="int16" length="3"/>
    <type name="age" primitiveType="uint8" presence="optional" nullValue="7"/>
    <type name="optionalUInt16" primitiveType="uint16" presence="optional" nullValue="0"/>
    <type name="venueName" primitiveType="char" length="4" presence="constant">GAVL</type>
    <type name="lotSize" primitiveType="uint16" presence="constant">100</type>

    <enum name="direction" encodingType="uint8">
      <validValue name="buy">1</validValue>
      <validValue name="sell" description="To &quot;sell&quot;">2</validValue>
    </enum>
    <enum name="grade" encodingType="char">
      <validValue name="good">G</validValue>
      <validValue name="poor">P</validValue>
    </enum>
    <enum name="tier" encodingType="optionalUInt16">
      <validValue name="low">1</validValue>
      <validValue name="high">1000</validValue>
    </enum>
    <set name="options" encodingType="uint64">
      <choice name="first">0</choice>
      <choice name="tenth">9</choice>
      <choice name="last">63</choice>
    </set>
  </types>

  <sbe:message name="primitives" id="1">
    <field name="letter" id="1" type="char"/>
    <field name="i8" id="2" type="int8"/>
    <field name="i16" id="3" type="int16"/>
    <field name="i32" id="4" type="int32"/>
    <field name="i64" id="5" type="int64"/>
    <field name="u8" id="6" type="uint8"/>
    <field name="u16" id="7" type="uint16"/>
    <field name="u32" id="8" type="uint32"/>
    <field name="u64" id="9" type="uint64"/>
    <field name="f32" id="10" type="float"/>
    <field name="f64" id="11" type="double"/>
  </sbe:message>
  <sbe:message name="optionals" id="2">
    <field name="letter" id="1" type="char" presence="optional"/>
    <field name="i8" id="2" type="int8" presence="optional"/>
    <field name="i64" id="3" type="int64" presence="optional"/>
    <field name="u16" id="4" type="uint16" presence="optional"/>
    <field name="u64" id="5" type="uint64" presence="optional"/>
    <field name="f32" id="6" type="float" presence="optional"/>
    <field name="f64" id="7" type="double" presence="optional"/>
    <field name="age" id="8" type="age"/>
    <field name="direction" id="9" type="direction" presence="optional"/>
    <field name="tier" id="10" type="tier" presence="optional"/>
    <field name="cost" id="11" type="money"/>
  </sbe:message>
  <sbe:message name="shapes" id="3" blockLength="60">
    <field name="venue" id="1" type="venueName"/>
    <field name="grade" id="2" type="grade"/>
    <field name="lot" id="3" type="lotSize"/>
    <field name="always" id="4" type="direction" presence="constant" valueRef="direction.sell"/>
    <field name="options" id="5" type="options" offset="4"/>
    <field name="parcel" id="6" type="parcel"/>
    <field name="sizes" id="7" type="triple"/>
    <field name="name" id="8" type="longName"/>
    <field name="tier" id="9" type="tier"/>
  </sbe:message>
  <sbe:message name="tree" id="4">
    <field name="height" id="1" type="uint8"/>
    <group name="branches" id="2" blockLength="6">
      <field name="angle" id="3" type="int32"/>
      <group name="twigs" id="4" dimensionType="smallGroup">
        <field name="grade" id="5" type="grade"/>
        <field name="age" id="6" type="age"/>
      </group>
      <data name="tag" id="7" type="bytes8"/>
    </group>
    <group name="roots" id="8" dimensionType="paddedGroup">
      <field name="depth" id="9" type="uint16"/>
    </group>
    <data name="note" id="10" type="text16"/>
    <data name="picture" id="11" type="bytes32"/>
  </sbe:message>
  <sbe:message name="nothing" id="5"/>
  <sbe:message name="spread" id="7">
    <field name="side" id="1" type="direction"/>
    <field name="price" id="2" type="int64"/>
    <field name="sym" id="3" type="ticker"/>
    <field name="minQty" id="4" type="uint32" presence="optional"/>
    <group name="legs" id="5">
      <field name="ratio" id="6" type="int16"/>
    </group>
    <data name="note" id="7" type="text16"/>
  </sbe:message>
</sbe:messageSchema>
