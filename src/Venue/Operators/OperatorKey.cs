using System.Security.Cryptography;

namespace Gavel.Venue;

/// <summary>
/// The secret that a venue's engines share with its operator. It never leaves this type. Any thread may use it.
/// </summary>
internal sealed class OperatorKey
{
    public const int ProofLength = HMACSHA256.HashSizeInBytes;

    private const int Length = 32;
    private const int MaxFileBytes = 1024;

    private readonly byte[] _secret;

    private OperatorKey(byte[] secret) => _secret = secret;

    public static OperatorKey Generate() => new(RandomNumberGenerator.GetBytes(Length));

    /// <summary>Null if there is no such file.</summary>
    /// <exception cref="BadInputException">The file does not hold a key.</exception>
    public static OperatorKey? Read(string path)
    {
        if (!File.Exists(path))
            return null;
        var text = new FileInfo(path).Length <= MaxFileBytes ? File.ReadAllText(path).Trim() : "";
        return text.Length == 2 * Length && text.All(char.IsAsciiHexDigit)
            ? new OperatorKey(Convert.FromHexString(text))
            : throw new BadInputException($"{path}: an operator key is {2 * Length} hexadecimal digits");
    }

    public void Write(TextWriter file) => file.WriteLine(Convert.ToHexStringLower(_secret));

    public byte[] Prove(ReadOnlySpan<byte> message) => HMACSHA256.HashData(_secret, message);

    public bool Verifies(ReadOnlySpan<byte> message, ReadOnlySpan<byte> proof) =>
        CryptographicOperations.FixedTimeEquals(Prove(message), proof);
}
