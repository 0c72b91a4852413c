using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>The keys <c>mtp</c>, <c>mtpLevel</c> and <c>mtpGroup</c> of ports and scenarios. Modes have BOE's letters.</summary>
internal static class MtpFields
{
    /// <summary>Those that a quote can use, and so those that may be a port's default.</summary>
    public const string PortModes = "NOB";

    /// <summary>In the order of <see cref="MtpMode"/>, after <see cref="MtpMode.None"/>.</summary>
    private const string AllModes = "NOBSDd";

    public static char LetterOf(MtpMode mode) => AllModes[(int)mode - 1];

    public static Mtp Mtp(this JsonFields fields, string letters = AllModes)
    {
        if (!fields.Has("mtp"))
        {
            return fields.Has("mtpLevel") || fields.Has("mtpGroup")
                ? throw fields.Error("mtp", "missing; \"mtpLevel\" and \"mtpGroup\" mean nothing without it")
                : default;
        }

        return new Mtp
        {
            Mode = fields.Choice("mtp", letters.ToDictionary(one => $"{one}", one => (MtpMode)(AllModes.IndexOf(one) + 1))),
            Level = fields.Choice("mtpLevel", MtpLevel.Firm),
            Group = !fields.Has("mtpGroup") ? default
                : fields.Text("mtpGroup") is [var group] && char.IsAsciiLetterOrDigit(group) ? (byte)group
                : throw fields.Expected("mtpGroup", "one letter or digit"),
        };
    }
}
