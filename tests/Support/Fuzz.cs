using System.Buffers;
using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Gavel.Tests.Support;

/// <summary>
/// Gives a parser damaged input, one case for each seed. For a long run set <c>GAVEL_FUZZ_SECONDS</c> to the time that each
/// fuzzer should take; <c>GAVEL_FIRST_SEED</c> goes straight to a case.
/// </summary>
internal static class Fuzz
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);
    private static readonly SearchValues<char> Delimiters = SearchValues.Create("\",;\t\n {}[]()");

    private static readonly long[] Edges =
        [0, 1, -1, 2, 127, 128, 255, 32_767, 65_535, 1 << 24, 1 << 30, int.MaxValue, int.MinValue, long.MaxValue, long.MinValue];

    private static readonly string[] Tokens =
    [
        "", "0", "-1", "1", "2", "0.001", "0.05", "999999", "99999.90", "2147483648", "9223372036854775807", "1e400", "-1e-400",
        "79228162514264337593543950335", "null", "true", "[]", "{}", "\"\"", "\"", ",", ";", "\t", "\n", "\0", "é", "\\ud800",
        "0001-01-01", "9999-12-31", "2027-02-30", "24:00:00", "23:59:59.999999999", new('9', 400), new('[', 400),
    ];

    /// <summary>A case fails if it throws, never ends, or allocates more than so many mebibytes.</summary>
    public static void Run(int usualCases, Action<Random> play, int mostMebibytes = 64)
    {
        var (seed, seconds, clock) = (Setting("GAVEL_FIRST_SEED", 1), Setting("GAVEL_FUZZ_SECONDS", 0), Stopwatch.StartNew());
        var end = seed + usualCases;
        var cases = Task.Factory.StartNew(
            PlayAll, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        for (var seen = seed; Task.WaitAny([cases], Patience) < 0; seen = seed)
            Assert.True(seed != seen, $"Seed {seed} never ended.");
        if (cases.Exception is { } fault)
            Assert.Fail($"Seed {seed}: {fault.InnerException}");
        TestContext.Current.TestOutputHelper?.WriteLine($"{seed - end + usualCases:N0} cases");

        void PlayAll()
        {
            for (; seed < end || clock.Elapsed.TotalSeconds < seconds; seed++)
            {
                var before = GC.GetAllocatedBytesForCurrentThread();
                play(new Random(seed));
                var mebibytes = (GC.GetAllocatedBytesForCurrentThread() - before) >> 20;
                Assert.True(mebibytes <= mostMebibytes, $"It allocated {mebibytes} MiB.");
            }
        }
    }

    public static int Setting(string name, int otherwise) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : otherwise;

    /// <summary>A copy with one to three faults. Most keep its length, so as to get past the framing.</summary>
    public static byte[] Damage(this Random random, byte[] original)
    {
        var bytes = original.ToArray();
        for (var faults = random.Next(1, 4); faults > 0 && bytes.Length > 0; faults--)
        {
            var (at, from) = (random.Next(bytes.Length), random.Next(bytes.Length));
            var piece = bytes[from..Math.Min(bytes.Length, from + random.Next(1, 33))];
            var edge = BitConverter.GetBytes(Edges[random.Next(Edges.Length)])[..(1 << random.Next(4))];
            bytes = random.Next(16) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. piece, .. bytes[at..]],
                2 => [.. bytes[..from], .. bytes[(from + piece.Length)..]],
                3 => Overwrite(bytes, at, piece),
                < 7 => Overwrite(bytes, at, [(byte)(bytes[at] ^ (1 << random.Next(8)))]),
                < 9 => Overwrite(bytes, at, [(byte)random.Next(256)]),
                < 12 => Overwrite(bytes, at, edge),
                _ => Overwrite(bytes, at & -Math.Min(4, edge.Length), edge),
            };
        }

        return bytes;
    }

    /// <summary>Mostly it replaces a word or a number, or moves a line, so that the damage gets past the syntax.</summary>
    public static byte[] Damage(this Random random, string text)
    {
        for (var faults = random.Next(1, 4); faults > 0; faults--)
            text = random.Next(4) == 0 ? WithLineMoved(text, random) : WithWordReplaced(text, random);
        var bytes = Encoding.UTF8.GetBytes(text);
        return random.Next(5) == 0 ? random.Damage(bytes) : bytes;
    }

    private static byte[] Overwrite(byte[] bytes, int at, ReadOnlySpan<byte> with)
    {
        with[..Math.Min(with.Length, bytes.Length - at)].CopyTo(bytes.AsSpan(at));
        return bytes;
    }

    private static string WithLineMoved(string text, Random random)
    {
        var lines = text.Split('\n').ToList();
        lines.Insert(random.Next(lines.Count), lines[random.Next(lines.Count)]);
        lines.RemoveRange(random.Next(lines.Count), random.Next(2));
        return string.Join('\n', lines);
    }

    private static string WithWordReplaced(string text, Random random)
    {
        var word = WordAt(text, random.Next(text.Length));
        var with = random.Next(2) == 0 ? Tokens[random.Next(Tokens.Length)] : text[WordAt(text, random.Next(text.Length))];
        return text[..word.Start] + with + text[word.End..];
    }

    private static Range WordAt(string text, int index)
    {
        var start = text.AsSpan(0, index).LastIndexOfAny(Delimiters) + 1;
        start += text.AsSpan(start).StartsWith(":") ? 1 : 0;
        return start..(text.AsSpan(start).IndexOfAny(Delimiters) is >= 0 and var length ? start + length : text.Length);
    }
}
