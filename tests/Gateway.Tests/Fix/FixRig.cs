using Gavel.Gateway.Fix;
using Gavel.Venue;

namespace Gavel.Gateway.Tests;

/// <summary>A rig with FIX ports: FIXA, FIXP and FIXD are AAAA's order, purge and drop ports, and FIXB is BBBB's.</summary>
public abstract class FixRig : IDisposable
{
    private readonly TempFolder _folder = new();
    private Func<PortSettings, PortSettings> _change = port => port;

    internal Rig Rig => field ??= new Rig(change: _change, fixFolder: _folder.Path);

    internal string Folder => _folder.Path;

    internal FixMember A => field ??= new FixMember(Rig, "FIXA", Session.Settings.Fix.BeginString).LogOn();

    internal FixMember B => field ??= new FixMember(Rig, "FIXB").LogOn();

    /// <summary>FIXA's.</summary>
    internal FixSession Session => Rig.Core.FixSessions[0];

    public void Dispose()
    {
        Rig.Core.Dispose();
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Changes AAAA's ports. Call it first.</summary>
    internal void Configure(Func<PortSettings, PortSettings> change) => _change = change;
}
