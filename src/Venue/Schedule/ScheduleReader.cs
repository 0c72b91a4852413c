using System.Globalization;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>Reads the <c>schedule</c> of <c>venue.json</c>, and refuses hours that are out of order.</summary>
internal sealed class ScheduleReader(ICollection<Symbol> listed)
{
    private static readonly string[] TimeFormats = ["H:mm", "H:mm:ss", "h:mm tt", "h:mm:ss tt"];

    public ScheduleSettings Read(JsonFields fields)
    {
        var schedule = new ScheduleSettings
        {
            Zone = ReadZone(fields),
            OpenOnWeekends = fields.Bool("openOnWeekends"),
            Holidays = fields.Has("holidays") ? [.. fields.Texts("holidays").Select(day => fields.DateOf(day, "holidays"))] : [],
        };

        // Each part is checked against those before it.
        ReadPart("regular", ReadRegular);
        ReadPart("lateClose", ReadLateClose);
        ReadPart("curb", ReadCurb);
        ReadPart("global", ReadGlobal);
        ReadPart("settlement", ReadSettlement);
        if (fields.Has("earlyCloses"))
            schedule = schedule with { EarlyCloses = ReadEarlyCloses(fields.Objects("earlyCloses"), schedule) };
        fields.RefuseUnknownKeys();
        return schedule;

        void ReadPart(string key, Func<JsonFields, ScheduleSettings, ScheduleSettings> read)
        {
            if (!fields.Has(key))
                return;
            var part = fields.Object(key);
            schedule = read(part, schedule);
            part.RefuseUnknownKeys();
        }
    }

