using Gavel.Protocol;

namespace Gavel.Venue.Tests;

public sealed class ScheduleTests
{
    private static readonly Symbol[] Listed = [Symbol.From("SPX")];

    private const string Full = """
        {
          "lateClose": { "classes": ["SPX"] }, "global": { "classes": ["SPX"] }, "curb": { "classes": ["SPX"] },
          "holidays": ["2027-11-25"], "earlyCloses": [{ "date": "2027-11-26" }],
          "settlement": { "days": [{ "date": "2027-03-17", "class": "SPX", "expiry": "2027-04-16" }] },
        }
        """;

    // New York is 5 hours behind UTC, and 4 from 14 March to 7 November 2027.
    [Theory]
    [InlineData("2027-03-12", "XYZ", "12 12:30, 12 14:30, 12 20:57, 12 21:00, 12 21:00")]
    [InlineData("2027-03-13", "XYZ", "")]
    [InlineData("2027-03-15", "XYZ", "15 11:30, 15 13:30, 15 19:57, 15 20:00, 15 20:00")]
    [InlineData("2027-11-08", "SPX", "08 01:00, 08 01:15, 08 14:25, 08 14:25, 08 14:30, 08 21:12, 08 21:15, "
        + "08 21:15, 08 21:15, 08 22:00, 08 22:00")]
    [InlineData("2027-11-25", "SPX", "")]
    [InlineData("2027-11-26", "SPX", "26 01:00, 26 01:15, 26 14:25, 26 14:25, 26 14:30, 26 18:12, 26 18:15, 26 18:15")]
    public void A_day_has_its_steps_at_these_utc_times(string date, string symbol, string expected)
    {
        Assert.True(Dates.TryParse(date, out var day));
        var times = Read(Full).StepsOf(day, Symbol.From(symbol)).Select(step => DateTime.UnixEpoch.AddTicks(step.TimeNs / 100));
        Assert.Equal(expected, string.Join(", ", times.Select(time => $"{time.Day:00} {time.Hour:00}:{time.Minute:00}")));
    }

    [Fact]
    public void A_written_schedule_reads_back_the_same()
    {
        var text = ScheduleText.Entry(Read(Full));
        var again = new ScheduleReader(Listed).Read(JsonFields.Parse($"{{{text}}}", "venue.json").Object("schedule"));
        Assert.Equal(text, ScheduleText.Entry(again));
        Assert.Equal(Read(Full).Settlements, again.Settlements);
    }

    [Theory]
    [InlineData("""{ "timeZone": "Mars/Olympus" }""", "knows no time zone")]
    [InlineData("""{ "regular": { "open": "9.30" } }""", "regular.open: expected a time of day")]
    [InlineData("""{ "regular": { "open": "07:00" } }""", "the queuing at 07:30 is after the open at 07:00")]
    [InlineData("""{ "regular": { "close": "09:31" } }""", "09:31 is not 3 minutes or more after 09:30")]
    [InlineData("""{ "curb": { "classes": ["ABC"] } }""", "no class \"ABC\" has been defined")]
    [InlineData("""{ "global": { "close": "09:45", "classes": [] } }""", "is after the regular open at 09:30")]
    [InlineData("""{ "earlyCloses": [{ "date": "2027-03-13" }] }""", "2027-03-13 is a holiday or on a weekend")]
    [InlineData("""{ "holiday": [] }""", "did you mean \"holidays\"?")]
    public void A_schedule_that_could_not_run_is_refused(string json, string expected) =>
        Assert.Contains(expected, Refusal.Of(() => Read(json)));

    private static ScheduleSettings Read(string json) =>
        new ScheduleReader(Listed).Read(JsonFields.Parse(json, "venue.json"));
}
