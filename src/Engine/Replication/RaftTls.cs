using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using DotNext.Net.Security;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// Mutual TLS among an engine's replicas. Each derives the same key pair from the venue's key and the engine's id, and admits
/// only a peer that proves it has that pair. So there is no certificate to hand out, and none that expires.
/// </summary>
internal static class RaftTls
{
    private const string Name = "gavel-raft";

    public static SslOptions For(OperatorKey venueKey, int engine)
    {
        var own = Certificate(venueKey, engine);
        var (context, publicKey) = (SslStreamCertificateContext.Create(own, null, offline: true), own.GetPublicKey());
        bool IsOurs(object sender, X509Certificate? peer, X509Chain? chain, SslPolicyErrors errors) =>
            peer is not null && peer.GetPublicKey().SequenceEqual(publicKey);

        return new SslOptions
        {
            ServerOptions = new()
            {
                ServerCertificateContext = context,
                ClientCertificateRequired = true,
                RemoteCertificateValidationCallback = IsOurs,
                CertificateChainPolicy = NoAuthorities(),
                AllowTlsResume = false,
            },
            ClientOptions = new()
            {
                TargetHost = Name,
                ClientCertificateContext = context,
                RemoteCertificateValidationCallback = IsOurs,
                CertificateChainPolicy = NoAuthorities(),
                AllowTlsResume = false,
            },
        };
    }

    /// <summary>A stranger's certificate must not make the engine fetch anything.</summary>
    private static X509ChainPolicy NoAuthorities() => new()
    {
        TrustMode = X509ChainTrustMode.CustomRootTrust,
        RevocationMode = X509RevocationMode.NoCheck,
        DisableCertificateDownloads = true,
    };

    private static X509Certificate2 Certificate(OperatorKey venueKey, int engine)
    {
        var secret = venueKey.Prove(Encoding.ASCII.GetBytes($"{Name} {engine}"));
        secret[0] &= 0x7F; // Keeps it below the order of the curve.
        using var key = ECDsa.Create(new ECParameters { Curve = ECCurve.NamedCurves.nistP256, D = secret });
        using var signed = new CertificateRequest($"CN={Name}", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch.AddYears(1000));

        // Windows cannot use a key that is only in memory.
        return X509CertificateLoader.LoadPkcs12(signed.Export(X509ContentType.Pkcs12), password: null);
    }
}
