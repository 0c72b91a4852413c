using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Audit;

/// <summary>What a class's settings were in the course of a recording.</summary>
internal sealed class RecordedSettings
{
    public SortedSet<int> GracesMs { get; } = [];
    public int LongestPeriodMs { get; set; }
}

/// <summary>
/// One reading of a recording, which drives a matcher for each variant and one with the recorded settings. Arrivals and service
/// times are held fixed, so every one of them reaches a message when the recorded engine did. Timer decisions are not replayed:
/// each matcher's own loop takes them, at the recorded moment where the recorded engine had the same deadline.
/// </summary>
internal sealed class WhatIfPass : IRecorder
{
    private readonly Recording _recording;
    private readonly Pace _pace = new();
    private readonly Rerun[] _all;

    private WhatIfPass(Recording recording, IEnumerable<Func<Symbol, Variant>> variants)
    {
        _recording = recording;
        Recorded = new Rerun(recording, _ => Variant.Recorded, Reproduction);
        Variants = [.. variants.Select(variant => new Rerun(recording, variant))];
        _all = [Recorded, .. Variants];
    }

    public Reproduction Reproduction { get; } = new();
    public Rerun Recorded { get; }
    public Rerun[] Variants { get; }
    public Dictionary<Symbol, RecordedSettings> Classes { get; } = [];

    private Matcher Matcher => Recorded.Engine.Matcher;

    public static WhatIfPass Run(Recording recording, IEnumerable<Func<Symbol, Variant>> variants, IProgress<double>? progress)
    {
        var pass = new WhatIfPass(recording, variants);
        pass.FollowSettings();
        recording.Play(pass, progress);
        foreach (var rerun in pass._all)
        {
            // A recording that stops in mid-auction does not say what arrived next.
            if (!pass.Matcher.HasAuctions)
                rerun.Engine.RunOut(pass._pace.AfterLast);
            rerun.Finish();
        }

        return pass;
    }

    public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
    {
        var template = Schema.TemplateOf(arrival.Command);
        if (template == Template.EndAuction && SbeReader.View<EndAuction>(arrival.Command).Cause == AuctionEndCause.Ceiling)
            OfferCeiling(handledNs);
        else if (template is Template.EndAuction or Template.StepDrillThrough or Template.FireTimer)
            OfferCaughtUp(handledNs);
        else
            Handle(arrival, handledNs, isQueued: template != Template.StartEngine && !IsStartingUp(arrival, handledNs));

        Reproduction.Expect(arrival, handledNs, events, _recording.Names);
        if (template is Template.DefineClass or Template.Operate)
            FollowSettings();
    }

    /// <summary>The commands that begin a run go ahead of the timers that fell due while the engine was down.</summary>
    private bool IsStartingUp(in Arrival arrival, long handledNs) =>
        arrival.Source == 0 && Matcher.TryDecide(handledNs, arrival.ReceivedNs, out _);

    private void Handle(in Arrival arrival, long handledNs, bool isQueued)
    {
        var lull = _pace.Take(arrival.ReceivedNs, handledNs, isDecision: false, _recording.CostNs);
        foreach (var rerun in _all)
        {
            if (isQueued)
                rerun.Engine.Reach(arrival.ReceivedNs, handledNs, lull);
            rerun.Handle(arrival, handledNs, Recorded);
        }
    }

    private void OfferCaughtUp(long nowNs)
    {
        var dueNs = Math.Min(Matcher.NextDueNs, nowNs);
        var lull = TakeDecision(dueNs, nowNs);
        foreach (var rerun in _all)
        {
            rerun.Engine.CatchUp(dueNs - 1, nowNs, lull);
            if (rerun.Engine.Matcher.NextDueNs == dueNs)
                rerun.Engine.TryDecide(nowNs, caughtUpToNs: dueNs);
        }
    }

    private void OfferCeiling(long nowNs)
    {
        var ceilingNs = Matcher.NextCeilingNs;
        TakeDecision(Math.Min(ceilingNs, nowNs), nowNs);
        foreach (var rerun in _all)
        {
            if (rerun.Engine.Matcher.NextCeilingNs == ceilingNs)
                rerun.Engine.TryDecide(nowNs, caughtUpToNs: long.MinValue);
        }
    }

    /// <summary>A recording that knows its costs is a scenario, in which timers cost nothing.</summary>
    private Lull TakeDecision(long dueNs, long nowNs) =>
        _pace.Take(dueNs, nowNs, isDecision: true, _recording.CostNs is null ? null : 0);

    private void FollowSettings()
    {
        foreach (var optionClass in Matcher.Classes)
        {
            if (!Classes.TryGetValue(optionClass.Symbol, out var settings))
                Classes.Add(optionClass.Symbol, settings = new());
            settings.GracesMs.Add(optionClass.GraceMs);
            settings.LongestPeriodMs = Math.Max(settings.LongestPeriodMs, optionClass.LongestPeriodMs);
        }

        foreach (var rerun in Variants)
            rerun.Follow(Recorded);
    }
}
