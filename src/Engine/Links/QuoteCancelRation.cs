using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// One command can cancel millions of quotes. Their reports would push every other member's replies out of the link's log, so
/// beyond a point a port gets one <see cref="QuoteCancelsShed"/> in their place. It counts only what follows from the journal,
/// so every replica sheds the same.
/// </summary>
internal sealed class QuoteCancelRation(int bytesPerLink)
{
    // In a link of the usual size, 65,536 and 262,144. Neither alone will do: under any overload, acknowledgements lag.
    private readonly int _alwaysKept = bytesPerLink / 1024;
    private readonly int _mostUnacknowledged = bytesPerLink / 256;
    private readonly HashSet<ushort> _warned = [];
    private int _count;

    public void BeginCommand()
    {
        _count = 0;
        _warned.Clear();
    }

    /// <summary>Returns whether the port's next QuoteCancelled is to be left out of its link's log.</summary>
    public bool Sheds(ushort port, MessageLog link)
    {
        if (++_count <= _alwaysKept || link.Last - link.Dropped < _mostUnacknowledged)
            return false;
        if (_warned.Add(port))
        {
            var writer = new SbeWriter(stackalloc byte[SbeWriter.LengthOf<QuoteCancelsShed>()]);
            writer.Write(new QuoteCancelsShed { Port = port });
            link.Add(writer.Written, tag: 0);
        }

        return true;
    }
}
