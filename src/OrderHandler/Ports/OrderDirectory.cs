using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.OrderHandler;

/// <summary>
/// Says which engine holds each ClOrdID of one port. A name is listed while an engine has a live order of that name, and while
/// an unanswered request claims it, so a member may cancel or modify by a name that no engine has confirmed yet.
/// </summary>
internal sealed class OrderDirectory
{
    /// <summary>The unit of a name that is not listed, or whose order's engine is still being sought.</summary>
    public const int UnknownUnit = 0;

    private readonly Dictionary<ClOrdId, Entry> _entries = new(capacity: 256);

    public int Count => _entries.Count;

    public bool Lists(in ClOrdId name) => _entries.ContainsKey(name);

    public int UnitOf(in ClOrdId name) => _entries.GetValueOrDefault(name).Unit;

    /// <summary>Whether another engine has the name. A duplicate on one engine is for it to judge: it knows sooner.</summary>
    public bool IsTakenElsewhere(in ClOrdId name, int unit) => _entries.TryGetValue(name, out var entry) && entry.Unit != unit;

    public void Claim(in ClOrdId name, int unit)
    {
        ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(_entries, name, out _);
        entry.Unit = (byte)unit;
        entry.Claims++;
    }

    public void Release(in ClOrdId name)
    {
        ref var entry = ref CollectionsMarshal.GetValueRefOrNullRef(_entries, name);
        if (--entry.Claims == 0 && !entry.IsLive)
            _entries.Remove(name);
    }

    public void Opened(in ClOrdId name, int unit)
    {
        ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(_entries, name, out _);
        entry.Unit = (byte)unit;
        entry.IsLive = true;
    }

    public void Closed(in ClOrdId name, int unit)
    {
        ref var entry = ref CollectionsMarshal.GetValueRefOrNullRef(_entries, name);
        if (Unsafe.IsNullRef(ref entry) || entry.Unit != unit)
            return;
        entry.IsLive = false;
        if (entry.Claims == 0)
            _entries.Remove(name);
    }

    /// <summary>Stops vouching for an engine's orders. It walks the directory, so it is only for lost replies.</summary>
    public void Forget(int unit)
    {
        foreach (var name in _entries.Keys)
            Closed(name, unit);
    }

    private struct Entry
    {
        public int Claims;
        public byte Unit;
        public bool IsLive;
    }
}
