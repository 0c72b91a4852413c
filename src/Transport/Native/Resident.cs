namespace Gavel.Transport;

internal static class Resident
{
    /// <summary>A zeroed array whose pages have all been touched, so that no message has to wait for one to be mapped.</summary>
    public static T[] Array<T>(int length)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(length);
        array.AsSpan().Clear();
        return array;
    }
}
