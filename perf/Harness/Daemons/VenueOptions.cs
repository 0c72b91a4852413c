using System.CommandLine;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Perf;

/// <summary>The options that say which venue a command drives.</summary>
internal sealed class VenueOptions
{
    // A fast run writes gigabytes, so only this many segments stay.
    private const int Kept = 4;

    private readonly Option<string> _running = new("--venue")
    {
        Description = "A running venue's folder. Without it, a temporary venue is started.",
        HelpName = "DIR",
    };

    private readonly Option<string> _chain = ChainOption.Create();
    private readonly Option<Durability> _durability = new("--durability") { Description = "The temporary engine's." };
    private readonly Option<ThreadingMode?> _threading = new("--threading") { Description = "The temporary engine's." };
    private readonly Option<IdleStrategy?> _idle = new("--idle") { Description = "That of the temporary venue and the load." };

    public VenueOptions(Command command)
    {
        Option[] ofTemporary = [_chain, _durability, _threading, _idle];
        foreach (var option in ofTemporary.Prepend(_running))
            command.Add(option);
        command.Validators.Add(result =>
        {
            if (result.GetResult(_running) is not null && ofTemporary.Any(one => result.GetResult(one) is { Implicit: false }))
                result.AddError("A running venue keeps its own chain and settings, so --venue goes with no option for them.");
        });
    }

    /// <param name="graceMs">For every class of a temporary venue.</param>
    public BenchVenue Open(ParseResult parsed, bool withFix = false, int? graceMs = null)
    {
        if (parsed.GetValue(_running) is { } folder)
            return new BenchVenue(VenueFolder.Open(folder));

        var (durability, idle) = (parsed.GetValue(_durability), parsed.GetValue(_idle) ?? IdleStrategy.Backoff);
        var threading = parsed.GetValue(_threading) ?? ThreadingMode.Shared;
        return new BenchVenue([ChainOption.Read(parsed.GetValue(_chain))], Change, withFix, durability == Durability.Replicated);

        VenueSettings Change(VenueSettings venue) => venue with
        {
            Classes = [.. venue.Classes.Select(one => one with { GraceMs = graceMs ?? one.GraceMs })],
            Engines =
            [
                venue.Engines[0] with { Durability = durability, Threading = threading, Idle = idle, KeepSegments = Kept },
            ],
            Gateways = [.. venue.Gateways.Select(gateway => gateway with { Idle = idle })],
        };
    }
}
