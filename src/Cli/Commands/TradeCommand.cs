using System.CommandLine;
using Gavel.Client;
using Gavel.Venue;

namespace Gavel.Cli;

internal static class TradeCommand
{
    public static Command Create()
    {
        var folder = CommonOptions.VenueFolder();
        var firm = CommonOptions.Text("--firm", "EFID", "Whose order port to use. By default the first in access.json.");
        var fix = new Option<bool>("--fix") { Description = "Use the firm's FIX port, not its BOE port." };
        var command = new Command("trade", "Send orders, see books and watch fills by hand, on a running venue.")
        {
            folder, firm, fix,
        };
        command.SetAction((parsed, stop) =>
            RunAsync(parsed.GetRequiredValue(folder), parsed.GetValue(firm), parsed.GetValue(fix), stop));
        return command;
    }

    private static async Task RunAsync(string folder, string? firm, bool useFix, CancellationToken stop)
    {
        var venue = VenueFolder.Open(folder);
        var port = PortOf(venue, firm, useFix ? PortProtocol.Fix : PortProtocol.Boe);
        var access = AccessFile.Read(venue.AccessFile);
        using var feeds = new FeedReader(access.Feeds);
        await using ITradingSession session = useFix
            ? await FixTradingSession.LogOnAsync(venue, port, stop)
            : new BoeTradingSession(await BoeClient.ConnectAsync(access.GetLogin(port.Firm), cancellationToken: stop));

        using var terminal = new Terminal();
        terminal.Say($"Logged in as {port.Firm} over {(useFix ? "FIX" : "BOE")}. \"help\" lists the commands.");
        await new TradeDesk(session, new MarketView(venue.Series, feeds), terminal).RunAsync(stop);
    }

    private static PortAccess PortOf(VenueFolder venue, string? firm, PortProtocol protocol)
    {
        var ports =
            Access.Read(venue.AccessFile).Ports.Where(port => (port.Protocol, port.Role) == (protocol, PortRole.Order)).ToList();
        var kind = $"{Wording.NameOf(protocol).ToUpperInvariant()} order port";
        return ports.Find(port => firm is null || port.Firm.Equals(firm, StringComparison.OrdinalIgnoreCase))
            ?? throw new BadInputException(ports.Count == 0
                ? $"{venue.AccessFile} has no {kind}"
                : $"{venue.AccessFile} has no {kind} of {Wording.Quote(firm)}, only of "
                    + string.Join(", ", ports.Select(port => port.Firm).Distinct()));
    }
}
