using System.Net;
using System.Net.Sockets;

namespace Gavel.Venue;

/// <summary>IPv4 addresses and networks, in the one spelling that settings and options take.</summary>
internal static class Addresses
{
    public const string NetworkForm = "an IPv4 address or network, such as \"10.1.2.3\" or \"10.1.2.0/24\"";

    /// <summary>An address, or a network with its prefix length. Null if it is neither, or has bits beyond the prefix.</summary>
    public static IPNetwork? ParseNetwork(string text)
    {
        var whole = text.Contains('/', StringComparison.Ordinal) ? text : $"{text}/32";
        return ParseAddress(whole.Split('/')[0]) is not null && IPNetwork.TryParse(whole, out var network)
            && network.ToString() == whole
            ? network
            : null;
    }

    // IPAddress also takes "127.1", "0" and octal parts, which in a settings file are slips.
    public static IPAddress? ParseAddress(string text) =>
        IPAddress.TryParse(text, out var address) && address.AddressFamily == AddressFamily.InterNetwork
        && address.ToString() == text
            ? address
            : null;
}
