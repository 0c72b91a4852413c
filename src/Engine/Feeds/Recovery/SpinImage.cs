namespace Gavel.Engine;

/// <summary>A sequenced feed as it stood after one message. The publisher fills it; then it is the recovery thread's.</summary>
internal sealed class SpinImage
{
    private readonly bool[] _isSorted = new bool[SeriesTable<DisplayedOrder>.Parts];

    public bool IsReady { get => Volatile.Read(ref field); set => Volatile.Write(ref field, value); }

    /// <summary>That of the last message which it includes.</summary>
    public long Number { get; set; }
    public FeedTime Time { get; set; }
    public int OrderCount { get; set; }
    public List<SymbolStatus>?[] Statuses { get; } = new List<SymbolStatus>?[SeriesTable<SymbolStatus>.Parts];
    public List<DisplayedOrder>?[] Orders { get; } = new List<DisplayedOrder>?[SeriesTable<DisplayedOrder>.Parts];

    /// <summary>Each series' orders come in order of priority. A part is sorted when it is first reached.</summary>
    public IEnumerable<DisplayedOrder> InPriority()
    {
        for (var part = 0; part < Orders.Length; part++)
        {
            if (Orders[part] is not { } orders)
                continue;
            if (!_isSorted[part])
                orders.Sort(static (a, b) => a.Rank.CompareTo(b.Rank));
            _isSorted[part] = true;
            foreach (var order in orders)
                yield return order;
        }
    }
}
