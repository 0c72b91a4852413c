using Gavel.Client;
using Gavel.Protocol.Boe;
using Gavel.Transport;
using Gavel.Venue;
using FeedSymbol = Gavel.Protocol.FeedSymbol;

namespace Gavel.Perf;

/// <summary>
/// Waves of AIMs whose periods end during a burst of quotes and mass cancels. Each is answered once early and three times in its
/// last 20 ms, on a timetable that takes no notice of the venue.
/// </summary>
internal sealed class Storm : ILoad, IDisposable
{
    public const int AuctionsPerWave = 20;
    public const int Quoters = 3;

    private const long Ms = Nanos.PerMillisecond;
    private const long SpacingNs = 2 * Ms;
    private const long BurstLeadNs = 15 * Ms;
    private const long PatienceNs = 30 * Nanos.PerSecond;
    private static readonly long[] ResponseLeadsNs = [50 * Ms, 18 * Ms, 12 * Ms, 6 * Ms];

    private readonly PriorityQueue<Action, long> _agenda = new();
    private readonly BoeLine[] _quoters;
    private readonly BoeLine[] _traders;
    private readonly BoeLine[] _all;
    private readonly string[] _auctioned;
    private readonly QuoteBurst _burst;
    private readonly long _periodNs;
    private readonly ReplyHandler _take;
    private readonly Dictionary<string, long> _auctionIds = [];
    private int _unanswered;
    private long _giveUpNs;
    private int _numbered;

    public Storm(BenchVenue venue, ClassSettings optionClass, int periodMs, int entries)
    {
        var prices = BotPrices.Read(venue.Folder).Where(one => one.Series.ClassSymbol == optionClass.Symbol).ToList();
        if (prices.Count < 2 * AuctionsPerWave)
            throw new BadInputException($"A storm needs a class with quotes in {2 * AuctionsPerWave} series or more.");

        // No quote may end an auction early, so the auctioned series are left unquoted.
        _auctioned = [.. prices[..AuctionsPerWave].Select(one => FeedSymbol.Of(one.Series.Id))];
        _burst = new QuoteBurst(prices[AuctionsPerWave..], optionClass, entries / Quoters);
        _quoters = [.. venue.Ports(PortProtocol.Boe, PortRole.Quote, Quoters).Select(BoeLine.LogIn)];
        _traders = [.. venue.Ports(PortProtocol.Boe, PortRole.Order, 1 + ResponseLeadsNs.Length).Select(BoeLine.LogIn)];
        (_all, _periodNs, _take) = ([.. _traders, .. _quoters], periodMs * Ms, Take);
    }

    public IEnumerable<long> AuctionIds => _auctionIds.Values;

    public bool IsDone => _agenda.Count == 0 && _unanswered == 0;

    public long NextDeadlineNs => 0;

    public void RunWave()
    {
        // Written beforehand, so that writing them takes nothing from the venue's cores.
        var bursts = Array.ConvertAll(_quoters, quoter => _burst.Write(quoter.Outbox, ref _unanswered));
        Compiler.AwaitLull();
        var startNs = LoadThread.Clock.NowNs;
        _giveUpNs = startNs + PatienceNs;
        foreach (var (quoter, bytes) in _quoters.Zip(bursts))
            _agenda.Enqueue(() => quoter.Send(bytes), startNs + _periodNs - BurstLeadNs);
        foreach (var (index, symbol) in _auctioned.Index())
            PlanAuction(symbol, startNs + (index * SpacingNs));
        LoadThread.RunInTicks(this);
    }

    public int DoWork()
    {
        var (nowNs, work) = (LoadThread.Clock.NowNs, 0);
        if (nowNs > _giveUpNs)
            throw new WrongResultException($"{_unanswered:N0} requests were never answered.");
        while (_agenda.TryPeek(out _, out var dueNs) && dueNs <= nowNs)
            _agenda.Dequeue()();
        foreach (var session in _all)
            work += session.Flush() + session.Receive(_take);
        return work;
    }

    public void Dispose() => Array.ForEach(_all, session => session.Dispose());

    private void PlanAuction(string symbol, long startNs)
    {
        var id = $"a{++_numbered}";
        _agenda.Enqueue(() => Send(_traders[0], new Cross(id, $"c{id}", symbol, Side.Buy, 5, 1.00m)), startNs);
        foreach (var (responder, leadNs) in _traders[1..].Zip(ResponseLeadsNs))
            _agenda.Enqueue(() => Respond(responder, id, symbol), startNs + _periodNs - leadNs);

        // The next wave finds this auction over.
        _agenda.Enqueue(() => { }, startNs + (2 * _periodNs));
    }

    private void Respond(BoeLine responder, string cross, string symbol)
    {
        if (_auctionIds.TryGetValue(cross, out var auction))
            Send(responder, new Order($"r{++_numbered}", symbol, Side.Sell, 5, 0.90m, Capacity.Firm) { AuctionId = auction });
    }

    private void Send(BoeLine session, Request request)
    {
        session.Outbox.Add(request);
        _unanswered++;
    }

    private void Take(ReadOnlySpan<byte> message)
    {
        switch (BoeFrame.TypeOf(message))
        {
            case BoeMessageType.CrossOrderAcknowledgment when BoeFrame.Read<BoeCrossOrderAcknowledgment>(message) is var cross:
                _auctionIds[cross.CrossID.ToString()] = cross.AuctionID;
                _unanswered--;
                break;
            case BoeMessageType.OrderAcknowledgement or BoeMessageType.OrderRejected or BoeMessageType.QuoteUpdateAcknowledgement
                or BoeMessageType.MassCancelAcknowledgment:
                _unanswered--;
                break;
            case BoeMessageType.CrossOrderRejected or BoeMessageType.QuoteUpdateRejected or BoeMessageType.MassCancelRejected:
                throw new WrongResultException($"The venue rejected a request: {ReportReader.Read(message)}");
        }
    }
}
