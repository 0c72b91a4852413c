using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Gavel.Protocol;

namespace Gavel.Dashboard;

/// <summary>Prices are numbers of dollars. A 64-bit number is a string, because JavaScript would round an id or a time.</summary>
internal static class MarketJson
{
    public static JsonSerializerOptions Options { get; } = new(JsonSerializerDefaults.Web)
    {
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower),
            new Writer<long>((json, number) => json.WriteStringValue(number.ToString(CultureInfo.InvariantCulture))),
            new Writer<Price>((json, price) => json.WriteNumberValue(price.ToDollars())),
        },
    };

    private sealed class Writer<T>(Action<Utf8JsonWriter, T> write) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => write(writer, value);
    }
}
