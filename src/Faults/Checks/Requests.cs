using Gavel.Protocol;

namespace Gavel.Faults;

/// <summary>One name for a request, as its member sent it and as an engine got it. No two of a run have the same.</summary>
internal static class Requests
{
    public static string IdOf(Client.Request request) => request switch
    {
        Client.Cancel => $"cancel {request.Id}",
        Client.Modify => $"modify {request.Id}",
        _ => request.Id,
    };

    /// <summary>Null for a command that is no member's request.</summary>
    public static string? IdOf(ReadOnlySpan<byte> command) => Schema.TemplateOf(command) switch
    {
        Template.NewOrder => $"{SbeReader.View<NewOrder>(command).ClOrdId}",
        Template.CancelOrder => $"cancel {SbeReader.View<CancelOrder>(command).ClOrdId}",
        Template.ModifyOrder => $"modify {SbeReader.View<ModifyOrder>(command).ClOrdId}",
        Template.NewCross => $"{new SbeReader(command).Read<NewCross>().CrossId}",
        Template.QuoteUpdate => $"{new SbeReader(command).Read<QuoteUpdate>().Id}",
        Template.MassCancel when new SbeReader(command).Read<MassCancel>() is { Kind: not MassCancelKind.Disconnect } cancel =>
            $"{cancel.Id}",
        _ => null,
    };
}
