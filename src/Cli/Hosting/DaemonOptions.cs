using System.CommandLine;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Cli;

/// <summary>What the command line of every daemon has.</summary>
internal sealed class DaemonOptions
{
    public const string SupervisedName = "--supervised";

    private readonly Argument<string> _folder = CommonOptions.VenueFolder();
    private readonly Option<LogFormat> _logFormat = CommonOptions.LogFormat();
    private readonly Option<bool> _supervised = new(SupervisedName) { Hidden = true };

    public Command NewCommand(string name, string description) => new(name, description) { _folder, _logFormat, _supervised };

    /// <summary>Returns, or throws, once the daemon has stopped and its log is written out.</summary>
    public void Run(ParseResult parsed, string name, Func<string, ILogger, IDaemon> create)
    {
        using var log = new LogWriter(name, parsed.GetValue(_logFormat), Console.Error);
        DaemonHost.Run(name, parsed.GetValue(_supervised), () => create(parsed.GetRequiredValue(_folder), log.Logger));
    }
}
