namespace Gavel.Gateway;

/// <summary>One port's connections, in any protocol. It caps those that are not logged in.</summary>
internal sealed class Lobby
{
    private readonly List<IMemberConnection> _oldestFirst = [];

    public void Enter(IMemberConnection connection)
    {
        // Refusing the newest instead would let idle connections keep the member out.
        if (_oldestFirst.Count(other => !other.IsLoggedIn) >= SessionLimits.MaxOtherConnections)
        {
            var oldest = _oldestFirst.First(other => !other.IsLoggedIn);
            Leave(oldest);
            oldest.Dispose();
        }

        _oldestFirst.Add(connection);
    }

    /// <summary>Call it when a connection closes.</summary>
    public void Leave(IMemberConnection connection) => _oldestFirst.Remove(connection);
}