    private static TimeZoneInfo ReadZone(JsonFields fields)
    {
        var name = fields.Text("timeZone", ScheduleSettings.DefaultZone);
        return TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone)
            ? zone
            : throw fields.Error("timeZone", $"this machine knows no time zone {Wording.Quote(name)}; "
                + $"give an IANA name such as \"{ScheduleSettings.DefaultZone}\", and see that tzdata is installed"
                + Wording.Suggestion(name, TimeZoneInfo.GetSystemTimeZones().Select(known => known.Id)));
    }

    private static ScheduleSettings ReadRegular(JsonFields fields, ScheduleSettings schedule)
    {
        var hours = ReadHours(fields, schedule.Regular);
        RequireRoomToClose(fields, hours.Open, hours.Close);
        return schedule with { Regular = hours };
    }

    private ScheduleSettings ReadLateClose(JsonFields fields, ScheduleSettings schedule)
    {
        var close = ReadTime(fields, "close", schedule.LateClose);
        RequireOrder(fields, "close", ("the regular close", schedule.Regular.Close), ("the late close", close));
        return schedule with { LateClose = close, LateClasses = ReadClasses(fields) };
    }

    private ScheduleSettings ReadCurb(JsonFields fields, ScheduleSettings schedule)
    {
        var (open, close) = (ReadTime(fields, "open", schedule.CurbOpen), ReadTime(fields, "close", schedule.CurbClose));
        var classes = ReadClasses(fields);
        var regularClose = classes.Any(schedule.LateClasses.Contains) ? schedule.LateClose : schedule.Regular.Close;
        RequireOrder(fields, "open", ("the close of regular hours", regularClose), ("the curb's open", open));
        if (close <= open)
            throw fields.Error("close", $"{ScheduleText.Of(close)} is not after the open at {ScheduleText.Of(open)}");
        return schedule with { CurbOpen = open, CurbClose = close, CurbClasses = classes };
    }

    private ScheduleSettings ReadGlobal(JsonFields fields, ScheduleSettings schedule)
    {
        var hours = ReadHours(fields, schedule.Global);
        var lastClose = schedule.LateClasses.Count > 0 ? schedule.LateClose : schedule.Regular.Close;
        if (schedule.CurbClasses.Count > 0 && schedule.CurbClose > lastClose)
            lastClose = schedule.CurbClose;
        RequireOrder(fields, "queue", ("the day's last close", lastClose), ("that evening's queuing", hours.Queue));
        RequireOrder(fields, "close", ("the close of global hours", hours.Close), ("the regular open", schedule.Regular.Open));
        return schedule with { Global = hours, GlobalClasses = ReadClasses(fields) };
    }

    private ScheduleSettings ReadSettlement(JsonFields fields, ScheduleSettings schedule)
    {
        var cutoff = ReadTime(fields, "cutoff", schedule.SettlementCutoff);
        RequireOrder(fields, "cutoff", ("the regular queuing", schedule.Regular.Queue), ("the cut-off", cutoff));
        RequireOrder(fields, "cutoff", ("the cut-off", cutoff), ("the regular open", schedule.Regular.Open));
        List<Settlement> settlements = [];
        foreach (var day in fields.Objects("days"))
        {
            var (date, symbol) = (ReadTradingDate(day, schedule), day.ClassOf(day.Text("class"), "class", listed));
            var expiry = day.Date("expiry");
            day.RefuseUnknownKeys();
            if (expiry < date)
                throw day.Error("expiry", $"those series have expired by {date.ToIso()}");
            if (settlements.Exists(other => other.Date == date && other.Class == symbol))
                throw day.Error("date", $"{symbol} already has a settlement on {date.ToIso()}");
            settlements.Add(new(date, symbol, expiry));
        }

        return schedule with { SettlementCutoff = cutoff, Settlements = settlements };
    }

    private static Dictionary<DateOnly, TimeOnly> ReadEarlyCloses(IReadOnlyList<JsonFields> days, ScheduleSettings schedule)
    {
        Dictionary<DateOnly, TimeOnly> closes = [];
        foreach (var day in days)
        {
            var (date, close) = (ReadTradingDate(day, schedule), ReadTime(day, "close", new TimeOnly(13, 0)));
            day.RefuseUnknownKeys();
            RequireRoomToClose(day, schedule.Regular.Open, close);
            RequireOrder(day, "close", ("the early close", close), ("the regular close", schedule.Regular.Close));
            if (!closes.TryAdd(date, close))
                throw day.Error("date", $"{date.ToIso()} already has an early close");
        }

        return closes;
    }

    private static DateOnly ReadTradingDate(JsonFields fields, ScheduleSettings schedule)
    {
        var date = fields.Date("date");
        return schedule.TradesOn(date) ? date : throw fields.Error("date", $"{date.ToIso()} is a holiday or on a weekend");
    }

    private static SessionHours ReadHours(JsonFields fields, SessionHours usual)
    {
        var (queue, open) = (ReadTime(fields, "queue", usual.Queue), ReadTime(fields, "open", usual.Open));
        RequireOrder(fields, "queue", ("the queuing", queue), ("the open", open));
        return new(queue, open, ReadTime(fields, "close", usual.Close));
    }

    private static TimeOnly ReadTime(JsonFields fields, string key, TimeOnly byDefault)
    {
        if (!fields.Has(key))
            return byDefault;
        return TimeOnly.TryParseExact(fields.Text(key), TimeFormats, CultureInfo.InvariantCulture, default, out var time)
            ? time
            : throw fields.Expected(key, "a time of day as HH:MM or HH:MM:SS");
    }

    private static void RequireOrder(
        JsonFields fields, string key, (string Name, TimeOnly Time) first, (string Name, TimeOnly Time) second)
    {
        if (first.Time > second.Time)
        {
            throw fields.Error(
                key, $"{first.Name} at {ScheduleText.Of(first.Time)} is after {second.Name} at {ScheduleText.Of(second.Time)}");
        }
    }

    private static void RequireRoomToClose(JsonFields fields, TimeOnly open, TimeOnly close)
    {
        if (close <= open || close - open < TradingCalendar.AtTheCloseLead)
            throw fields.Error("close", $"{ScheduleText.Of(close)} is not 3 minutes or more after {ScheduleText.Of(open)}");
    }

    private List<Symbol> ReadClasses(JsonFields fields) =>
        [.. fields.Texts("classes").Select(name => fields.ClassOf(name, "classes", listed))];
}
