using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Gavel.Venue;

/// <summary>
/// Ports' passwords. A hash is one round of SHA-256 over the salt's text and the password. A deliberately slow function would
/// let anyone who can connect stall a gateway's thread, so the strength must come from the password: generated ones have 59 bits.
/// </summary>
internal static partial class Passwords
{
    public const string HashForm = "\"sha256:SALT:DIGEST\", with 32 and 64 lower-case hexadecimal digits";

    /// <summary>All that BOE's login has room for.</summary>
    private const int Length = 10;
    private const string Alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

    public static string Generate() => RandomNumberGenerator.GetString(Alphabet, Length);

    public static string Hash(string password)
    {
        var salt = RandomNumberGenerator.GetHexString(32, lowercase: true);
        return $"sha256:{salt}:{Convert.ToHexStringLower(Digest(salt, Encoding.UTF8.GetBytes(password)))}";
    }

    public static bool IsHash(string text) => HashPattern().IsMatch(text);

    /// <summary>Takes the same time wherever the digests differ. The password comes without its padding.</summary>
    public static bool Verify(ReadOnlySpan<byte> password, string hash) =>
        HashPattern().Match(hash) is { Success: true, Groups: var parts }
        && CryptographicOperations.FixedTimeEquals(Digest(parts[1].Value, password), Convert.FromHexString(parts[2].Value));

    public static bool Verify(string password, string hash) => Verify(Encoding.UTF8.GetBytes(password), hash);

    private static byte[] Digest(string salt, ReadOnlySpan<byte> password) =>
        SHA256.HashData([.. Encoding.ASCII.GetBytes(salt), .. password]);

    [GeneratedRegex(@"^sha256:([0-9a-f]{32}):([0-9a-f]{64})\z")]
    private static partial Regex HashPattern();
}
