using System.CommandLine;
using System.Net;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary><c>gavel port add</c>.</summary>
internal sealed class PortCommand
{
    private readonly Argument<string> _folder = CommonOptions.VenueFolder();
    private readonly Option<string> _firm =
        CommonOptions.Text("--firm", "EFID", "The firm, new or not. It is the port's default EFID.");
    private readonly Option<string> _protocol = CommonOptions.Text("--protocol", "boe|fix", "By default boe.");
    private readonly Option<string> _role = CommonOptions.Text("--role", "order|quote|purge|drop", "By default order.");
    private readonly Option<int?> _count = CommonOptions.Number("--count", 1, NewPorts.MaxCount, "How many. By default one.");
    private readonly Option<int?> _gateway = CommonOptions.Number(
        "--gateway", 1, SettingsReader.MaxDaemonId, "By default the ports are spread over those that serve the protocol.");
    private readonly Option<string> _host =
        CommonOptions.Text("--host", "ADDRESS", "Where to listen. By default as the gateway's link.");
    private readonly Option<int?> _port = CommonOptions.Number(
        "--port", 1, IPEndPoint.MaxPort, "The first TCP port. By default the next above all of the venue's.");
    private readonly Option<string[]> _allow =
        new("--allow") { HelpName = "NETWORK", Description = "A source that may connect. May be repeated. By default any may." };
    private readonly Option<string> _certificate = CommonOptions.Text("--certificate", "FILE", "For TLS: a PEM certificate.");
    private readonly Option<string> _key = CommonOptions.Text("--key", "FILE", "For TLS: its PEM key.");
    private readonly Option<bool> _noPassword = new("--no-password") { Description = "For a FIX port with --allow." };

    public static Command Create() => new("port", "Change a venue's ports.") { new PortCommand().Add() };

    private Command Add()
    {
        _firm.Required = true;
        var add = new Command("add", "Add members' ports to venue.json, and their new passwords to access.json.")
        {
            _folder, _firm, _protocol, _role, _count, _gateway, _host, _port, _allow, _certificate, _key, _noPassword,
        };
        add.SetAction(Run);
        return add;
    }

    private void Run(ParseResult parsed)
    {
        var venue = VenueFolder.Open(parsed.GetRequiredValue(_folder));
        var request = Read(parsed, venue);
        foreach (var port in request.AddTo(venue))
        {
            Console.WriteLine($"port {port.Id}: {Wording.NameOf(port.Protocol)} {Wording.NameOf(port.Role)} session "
                + $"{port.SessionId}/{port.SessionSubId} at {port.Listen}, on gateway {port.Gateway}");
        }

        Console.WriteLine($"The logins are in {venue.AccessFile}. Restart the engines and gateways to open the ports.");
        var firm = venue.Settings.Firms.FirstOrDefault(firm => firm.Firm == request.Firm);
        if (request.Role == PortRole.Quote && firm is null or { AppointedEverywhere: false, Appointed.Count: 0, Dpm.Count: 0 })
            StandardError.Note($"{request.Firm} is appointed in no class; see \"firms\" in {venue.SettingsFile}");
    }

    private NewPorts Read(ParseResult parsed, VenueFolder venue)
    {
        var firm = parsed.GetRequiredValue(_firm);
        var request = new NewPorts(EfidOwners.Parse(firm.ToUpperInvariant()) ?? throw Expected(_firm, EfidOwners.Form, firm))
        {
            Protocol = Choice<PortProtocol>(parsed, _protocol),
            Role = Choice<PortRole>(parsed, _role),
            Count = parsed.GetValue(_count) ?? 1,
            Gateway = parsed.GetValue(_gateway),
            Host = parsed.GetValue(_host) is { } host
                ? Addresses.ParseAddress(host) ?? throw Expected(_host, "an IPv4 address", host)
                : null,
            FirstPort = parsed.GetValue(_port),
            Allow = [.. (parsed.GetValue(_allow) ?? []).Select(text =>
                Addresses.ParseNetwork(text) ?? throw Expected(_allow, Addresses.NetworkForm, text))],
            Tls = (parsed.GetValue(_certificate), parsed.GetValue(_key)) switch
            {
                (null, null) => null,
                ({ Length: > 0 } certificate, { Length: > 0 } key) => new(PathFrom(venue, certificate), PathFrom(venue, key)),
                _ => throw new BadInputException("TLS needs both --certificate and --key"),
            },
            HasPassword = !parsed.GetValue(_noPassword),
        };
        return request is { HasPassword: true } or { Protocol: PortProtocol.Fix, Allow.Count: > 0 }
            ? request
            : throw new BadInputException("--no-password needs --protocol fix and --allow");
    }

    /// <summary>A file inside the venue's folder moves with it.</summary>
    private static string PathFrom(VenueFolder venue, string file) =>
        Path.GetRelativePath(venue.Path, file) is var relative && relative.StartsWith("..", StringComparison.Ordinal)
            ? Path.GetFullPath(file)
            : relative;

    private static T Choice<T>(ParseResult parsed, Option<string> option) where T : struct, Enum
    {
        var names = Enum.GetValues<T>().ToDictionary(Wording.NameOf);
        return parsed.GetValue(option) is not { } text ? default
            : Wording.Keyword(text, names.Keys) is { } name ? names[name]
            : throw Expected(option, string.Join(" or ", names.Keys), text);
    }

    private static BadInputException Expected(Option option, string what, string found) =>
        new($"{option.Name} takes {what}, not {Wording.Quote(found)}");
}
