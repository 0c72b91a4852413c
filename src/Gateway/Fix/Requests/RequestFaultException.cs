using Gavel.Protocol;
using Gavel.Protocol.Boe;
using Gavel.Protocol.Fix;

namespace Gavel.Gateway.Fix;

/// <summary>Why a request is rejected. Its message never quotes the member.</summary>
internal sealed class RequestFaultException(string message, BoeReason code = BoeReason.Other) : Exception(message)
{
    public RequestFaultException(Reason reason) : this(reason.Describe(), reason.ToBoe())
    {
    }

    public RequestFaultException(Tag tag, string fault) : this($"{tag} ({(int)tag}) {fault}")
    {
    }

    public BoeReason Code => code;

    /// <param name="fault">What a translation returned.</param>
    public static void ThrowIfAny(string? fault)
    {
        if (fault is not null)
            throw new RequestFaultException(fault);
    }
}
