namespace Gavel.Transport;

/// <summary>
/// Puts all senders' messages in one order, and keeps the watermark.
/// <para>
/// Each datagram that raises its session's high-water mark joins the queue as a claim: by this stamp, this sender had sent
/// everything below this position. Claims are delivered in turn. A lost message is thereby covered by the claim of the first
/// data or heartbeat that arrived behind it, and takes its stamp; and until it is repaired, that claim holds up the queue.
/// </para>
/// </summary>
internal sealed class ArrivalQueue(GapTimer gaps, SubscriptionOptions options, SubscriptionCounters counters, long startNs)
{
    private const int MaxFramesPerCall = 4096;
    private const long RefusalRetryNs = 100 * Nanos.PerMicrosecond;

    private readonly Queue<Claim> _claims = new(options.MaxWaitingDatagrams);
    private long _watermarkNs = startNs;

    // The least receive time that the next message may have.
    private long _floorNs = startNs;
    private int _framesLeft;

    private enum Progress
    {
        Done,
        AtGap,
        Refused,
        BudgetSpent,
    }

    public long WatermarkNs => Volatile.Read(ref _watermarkNs);

    /// <summary>When <see cref="Deliver"/> should be called again, if nothing arrives.</summary>
    public long NextDueNs { get; private set; } = long.MaxValue;

    /// <summary>A datagram makes at most two claims: one for what it repairs, and one for what is new.</summary>
    public bool HasRoomFor(int datagrams) => _claims.Count + 2 * datagrams <= options.MaxWaitingDatagrams;

    public void Add(Image image, long end, long stampNs) => _claims.Enqueue(new Claim(image, end, stampNs, gaps.NewExpiry));

    /// <summary>Delivers what is next, up to a bound, and then advances the watermark as far as is true.</summary>
    /// <param name="readUpToNs">Every datagram that reached the socket before this has made its claim.</param>
    public void Deliver(IMessageHandler handler, long nowNs, long readUpToNs)
    {
        _framesLeft = MaxFramesPerCall;
        NextDueNs = long.MaxValue;
        var settledNs = readUpToNs;
        while (_claims.TryPeek(out var claim))
        {
            var progress = Redeem(claim, handler);
            if (progress == Progress.Done || (progress == Progress.AtGap && TryPassOver(claim)))
            {
                _claims.Dequeue();
                continue;
            }

            settledNs = Math.Min(settledNs, StampOfNextFrame(claim));
            NextDueNs = progress switch
            {
                Progress.AtGap => gaps.DueNs(claim.Expiry),
                Progress.Refused => nowNs + RefusalRetryNs,
                _ => nowNs,
            };
            break;
        }

        var watermarkNs = Math.Max(_watermarkNs, settledNs - options.WatermarkMarginNs);
        _floorNs = Math.Max(_floorNs, watermarkNs);
        Volatile.Write(ref _watermarkNs, watermarkNs);
    }

    /// <summary>What was passed over keeps the stamp that it had then, whichever claim comes to deliver it.</summary>
    private static long StampOfNextFrame(in Claim claim) =>
        claim.Image.Consumed < claim.Image.PassedOver.Position ? claim.Image.PassedOver.StampNs : claim.StampNs;

    private Progress Redeem(in Claim claim, IMessageHandler handler)
    {
        var image = claim.Image;
        while (image.Consumed < claim.End && image.IsActive)
        {
            if (image.Consumed == image.Rebuilt)
                return Progress.AtGap;
            if (_framesLeft-- == 0)
                return Progress.BudgetSpent;

            ref readonly var frame = ref image.Buffer![image.Consumed];
            if (!frame.IsPad && !TryDeliver(image, frame, StampOfNextFrame(claim), handler))
                return Progress.Refused;
            image.Consumed = frame.End;
        }

        return Progress.Done;
    }

    private bool TryDeliver(Image image, in HeldFrame frame, long stampNs, IMessageHandler handler)
    {
        var assembled = image.Assembler.Add(frame, image.Buffer!.PayloadOf(frame), out var bytes);
        if (assembled == Assembled.TooLong)
            image.IsRejected = true;
        if (assembled != Assembled.Message)
            return true;

        var message = new InboundMessage
        {
            Bytes = bytes,
            StreamId = image.Layout.StreamId,
            SessionId = image.Layout.SessionId,
            ReservedValue = image.Assembler.ReservedValue,
            ReceivedNs = Math.Max(stampNs, _floorNs),
            RawStampNs = frame.StampNs,
        };
        if (!handler.OnMessage(message))
            return false;

        image.Assembler.Reset();
        _floorNs = message.ReceivedNs;
        counters.Messages++;
        if (message.ReceivedNs > stampNs)
            counters.RaisedMessages++;
        return true;
    }

    /// <summary>Lets the others go on once a gap has had its hold. It gets only one, however long it stays open.</summary>
    private bool TryPassOver(in Claim claim)
    {
        var image = claim.Image;
        if (image.Consumed >= image.PassedOver.Position)
        {
            if (!gaps.HasExpired(claim.Expiry))
                return false;
            counters.ExpiredGaps++;
        }

        if (claim.End > image.PassedOver.Position)
            image.PassedOver = (claim.End, claim.StampNs);
        return true;
    }

    private readonly record struct Claim(Image Image, long End, long StampNs, long Expiry);
}
