<?xml version="1.0" encoding="UTF-8"?>
<!-- The first version of basket-v2.xml. It reserves two bytes, which version 1 puts to use. -->
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="gavel.samples.v0" id="10" version="0">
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
  </types>
  <sbe:message name="basket" id="1" blockLength="6">
    <field name="owner" id="1" type="int32"/>
    <group name="items" id="2">
      <field name="units" id="3" type="uint16"/>
    </group>
  </sbe:message>
</sbe:messageSchema>
