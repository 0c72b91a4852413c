namespace Gavel.Protocol.Tests.Sbe;

/// <summary>
/// What the Java codecs of the reference SBE tool, version 1.40.1, wrote for the values in these tests.
/// Each first line is the header. <see cref="BasketV1"/> came from basket-v2.xml with version 2's additions taken out.
/// </summary>
internal static class ReferenceBytes
{
    public static byte[] Primitives => Convert.FromHexString(
        "2b00010009000100"
        + "78fed4fe90eefeff000efad5feffffffc860ea00286bee08070605040302f10000c03f00000000000002c0");

    public static byte[] Optionals => Convert.FromHexString(
        "2c00020009000100"
        + "00800000000000000080ffffffffffffffffffff0000c07f000000000000f87f07ff00000000000000000080");

    public static byte[] Shapes => Convert.FromHexString(
        "3c00030009000100"
        + "500000000002000000000080d20400000000000002000261620005ff0100feff03006669667465656e206c6574746572"
        + "73e803000000000000000000");

    public static byte[] Tree => Convert.FromHexString(
        "0100040009000100"
        + "09060002001e000000000002024701500701aad3ffffff00000200000200000000000001f40103006f616b0200000001"
        + "02");

    public static byte[] Nothing => Convert.FromHexString(
        "0000050009000100");

    public static byte[] Spread => Convert.FromHexString(
        "1100070009000100"
        + "02020100000000000041420000ffffffff020002000100ffff02006869");

    public static byte[] BasketV0 => Convert.FromHexString(
        "060001000a000000"
        + "2a00000000000200020003000400");

    public static byte[] BasketV1 => Convert.FromHexString(
        "060001000a000100"
        + "2a0000000a000600020003001e000000040028000000");

    public static byte[] BasketV2 => Convert.FromHexString(
        "070001000a000200"
        + "2a0000000a00010600020003001e000000040028000000010001000802006869");

    public static byte[] NewOrder => Convert.FromHexString(
        "670001000d020000"
        + "0700014d6f726465722d31000000000000000000000000004d4d30312e52000004290000000000006300000000000000"
        + "0a00000000010102890203017844504d31030000000400000002000000ec2c000000000000020010ff915c97f7180219"
        + "000000a8610000");

    public static byte[] CrossAccepted => Convert.FromHexString(
        "4000cd000d020000"
        + "0700000063726f73732d3100000000000000000000000000030000000a000000d007000000000000e803000000000000"
        + "6300000000000000f82a00000000000025000200613100000000000000000000000000000000000042524b0001000000"
        + "000000000a00000000633100000000000000000000000000000000000042524b0002000000000000000a00000001");
}
