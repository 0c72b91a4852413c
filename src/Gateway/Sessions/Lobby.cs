namespace Gavel.Gateway;

/// <summary>One port's connections. It caps those that are not logged in.</summary>
internal sealed class Lobby
{
    private readonly List<Connection> _oldestFirst = [];

    public void Enter(Connection connection)
    {
        // Refusing the newest instead would let idle connections keep the member out.
        if (_oldestFirst.Count(other => !other.IsLoggedIn) >= SessionLimits.MaxOtherConnections)
            _oldestFirst.First(other => !other.IsLoggedIn).GiveWay();
        _oldestFirst.Add(connection);
    }

    /// <summary>Call it when a connection closes.</summary>
    public void Leave(Connection connection) => _oldestFirst.Remove(connection);
}
