using Gavel.Protocol.Fix;
using QuickFix;
using QuickFix.Fields;

namespace Gavel.Gateway.Fix;

/// <summary>Tags of a message, of its header or of a group's entry.</summary>
internal static class FieldMaps
{
    public static bool Has(this FieldMap map, Tag tag) => map.IsSetField((int)tag);

    public static string? Find(this FieldMap map, Tag tag) => map.Has(tag) ? map.GetString((int)tag) : null;

    /// <summary>FIX has no empty values, so one is left out.</summary>
    public static void Set(this FieldMap map, Tag tag, string? value)
    {
        if (!string.IsNullOrEmpty(value))
            map.SetField(new StringField((int)tag, value));
    }

    public static void Set<T>(this FieldMap map, Tag tag, T value) where T : IFormattable => map.Set(tag, Dialect.TextOf(value));

    public static FieldMap[] EntriesOf(this FieldMap map, Tag count) =>
        [.. Enumerable.Range(1, map.GroupCount((int)count)).Select(number => map.GetGroup(number, (int)count))];
}
