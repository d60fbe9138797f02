using JokerC.Stdlib.Data;

namespace JokerC.Stdlib.Mail.Protocols;

/// <summary>The functions of joker.pop3.</summary>
[Library("joker.pop3", Doc = "Fetching mail from a POP3 mailbox.", Effect = true)]
internal static class Pop3Functions
{
    [Function("connect", Doc = "Logs in at :addr (host:port) with :username and :password, and returns a POP3Client. :tls is :implicit (the default), "
        + ":starttls or :none; :server-name is the name that the certificate must have, by default the host; :timeout-ms limits each operation.")]
    public static Pop3Client Connect(Map opts)
    {
        var given = new DataOptions(opts);
        var tlsOption = Keyword.Intern("tls");
        string tls = given.Word(tlsOption) ?? "implicit";
        if (tls is not ("implicit" or "starttls" or "none"))
        {
            throw DataOptions.Wrong(tlsOption, ":implicit, :starttls or :none", opts.Get(tlsOption));
        }

        var client = new Pop3Client(given.RequiredText(Keyword.Intern("addr")), given.Integer(Keyword.Intern("timeout-ms"), Timeout.Infinite, lowest: 1));
        try
        {
            string? serverName = given.Text(Keyword.Intern("server-name")) is { Length: > 0 } name ? name : null;
            client.LogIn(tls, serverName, MailConnection.RequiredLine(given, "username"), MailConnection.RequiredLine(given, "password"));
            return client;
        }
        catch (JokerException)
        {
            client.Dispose();
            throw;
        }
    }

    [Function("capabilities", Doc = "What the server supports: a map from each name to a vector of its arguments.")]
    public static Map Capabilities(Pop3Client client)
    {
        var found = new MapBuilder();
        foreach (string line in Lines(client, "CAPA"))
        {
            string[] words = Words(line);
            found.Set(words[0], Vector.Of([.. words[1..]]));
        }

        return found.Build();
    }

    [Function("stat", Doc = "The size of the mailbox, as a map of :count and :octets.")]
    public static Map Stat(Pop3Client client) => Pair(client.Ask("STAT"), "count", "octets");

    [Function("list", Doc = "The :number and :octets of each message as a vector of maps, or one such map for the message number.")]
    public static Vector List(Pop3Client client) => Listing(client, "LIST", "octets");

    [Function("list")]
    public static Map List(Pop3Client client, long number) => Pair(client.Ask(Command("LIST", number)), "number", "octets");

    [Function("uidl", Doc = "The :number and lasting :uid of each message as a vector of maps, or one such map for the message number.")]
    public static Vector Uidl(Pop3Client client) => Listing(client, "UIDL", "uid");

    [Function("uidl")]
    public static Map Uidl(Pop3Client client, long number) => Pair(client.Ask(Command("UIDL", number)), "number", "uid");

    [Function("retrieve", Doc = "The raw text of the message number, with its CRLF line endings.")]
    public static string Retrieve(Pop3Client client, long number) => client.AskForText(Command("RETR", number));

    [Function("top", Doc = "Like retrieve, but gives only the headers and the first lines of the body.")]
    public static string Top(Pop3Client client, long number, long lines) =>
        lines >= 0 ? client.AskForText($"{Command("TOP", number)} {lines}") : throw Errors.Eval($"The number of lines cannot be negative, got {lines}");

    [Function("delete", Doc = "Marks the message number to be deleted by quit.")]
    public static void Delete(Pop3Client client, long number) => client.Ask(Command("DELE", number));

    [Function("reset", Doc = "Takes back every delete of this session.")]
    public static void Reset(Pop3Client client) => client.Ask("RSET");

    [Function("noop", Doc = "Checks that the server still answers.")]
    public static void Noop(Pop3Client client) => client.Ask("NOOP");

    [Function("quit", Doc = "Ends the session, and makes its deletions final.")]
    public static void Quit(Pop3Client client)
    {
        using (client)
        {
            client.Ask("QUIT");
        }
    }

    [Function("close", Doc = "Disconnects, and deletes nothing. It may be called again.")]
    public static void Close(Pop3Client client) => client.Dispose();

    private static string Command(string verb, long number) => number > 0 ? $"{verb} {number}" : throw Errors.Eval($"Message numbers start at 1, got {number}");

    private static string[] Lines(Pop3Client client, string command) =>
        client.AskForText(command).Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static string[] Words(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private static Vector Listing(Pop3Client client, string command, string second) =>
        Vector.Of(Array.ConvertAll<string, object?>(Lines(client, command), line => Pair(line, "number", second)));

    private static Map Pair(string line, string first, string second)
    {
        JokerException Malformed() => Errors.Eval($"Expected the {first} and {second} from the POP3 server, got {GoQuote.Quote(line.Trim())}");
        object Number(string word) => IntegerText.TryParseDecimal(word, out long number) && number >= 0 ? Boxes.Of(number) : throw Malformed();
        return Words(line) is [var left, var right, ..]
            ? Map.Of(Keyword.Intern(first), Number(left), Keyword.Intern(second), second == "uid" ? right : Number(right))
            : throw Malformed();
    }
}
