using System.Runtime.CompilerServices;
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

    private FlatMap<ClOrdId, Entry> _entries;

    public int Count => _entries.Count;

    public void Prefetch(in ClOrdId name) => _entries.Prefetch(name);

    public bool Lists(in ClOrdId name) => _entries.TryGet(name, out _);

    public int UnitOf(in ClOrdId name) => _entries.TryGet(name, out var entry) ? entry.Unit : UnknownUnit;

    /// <summary>Whether another engine has the name. A duplicate on one engine is for it to judge: it knows sooner.</summary>
    public bool IsTakenElsewhere(in ClOrdId name, int unit) => _entries.TryGet(name, out var entry) && entry.Unit != unit;

    public void Claim(in ClOrdId name, int unit)
    {
        ref var entry = ref _entries.FindOrAdd(name, out _);
        entry.Unit = (byte)unit;
        entry.Claims++;
    }

    public void Release(in ClOrdId name)
    {
        ref var entry = ref _entries.Find(name);
        if (--entry.Claims == 0 && !entry.IsLive)
            _entries.Remove(ref entry);
    }

    public void Opened(in ClOrdId name, int unit)
    {
        ref var entry = ref _entries.FindOrAdd(name, out _);
        entry.Unit = (byte)unit;
        entry.IsLive = true;
    }

    public void Closed(in ClOrdId name, int unit)
    {
        ref var entry = ref _entries.Find(name);
        if (Unsafe.IsNullRef(ref entry) || entry.Unit != unit)
            return;
        entry.IsLive = false;
        if (entry.Claims == 0)
            _entries.Remove(ref entry);
    }

    /// <summary>Stops vouching for an engine's orders. It walks the directory, so it is only for lost replies.</summary>
    public void Forget(int unit)
    {
        foreach (var name in _entries.Slots.ToArray().Where(slot => !slot.IsFree).Select(slot => slot.Key))
            Closed(name, unit);
    }

    private struct Entry
    {
        public int Claims;
        public byte Unit;
        public bool IsLive;
    }
}
