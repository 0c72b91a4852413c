namespace Gavel.Matching.Tests;

/// <summary>
/// A trading story: each line is a command (see <see cref="Cast"/>), and the indented lines under it are all of its events
/// (see <see cref="Narrator"/>). The one event left unsaid is an acceptance that comes first. <c>wait MS</c> lets the clock run,
/// and <c>down MS</c> lets it pass with the engine stopped. <c>busy MS</c> lets it run with the queue held up: the lines from
/// there to the next <c>wait</c> were received before it. A line that begins with <c>#</c> is a remark. Each story is told twice:
/// the second time, the matcher is restored from a snapshot after every line.
/// </summary>
internal sealed class Story
{
    private const long NsPerMs = 1_000_000;

    private readonly Cast _cast = new();
    private readonly Narrator _narrator;
    private readonly List<string> _told = [];
    private Matcher _matcher = new();
    private Feeds.FeedNarrator? _feeds;
    private long _nowNs;
    private long _backlogNs;

    private Story() => _narrator = new Narrator(_cast);

    public static void Tell(string beginning, string expected) => Tell($"{beginning}\n{expected}");

    public static void Tell(string expected)
    {
        Tell(new Story(), expected);
        Tell(new Story(), expected, isRestored: true);
    }

    /// <summary>The indented lines are instead what the sequenced feeds send (see <see cref="Feeds.FeedNarrator"/>).</summary>
    public static void TellOnFeeds(string expected)
    {
        var story = new Story();
        story._feeds = new Feeds.FeedNarrator(story._cast);
        Tell(story, expected);
    }

    private static void Tell(Story story, string expected, bool isRestored = false)
    {
        var lines = expected.Split('\n').Where(line => line.Length > 0).ToList();
        foreach (var command in Cast.SetUp())
            story.Handle(command);
        story._told.Clear();
        foreach (var line in lines.Where(line => line[0] != ' '))
        {
            story.Play(line);
            if (isRestored)
                story._matcher = Snapshots.Saved.Restore(Snapshots.Saved.By(story._matcher.Persist));
        }

        var (wanted, told) = (string.Join('\n', lines), string.Join('\n', story._told));
        var how = isRestored ? "through snapshots " : "";
        Assert.True(wanted == told, $"The story should go:\n{wanted}\n\nbut {how}went:\n{told}");
    }

    private void Play(string line)
    {
        _told.Add(line);
        if (line[0] == '#')
            return;

        var words = new Words(line);
        if (words.Verb == "wait")
            Wait(words.Number() * NsPerMs);
        else if (words.Verb == "busy")
            HoldUp(words.Number() * NsPerMs);
        else if (words.Verb == "down")
            _nowNs += words.Number() * NsPerMs;
        else
            Handle(_cast.Command(words));
        words.AssertAllUsed();
    }

    private void Wait(long durationNs)
    {
        _backlogNs = 0;
        var untilNs = _nowNs + durationNs;
        while (_matcher.NextDueNs <= untilNs)
        {
            _nowNs = Math.Max(_nowNs, _matcher.NextDueNs);
            Assert.True(_matcher.TryDecide(_nowNs, _nowNs, out var decision));
            Handle(decision);
        }

        _nowNs = untilNs;
    }

    private void HoldUp(long durationNs)
    {
        _nowNs += durationNs;
        _backlogNs += durationNs;
        while (_matcher.TryDecide(_nowNs, _nowNs - _backlogNs, out var decision))
            Handle(decision);
    }

    private void Handle(ReadOnlySpan<byte> command)
    {
        Assert.True(Schema.IsWellFormed(command));
        var events = _matcher.Handle(command, _nowNs - _backlogNs, _nowNs);
        if (Schema.TemplateOf(command).IsRequest())
            Assert.False(events.IsEmpty, $"No answer to: {_told[^1]}");
        var lines = _narrator.Tell(events);
        _told.AddRange((_feeds?.Tell(command, events, _nowNs) ?? lines).Select(line => "  " + line));
    }
}
