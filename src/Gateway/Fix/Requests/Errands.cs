using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Gateway.Fix;

/// <summary>One part of dealing with a request. It is called until it returns true, and may throw the request's fault.</summary>
internal delegate bool Step();

/// <summary>
/// What an engine must answer before a request can go on: a definition or a risk reset. There is one at a time, and the
/// member's later messages wait for it, so that they stay in order.
/// </summary>
internal sealed class Errands(IClock clock)
{
    public const long TimeoutNs = 5 * Nanos.PerSecond;

    // So that an answer to the gateway's last run is not taken for one to this run.
    private long _number = clock.NowNs / Nanos.PerMillisecond * 100;
    private ClOrdId _id;
    private Reason? _outcome;

    /// <summary>The last errand's answer, if it was a definition.</summary>
    public InstrumentDefined Defined { get; private set; }

    public IReadOnlyList<InstrumentDefined.LegsEntry> Legs { get; private set; } = [];

    /// <param name="trySend">Offers the request, under this id, to the order handler.</param>
    /// <param name="harmless">A rejection that does as well as an answer.</param>
    public Step Run(Func<ClOrdId, bool> trySend, Reason harmless = Reason.None)
    {
        (_id, _outcome) = (ClOrdId.From($"~{++_number}"), null); // No member's id may begin as it does.
        long? deadlineNs = null;
        return () =>
        {
            if (deadlineNs is null && !trySend(_id))
                return false;

            deadlineNs ??= clock.NowNs + TimeoutNs;
            if (_outcome is not { } outcome)
                return clock.NowNs < deadlineNs ? false : throw new RequestFaultException(Reason.EngineUnavailable);

            return outcome == Reason.None || outcome == harmless ? true : throw new RequestFaultException(outcome);
        };
    }

    /// <param name="outcome">None if it was done.</param>
    public void OnAnswer(in ClOrdId id, Reason outcome)
    {
        if (id == _id)
            _outcome = outcome;
    }

    public void OnDefined(SbeReader reader)
    {
        var defined = reader.Read<InstrumentDefined>();
        if (defined.ClOrdId != _id)
            return;

        var legs = new InstrumentDefined.LegsEntry[reader.ReadGroup<InstrumentDefined.LegsEntry>()];
        for (var i = 0; i < legs.Length; i++)
            legs[i] = reader.ReadEntry<InstrumentDefined.LegsEntry>();
        (Defined, Legs, _outcome) = (defined, legs, Reason.None);
    }
}
