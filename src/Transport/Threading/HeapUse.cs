namespace Gavel.Transport;

/// <summary>What a whole process has allocated since it started, and how often it has collected garbage.</summary>
internal readonly record struct HeapUse(long AllocatedBytes, int Collections)
{
    public static HeapUse Now => new(GC.GetTotalAllocatedBytes(), GC.CollectionCount(0));

    /// <summary>Collects what a start has left, so that the next collection is as far off as it can be.</summary>
    public static void StartAfresh()
    {
        if (Compiler.Optimizes)
            GC.Collect();
    }
}
