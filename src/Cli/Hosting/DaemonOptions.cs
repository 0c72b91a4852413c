using System.CommandLine;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Cli;

/// <summary>What the command line of every daemon has.</summary>
internal sealed class DaemonOptions
{
    public const string IdName = "--id";
    public const string SupervisedName = "--supervised";

    private readonly Argument<string> _folder = CommonOptions.VenueFolder();
    private readonly Option<LogFormat> _logFormat = CommonOptions.LogFormat();
    private readonly Option<bool> _supervised = new(SupervisedName) { Hidden = true };

    /// <summary>For a kind of daemon of which a venue has several.</summary>
    public static Option<int> Id(string kind) =>
        new(IdName) { Description = $"Which {kind} of venue.json to run.", HelpName = "N", Required = true };

    public Command NewCommand(string name, string description) => new(name, description) { _folder, _logFormat, _supervised };

    /// <summary>Returns, or throws, once the daemon has stopped and its log is written out.</summary>
    public void Run(ParseResult parsed, string name, Func<VenueFolder, ILogger, IDaemon> create)
    {
        using var log = new LogWriter(name, parsed.GetValue(_logFormat), Console.Error);
        var folder = parsed.GetRequiredValue(_folder);
        DaemonHost.Run(name, parsed.GetValue(_supervised), () => create(VenueFolder.Open(folder), log.Logger));
    }
}
