<?xml version="1.0" encoding="UTF-8"?>
<!-- basket-v0.xml, after two rounds of additions. -->
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="gavel.samples.v2" id="10" version="2">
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
    <composite name="text16">
      <type name="length" primitiveType="uint16"/>
      <type name="varData" primitiveType="char" length="0"/>
    </composite>
    <enum name="urgency" encodingType="uint8" sinceVersion="2">
      <validValue name="high">1</validValue>
    </enum>
  </types>
  <sbe:message name="basket" id="1">
    <field name="owner" id="1" type="int32"/>
    <field name="budget" id="4" type="uint16" presence="optional" sinceVersion="1"/>
    <field name="urgency" id="5" type="urgency" sinceVersion="2"/>
    <group name="items" id="2">
      <field name="units" id="3" type="uint16"/>
      <field name="weight" id="6" type="int32" sinceVersion="1"/>
    </group>
    <group name="coupons" id="7" sinceVersion="2">
      <field name="code" id="8" type="uint8" sinceVersion="2"/>
    </group>
    <data name="note" id="9" type="text16" sinceVersion="2"/>
  </sbe:message>
</sbe:messageSchema>
