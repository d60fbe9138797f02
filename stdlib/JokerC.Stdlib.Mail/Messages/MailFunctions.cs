using JokerC.Runtime.Times;
using JokerC.Stdlib.Data;
using JokerC.Stdlib.Net;

namespace JokerC.Stdlib.Mail.Messages;

/// <summary>The functions of joker.mail.</summary>
[Library("joker.mail", Doc = "Parsing mail messages, addresses and dates (RFC 5322).")]
internal static class MailFunctions
{
    [Function("read-message", Doc = "The message in source, a string or reader, as a map of :headers (each name to a vector of values) and :body. "
        + "Folded headers are joined; nothing is decoded.")]
    public static Map ReadMessage(object? source)
    {
        byte[] bytes = Utf8.Encode(source as string ?? DataOptions.InputOf(source, "joker.mail/read-message").ReadToEnd());
        using var stream = new MemoryStream(bytes);
        try
        {
            var headers = Headers.Read(stream, int.MaxValue, out bool isClosed);
            return isClosed || headers.Fields.Count > 0
                ? Map.Of(Keyword.Intern("headers"), headers.ToMap(), Keyword.Intern("body"), Utf8.Decode(bytes.AsSpan((int)stream.Position)))
                : throw new InvalidDataException("it is empty");
        }
        catch (InvalidDataException fault)
        {
            throw Errors.Eval($"Invalid message: {fault.Message}");
        }
    }

    [Function("parse-address", Doc = "The one address in s, such as Ann <ann@example.com>, as a map of :name and :address. Encoded words in the name are decoded.")]
    public static Map ParseAddress(string s) => new AddressParser(s).One();

    [Function("parse-address-list", Doc = "The comma-separated addresses in s, as a vector of maps like that of parse-address. A group gives its members.")]
    public static Vector ParseAddressList(string s) => new AddressParser(s).All();

    [Varies]
    [Function("parse-date", Doc = "The Time in s, the value of a Date header.")]
    public static Time ParseDate(string s) => MailDates.Parse(s);
}
