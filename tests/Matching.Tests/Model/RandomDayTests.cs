namespace Gavel.Matching.Tests.Model;

/// <summary>
/// Every kind of order through openings, halts, sessions and days, with the steps in any order, sensible or not.
/// </summary>
public sealed class RandomDayTests
{
    private static readonly string[] Firms = ["M1", "M2", "X", "Y"];

    private static readonly string[] Instructions =
    [
        "", "", "", "C", "M", "gtc", "gtc all-hours", "all-hours", "and-curb", "at-open", "at-open sloo", "at-close", "ioc",
        "fok", "aon", "gtc aon", "show=2 gtc", "post-only", "multi-adjust", "cancel-back", "iso", "mtp=O", "mtp=D", "stop=1.10",
        "stop=1.05 gtc",
    ];

    private static readonly string[] Steps =
    [
        "queue regular", "queue regular", "queue global", "queue curb", "start", "start", "trigger", "trigger", "trigger",
        "close", "end-day", "queue regular next-day", "settlement-cutoff", "mark-settlement", "release-at-the-close", "halt",
        "halt for=500", "resume", "resume", "compel", "set widen 30", "set exclusive-forced-open-timer 100", "underlying halted",
        "underlying limit", "underlying normal", "underlying normal", "price last=100 bid=100", "restart", "last 1.10",
    ];

    [Fact]
    public void Nothing_trades_in_a_series_that_is_not_open_and_no_contract_is_lost()
    {
        var reached = new HashSet<Template>();
        for (var seed = 1; seed <= Fuzz.Setting("GAVEL_SEEDS", 60); seed++)
        {
            var run = new Run(new Random(seed), reached);
            if (Record.Exception(run.Play) is { } fault)
                Assert.Fail($"Seed {seed}: {fault}\n{string.Join('\n', run.Lines.TakeLast(25))}");
        }

        HashSet<Template> wanted = [Template.SeriesOpened, Template.OrderCarried, Template.OpeningUpdate, Template.Trade];
        Assert.Superset(wanted, reached);
    }

    internal sealed class Run(Random random, HashSet<Template> reached, Witness? witness = null)
    {
        private readonly Matcher _matcher = new();
        private readonly Cast _cast = new();
        private readonly Dictionary<long, int> _leaves = [];
        private bool _isOpen = true;
        private long _nowNs;

        public List<string> Lines { get; } = [];

        public void Play()
        {
            foreach (var command in Cast.SetUp())
                Handle(command);
            Play($"class sum entitlements customer-priority {Maybe("pro-rata")} {Maybe("protections")} {Maybe("exclusive")}");
            Play("firm M1 dpm limit=class:volume:150");
            Play("firm M2 appointed on-halt=cancel-day");
            Play("firm X on-forced-open=cancel-market");
            for (var count = 0; count < 400; count++)
            {
                _nowNs += 1_000_000L * random.OneOf(1, 1, 1, 20, 900);
                while (_matcher.TryDecide(_nowNs, _nowNs, out var decision))
                    Handle(decision);
                Play(Line(count));
            }

            Play("end-day");
            Array.ForEach(Firms, firm => Play($"purge {firm}"));
            Assert.All(_leaves.Values, leaves => Assert.Equal(0, leaves));
            Assert.Empty(_matcher.SeriesWithOpenOrders());
        }

        private string Line(int count)
        {
            var (side, firm, size) = (random.OneOf("buy", "sell"), random.OneOf(Firms), random.Next(1, 12));
            var earlier = $"o{Math.Max(0, count - random.Next(1, 15))}";
            return random.Next(20) switch
            {
                < 2 => random.OneOf(Steps),
                < 4 => $"away {Near(-8)} x {Near(8)}",
                < 7 => $"quote {firm} {size}@{Near(-6)} x {size}@{Near(6)} {Maybe("all-hours")}",
                7 => $"cancel {earlier}",
                8 => $"modify {earlier} {size} @{Near(0)}",
                9 => random.OneOf($"aim {side} o{count} 50 @{Near(0)} firm={firm}", "reset M1 class", "mass-cancel Y"),
                10 => $"{side} o{count} {size} @{Near(0)} firm={firm} gtd until={(_nowNs / 1_000_000) + 2_000}",
                _ => $"{side} o{count} {size} {AnyLimit()} firm={firm} {random.OneOf(Instructions)}",
            };
        }

        private string Maybe(string word) => random.OneOf("", word);

        private string AnyLimit() => random.Chance(12) ? "market" : Near(0);

        private string Near(int cents) => Price.Cents(110 + cents + random.Next(-7, 8)).ToString();

        private void Play(string line)
        {
            Lines.Add(line);
            var command = _cast.Command(new Words(line));
            Handle(command);

            // The close allocates its auctions before the series stops.
            if (Schema.TemplateOf(command) == Template.StepDay
                && SbeReader.Read<StepDay>(command).Step is DayStep.Queue or DayStep.Close or DayStep.EndDay)
            {
                _isOpen = false;
            }
        }

        private void Handle(ReadOnlySpan<byte> command)
        {
            var events = _matcher.Handle(command, _nowNs, _nowNs);
            witness?.Invoke(_matcher, command, events, _nowNs, _nowNs);
            foreach (var e in new MessageList(events))
            {
                reached.Add(Schema.TemplateOf(e));
                Note(e);
            }
        }

        private void Note(ReadOnlySpan<byte> e)
        {
            switch (Schema.TemplateOf(e))
            {
                case Template.SeriesOpened:
                    _isOpen |= SbeReader.Read<SeriesOpened>(e).Series == 1;
                    break;
                case Template.ClassStatus:
                    _isOpen &= SbeReader.Read<ClassStatus>(e).State != ClassState.Halted;
                    break;
                case Template.Trade:
                    Assert.True(_isOpen, "A trade in a series that is not open.");
                    break;
                case Template.OrderAccepted when SbeReader.Read<OrderAccepted>(e) is var accepted:
                    _leaves.Add(accepted.OrderId, accepted.Quantity);
                    break;
                case Template.OrderModified when SbeReader.Read<OrderModified>(e) is var modified:
                    _leaves[modified.OrderId] = modified.Leaves;
                    break;
                case Template.OrderRestated
                    when SbeReader.Read<OrderRestated>(e) is { Why: Restatement.Decremented, Quote: Flag.No } cut:
                    _leaves[cut.OrderId] = cut.Leaves;
                    break;
                case Template.OrderExecuted when SbeReader.Read<OrderExecuted>(e) is var fill
                    && _leaves.ContainsKey(fill.OrderId):
                    Assert.Equal(fill.Leaves, _leaves[fill.OrderId] -= fill.Quantity);
                    break;
                case Template.OrderCancelled when SbeReader.Read<OrderCancelled>(e) is var gone
                    && _leaves.ContainsKey(gone.OrderId):
                    Assert.Equal(0, _leaves[gone.OrderId] -= gone.Quantity);
                    break;
            }
        }
    }
}
