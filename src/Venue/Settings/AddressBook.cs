using System.Net;

namespace Gavel.Venue;

/// <summary>Reads a venue's addresses, and sees that no two things have the same one.</summary>
internal sealed class AddressBook
{
    private readonly Claims<IPEndPoint> _endpoints = new("the address");
    private readonly Dictionary<(int Gateway, int Port), (IPEndPoint Endpoint, string Place)> _listeners = [];

    /// <summary>A daemon binds its link and the others send to it, so the address must name one machine.</summary>
    public IPEndPoint ReadLink(JsonFields fields, string key)
    {
        var link = fields.Endpoint(key);
        if (link.Address.Equals(IPAddress.Any) || !IsUnicast(link.Address))
            throw fields.Expected(key, "an address of the daemon's machine to which the others can send");
        return _endpoints.Claim(link, fields, key);
    }

    /// <summary>It is a TCP address, so it may be the same as the replica's link.</summary>
    public IPEndPoint ReadRaft(JsonFields fields, string key, IPEndPoint link) =>
        fields.Endpoint(key).Equals(link) ? link : ReadLink(fields, key);

    public IPEndPoint ReadFeed(JsonFields fields, string key)
    {
        var feed = fields.Endpoint(key);
        if (feed.Address.Equals(IPAddress.Any) || feed.Address.Equals(IPAddress.Broadcast))
            throw fields.Expected(key, "a multicast group or one listener's address");
        return _endpoints.Claim(feed, fields, key);
    }

    /// <summary>0.0.0.0 is every address of a machine, so it clashes with any of the same gateway and port.</summary>
    public IPEndPoint ReadListener(JsonFields fields, string key, int gateway)
    {
        var listen = fields.Endpoint(key);
        if (!IsUnicast(listen.Address))
            throw fields.Expected(key, "an address of the daemon's machine, or 0.0.0.0 for all of them");

        var everywhere = listen.Address.Equals(IPAddress.Any);
        if (_listeners.TryGetValue((gateway, listen.Port), out var other)
            && (everywhere || other.Endpoint.Address.Equals(IPAddress.Any)))
        {
            throw fields.Error(key, $"the address {listen} overlaps {other.Endpoint}, which is taken by {other.Place}");
        }

        _listeners.TryAdd((gateway, listen.Port), (listen, fields.PlaceOf(key)));
        return everywhere ? listen : _endpoints.Claim(listen, fields, key);
    }

    private static bool IsUnicast(IPAddress address) => address.GetAddressBytes()[0] < 224;
}
