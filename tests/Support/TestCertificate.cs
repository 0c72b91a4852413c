using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Gavel.Tests.Support;

internal static class TestCertificate
{
    /// <summary>Writes a new self-signed certificate for localhost as <c>cert.pem</c>, and its key as <c>key.pem</c>.</summary>
    public static X509Certificate2 WriteTo(string folder)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256);
        var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllText(Path.Combine(folder, "cert.pem"), certificate.ExportCertificatePem());
        File.WriteAllText(Path.Combine(folder, "key.pem"), key.ExportPkcs8PrivateKeyPem());
        return certificate;
    }
}
