using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Digests;
using Org.BouncyCastle.Crypto.Macs;
using Org.BouncyCastle.Crypto.Parameters;

namespace JokerC.Stdlib.Crypto;

/// <summary>Digests from Bouncy Castle. The base library lacks the truncated ones, and on Linux needs OpenSSL for the others.</summary>
[Library("joker.crypto", Doc = "Message digests and HMACs. Each gives a string of raw bytes; joker.hex and joker.base64 make those readable.")]
internal static class CryptoFunctions
{
    [Function("md5", Doc = "The 16-byte MD5 digest of data. It is not safe against forgery.")]
    public static string Md5(string data) => Digest(new MD5Digest(), data);

    [Function("sha1", Doc = "The 20-byte SHA-1 digest of data. It is not safe against forgery.")]
    public static string Sha1(string data) => Digest(new Sha1Digest(), data);

    [Function("sha224", Doc = "The 28-byte SHA-224 digest of data.")]
    public static string Sha224(string data) => Digest(new Sha224Digest(), data);

    [Function("sha256", Doc = "The 32-byte SHA-256 digest of data.")]
    public static string Sha256(string data) => Digest(new Sha256Digest(), data);

    [Function("sha384", Doc = "The 48-byte SHA-384 digest of data.")]
    public static string Sha384(string data) => Digest(new Sha384Digest(), data);

    [Function("sha512", Doc = "The 64-byte SHA-512 digest of data.")]
    public static string Sha512(string data) => Digest(new Sha512Digest(), data);

    [Function("sha512-224", Doc = "The 28-byte SHA-512/224 digest of data.")]
    public static string Sha512To224(string data) => Digest(new Sha512tDigest(224), data);

    [Function("sha512-256", Doc = "The 32-byte SHA-512/256 digest of data.")]
    public static string Sha512To256(string data) => Digest(new Sha512tDigest(256), data);

    [Function("hmac", Doc = "The HMAC of message under key. The algorithm is :sha1, :sha224, :sha256, :sha384 or :sha512.")]
    public static string Hmac(Keyword algorithm, string message, string key)
    {
        var mac = new HMac(algorithm.FullName switch
        {
            "sha1" => new Sha1Digest(),
            "sha224" => new Sha224Digest(),
            "sha256" => new Sha256Digest(),
            "sha384" => new Sha384Digest(),
            "sha512" => new Sha512Digest(),
            _ => throw Errors.Eval($"Unsupported algorithm {algorithm}: use :sha1, :sha224, :sha256, :sha384 or :sha512"),
        });
        mac.Init(new KeyParameter(Utf8.Encode(key)));
        mac.BlockUpdate(Utf8.Encode(message));
        Span<byte> result = stackalloc byte[mac.GetMacSize()];
        mac.DoFinal(result);
        return Utf8.Decode(result);
    }

    private static string Digest(IDigest digest, string data)
    {
        digest.BlockUpdate(Utf8.Encode(data));
        Span<byte> result = stackalloc byte[digest.GetDigestSize()];
        digest.DoFinal(result);
        return Utf8.Decode(result);
    }
}
