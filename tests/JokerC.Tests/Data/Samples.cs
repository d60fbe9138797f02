using System.Globalization;
using System.Text;

namespace JokerC.Tests.Data;

/// <summary>Seeded random input, and a way to compare what readers make of it.</summary>
internal static class Samples
{
    private static readonly string[] Keys = ["a", "b", "id", "\\u0061", "é", "", "a/b", "a key that is longer than one vector", "a key that is longer than one vectoR", "<"];

    private static readonly string[] StringParts =
        ["x", "plain text of some length ", "é", "東京", "😀", "’", "\u2028", "<&>", "/", "\\n", "\\\"", "\\\\", "\\/", "\\u00e9", "\\ud83d\\ude00", "\\u0000", "\u007f"];

    private static readonly string[] Scalars =
        ["null", "true", "false", "0", "-0", "-0.0", "1.0", "1.50", "1e2", "1E-7", "0.000001", "0.0000001", "2.5e+21", "9007199254740993", "-9223372036854775808", "18446744073709551616", "12.303500000000001"];

    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public static string Repeat(this Random random, int most, Func<string> part, string separator = "") =>
        string.Join(separator, Enumerable.Range(0, random.Next(most + 1)).Select(_ => part()));

    public static string Json(Random random, int depth = 3)
    {
        string Space() => random.Next(6) == 0 ? random.Pick([" ", "\n", "\r\n", "\t "]) : "";
        return Space() + random.Next(depth == 0 ? 4 : 8) switch
        {
            0 => random.Pick(Scalars),
            1 => random.NextInt64(-100_000, 100_000).ToString(CultureInfo.InvariantCulture),
            2 => Math.Round((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-3, 12)), random.Next(15)).ToString(CultureInfo.InvariantCulture),
            3 => $"\"{random.Repeat(5, () => random.Pick(StringParts))}\"",
            4 => $"[{random.Repeat(4, () => Json(random, depth - 1), ",")}{Space()}]",
            _ => $"{{{random.Repeat(5, () => $"{Space()}\"{random.Pick(Keys)}\"{Space()}:{Json(random, depth - 1)}", ",")}}}",
        } + Space();
    }

    /// <summary>The text with one byte replaced, added or dropped, or cut short.</summary>
    public static byte[] Mutate(Random random, string text)
    {
        List<byte> bytes = [.. Encoding.UTF8.GetBytes(text)];
        int at = random.Next(bytes.Count);
        byte other = random.Next(4) == 0 ? (byte)random.Next(256) : (byte)random.Pick([.. "{}[]\":,\\-+.0159eEutn \n"]);
        switch (random.Next(4))
        {
            case 0:
                bytes[at] = other;
                break;
            case 1:
                bytes.Insert(at, other);
                break;
            case 2:
                bytes.RemoveAt(at);
                break;
            default:
                bytes.RemoveRange(at, bytes.Count - at);
                break;
        }

        return [.. bytes];
    }

    /// <summary>Every item that a cursor gives, and then its fault if it has one, which it must repeat.</summary>
    public static string Transcript(Cursor cursor)
    {
        var items = new List<object>();
        string fault = "";
        try
        {
            while (cursor.MoveNext())
            {
                items.Add(cursor.Current);
            }
        }
        catch (DataFormatException error)
        {
            fault = $" {error.Message} @{error.Offset}";
            Assert.Equal(error.Message, Assert.Throws<DataFormatException>(() => cursor.MoveNext()).Message);
        }

        // Printed last, when the reader's buffer has long been overwritten.
        return string.Join(" ", items.Select(Printer.Readable)) + fault;
    }
}
