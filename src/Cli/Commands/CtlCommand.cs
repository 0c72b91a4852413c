using System.CommandLine;
using Gavel.Operations;
using Gavel.Venue;

namespace Gavel.Cli;

internal static class CtlCommand
{
    public static Command Create()
    {
        var folder = CommonOptions.VenueFolder();
        var key = new Option<string>("--key")
        {
            Description = $"The operator key. By default DIR/{VenueFolder.OperatorKeyName}.",
            HelpName = "FILE",
            Recursive = true,
        };
        var command = new Command("ctl", "Operate a running venue: halts, openings, timers, listings, busts and the day's end.")
        {
            folder, key,
        };
        new CtlVerbs(parsed => Control.Open(parsed.GetRequiredValue(folder), parsed.GetValue(key), Console.Out)).AddTo(command);
        return command;
    }
}
