using System.Runtime.CompilerServices;

namespace Gavel.Protocol.Boe;

// BOE's text fields, by width. Each converts to a span of bytes; BoeText reads and writes them.

[InlineArray(2)]
internal struct Text2
{
    private byte _first;

    public override readonly string ToString() => BoeText.Read(this);
}

[InlineArray(3)]
internal struct Text3
{
    private byte _first;

    public override readonly string ToString() => BoeText.Read(this);
}

[InlineArray(4)]
internal struct Text4
{
    private byte _first;

    public static Text4 From(string text) => BoeText.Of<Text4>(text);

    public override readonly string ToString() => BoeText.Read(this);
}

[InlineArray(6)]
internal struct Text6
{
    private byte _first;

    public override readonly string ToString() => BoeText.Read(this);
}

[InlineArray(8)]
internal struct Text8
{
    private byte _first;

    public static Text8 From(string text) => BoeText.Of<Text8>(text);

    public override readonly string ToString() => BoeText.Read(this);
}

[InlineArray(10)]
internal struct Text10
{
    private byte _first;

    public static Text10 From(string text) => BoeText.Of<Text10>(text);

    public override readonly string ToString() => BoeText.Read(this);
}

[InlineArray(16)]
internal struct Text16
{
    private byte _first;

    public static Text16 From(string text) => BoeText.Of<Text16>(text);

    public override readonly string ToString() => BoeText.Read(this);
}

[InlineArray(41)]
internal struct Text41
{
    private byte _first;
}

[InlineArray(60)]
internal struct Text60
{
    private byte _first;

    public override readonly string ToString() => BoeText.Read(this);
}
