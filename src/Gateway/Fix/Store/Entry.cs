namespace Gavel.Gateway.Fix;

/// <summary>The kinds of entry that make up a record of a <see cref="SessionStore"/>.</summary>
internal enum Entry : byte
{
    Numbers,
    Reset,
    Sent,
    Reply,
    Order,
    OrderGone,
    Request,
    RequestGone,
}
