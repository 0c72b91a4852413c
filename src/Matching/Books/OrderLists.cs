using System.Runtime.InteropServices;

namespace Gavel.Matching;

internal static class OrderLists
{
    public static void SortByTime(this List<Order> orders) =>
        CollectionsMarshal.AsSpan(orders).Sort(static (a, b) => a.Priority.CompareTo(b.Priority));
}
