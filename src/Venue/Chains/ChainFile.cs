using System.Text.Json;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>Reads a saved option chain. The content tells the format; the file's name does not matter.</summary>
internal static class ChainFile
{
    private const int MaxBytes = 512 * TextFile.Mebibyte;
    private const int MaxJsonBytes = 64 * TextFile.Mebibyte;

    /// <exception cref="BadInputException">The file is missing, damaged or ambiguous.</exception>
    public static Chain Read(string path)
    {
        var text = TextFile.ReadUtf8(path, MaxBytes, MaxJsonBytes);
        var chain = new ChainBuilder(path);
        var start = text.AsSpan().TrimStart(" \t\n"u8);
        while (start.StartsWith("//"u8) && start.IndexOf((byte)'\n') is var end and >= 0)
            start = start[end..].TrimStart(" \t\n"u8);
        if (start.StartsWith("<"u8))
            throw new BadInputException($"{path}: this is a web page or XML, not a chain; download the chain as CSV");

        if (!start.StartsWith("{"u8) && !start.StartsWith("[{"u8))
            ChainTable.Read(text, path, chain);
        else if (text.Count <= MaxJsonBytes)
            ReadDelayedQuotes(JsonFields.Parse(text, path), chain);
        else
            throw TextFile.TooLarge(path, MaxJsonBytes);
        return chain.Build();
    }

    private static void ReadDelayedQuotes(JsonFields root, ChainBuilder chain)
    {
        var data = root.Has("options") ? root : root.Object("data");
        foreach (var option in data.Objects("options"))
            chain.Add(option.Line, option.Osi("option"), Quote(option, "bid"), Quote(option, "ask"));

        if (data.KindOf("current_price") == JsonValueKind.Number)
            chain.UnderlyingPrice = QuoteText.UnderlyingPriceOf(data.Number("current_price"));

        var timestamp = root.KindOf("timestamp") == JsonValueKind.String ? root.Text("timestamp") : "";
        if (Dates.TryParse(Dates.WithoutTime(timestamp), out var date))
            chain.Date = date;
        else if (root.Has("timestamp"))
            chain.Note(root.Line, $"timestamp: {Dates.ProblemOf(Dates.WithoutTime(timestamp))}; the file counts as undated");
    }

    private static Price Quote(JsonFields option, string key)
    {
        if (option.KindOf(key) is JsonValueKind.Undefined or JsonValueKind.Null)
            return Price.Zero;
        return QuoteText.QuoteOf(option.Number(key)) ?? throw option.Expected(key, QuoteText.Form);
    }
}
