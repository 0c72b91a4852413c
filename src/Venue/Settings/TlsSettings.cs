using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Gavel.Venue;

/// <summary>Two PEM files, by paths that are absolute or relative to the venue's folder.</summary>
/// <param name="Certificate">The port's own, followed by any intermediates.</param>
internal sealed record TlsSettings(string Certificate, string Key)
{
    private const int MaxFileBytes = TextFile.Mebibyte;

    public static TlsSettings Read(JsonFields fields)
    {
        var tls = new TlsSettings(FileName("certificate"), FileName("key"));
        fields.RefuseUnknownKeys();
        return tls;

        // The value is not repeated in the message: it may be the key itself.
        string FileName(string key) => fields.Text(key) is { Length: > 0 } name && !name.Any(char.IsControl)
            && !name.StartsWith("-----", StringComparison.Ordinal)
            ? name
            : throw fields.Error(key, "expected the name of a PEM file");
    }

    /// <summary>Only the daemon that listens needs the files, so opening a venue does not read them.</summary>
    /// <exception cref="BadInputException">A file is missing, or the two are not a certificate and its key.</exception>
    public SslStreamCertificateContext Load(string venueFolder)
    {
        var (certificateFile, keyFile) = (Path.Combine(venueFolder, Certificate), Path.Combine(venueFolder, Key));
        var (certificates, key) = (TextFile.Read(certificateFile, MaxFileBytes), TextFile.Read(keyFile, MaxFileBytes));
        try
        {
            var chain = new X509Certificate2Collection();
            chain.ImportFromPem(certificates);
            var own = X509Certificate2.CreateFromPem(certificates, key);

            // Windows cannot use a key that is only in memory.
            if (OperatingSystem.IsWindows())
                own = X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), password: null);
            return SslStreamCertificateContext.Create(own, chain, offline: true);
        }
        catch (Exception failure) when (failure is CryptographicException or ArgumentException or NotSupportedException)
        {
            throw new BadInputException(
                $"{certificateFile} and {keyFile}: expected a PEM certificate and its unencrypted key. {failure.Message}");
        }
    }
}
