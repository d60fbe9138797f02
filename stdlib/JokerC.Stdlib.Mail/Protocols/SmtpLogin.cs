using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using JokerC.Stdlib.Data;
using JokerC.Stdlib.Net;

namespace JokerC.Stdlib.Mail.Protocols;

/// <summary>A way to authenticate, from the :auth option.</summary>
internal abstract class SmtpLogin
{
    public static SmtpLogin From(Map auth, string serverHost)
    {
        var given = new DataOptions(auth);
        string Required(string name) => given.RequiredText(Keyword.Intern(name));
        var type = Keyword.Intern("type");
        return given.Word(type) switch
        {
            "plain" => new Plain($"{given.Text(Keyword.Intern("identity"))}\0{Required("username")}\0{Required("password")}", given.Text(Keyword.Intern("host")) ?? serverHost),
            "cram-md5" => new CramMd5(Required("username"), Required("secret")),
            _ => throw DataOptions.Wrong(type, ":plain or :cram-md5", auth.Get(type)),
        };
    }

    public abstract void Perform(SmtpSession session, string host, bool isSecure);

    private static string Base64(string text) => Convert.ToBase64String(Utf8.Encode(text));

    private sealed class Plain(string credentials, string intendedHost) : SmtpLogin
    {
        public override void Perform(SmtpSession session, string host, bool isSecure)
        {
            if (!isSecure && host is not ("localhost" or "127.0.0.1" or "::1"))
            {
                throw new IOException("the server offers no TLS, so the password was not sent");
            }

            session.Ask(host == intendedHost ? "AUTH PLAIN " + Base64(credentials) : throw new IOException($"the password is meant for {intendedHost}"), "235");
        }
    }

    private sealed class CramMd5(string username, string secret) : SmtpLogin
    {
        [SuppressMessage("Security", "CA5351", Justification = "RFC 2195 prescribes MD5.")]
        public override void Perform(SmtpSession session, string host, bool isSecure)
        {
            OpenSsl.Require();
            string encoded = session.Ask("AUTH CRAM-MD5", "334")[0];
            byte[] challenge = new byte[encoded.Length];
            byte[] digest = Convert.TryFromBase64String(encoded, challenge, out int length)
                ? HMACMD5.HashData(Utf8.Encode(secret), challenge.AsSpan(0, length))
                : throw new InvalidDataException("the server's challenge is not Base64");
            session.Ask(Base64($"{username} {Convert.ToHexStringLower(digest)}"), "235");
        }
    }
}
