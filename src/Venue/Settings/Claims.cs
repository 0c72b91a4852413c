namespace Gavel.Venue;

/// <summary>Values that only one setting may have. A second claim is refused, with the place of the first.</summary>
internal sealed class Claims<T>(string what) where T : notnull
{
    private readonly Dictionary<T, string> _places = [];

    public ICollection<T> Values => _places.Keys;

    public bool Contains(T value) => _places.ContainsKey(value);

    public T Claim(T value, JsonFields fields, string key) => _places.TryAdd(value, fields.PlaceOf(key))
        ? value
        : throw fields.Error(key, $"{what} {value} is already taken by {_places[value]}");
}
