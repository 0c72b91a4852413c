namespace Gavel.OrderHandler;

/// <summary>Reusable objects that go by numbers from 1, so that what lies outside the managed heap can name them.</summary>
internal sealed class NumberedPool<T> where T : class, new()
{
    private readonly List<T?> _all = [null];
    private readonly Stack<int> _spare = new();

    /// <summary>Null for zero.</summary>
    public T? this[int number] => _all[number];

    /// <summary>It may still hold what its last use left.</summary>
    public T Take(out int number)
    {
        if (!_spare.TryPop(out number))
        {
            number = _all.Count;
            _all.Add(new T());
        }

        return _all[number]!;
    }

    public void Return(int number) => _spare.Push(number);
}
