namespace Gavel.Gateway;

/// <summary>What speaks a protocol on an <see cref="IMemberSocket"/>. Disposing of it closes the socket.</summary>
internal interface IMemberConnection : IDisposable
{
    bool IsLoggedIn { get; }

    /// <summary>The socket can be read, can be written again, or has failed.</summary>
    void OnReady();
}
