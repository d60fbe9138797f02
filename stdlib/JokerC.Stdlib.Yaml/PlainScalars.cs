using System.Numerics;
using JokerC.Runtime.Times;

namespace JokerC.Stdlib.Yaml;

/// <summary>What unquoted text means in YAML 1.1.</summary>
internal static class PlainScalars
{
    /// <summary>The value of the text. An integer that fits 64 bits only without a sign comes as a ulong.</summary>
    public static object? Resolve(string text) => text switch
    {
        "" or "~" or "null" or "Null" or "NULL" => null,
        "y" or "Y" or "yes" or "Yes" or "YES" or "true" or "True" or "TRUE" or "on" or "On" or "ON" => Boxes.Of(true),
        "n" or "N" or "no" or "No" or "NO" or "false" or "False" or "FALSE" or "off" or "Off" or "OFF" => Boxes.Of(false),
        ".nan" or ".NaN" or ".NAN" => double.NaN,
        ".inf" or ".Inf" or ".INF" or "+.inf" or "+.Inf" or "+.INF" => double.PositiveInfinity,
        "-.inf" or "-.Inf" or "-.INF" => double.NegativeInfinity,
        ['.', ..] => (object?)Real(text) ?? text,
        [(>= '0' and <= '9') or '+' or '-', ..] => Number(text.Replace("_", "", StringComparison.Ordinal)) ?? text,
        _ => text,
    };

    /// <summary>Whether every YAML 1.1 reader takes the text for a string, even one that knows dates and base 60.</summary>
    public static bool IsString(string text) => Resolve(text) is string && !IsTimestamp(text) && !IsBase60(text);

    public static bool IsTimestamp(string text)
    {
        if (text.AsSpan().IndexOfAnyExceptInRange('0', '9') != 4 || text[4] != '-')
        {
            return false;
        }

        int separator = text.AsSpan().IndexOfAny("Tt ");
        string clock = separator < 0 ? "" : text[separator] + "15:4:5.999999999" + (text[separator] == ' ' ? "" : "Z07:00");
        try
        {
            TimeParser.Parse("2006-1-2" + clock, text, Zone.Utc, Zone.Utc);
            return true;
        }
        catch (JokerException)
        {
            return false;
        }
    }

    private static bool IsBase60(ReadOnlySpan<char> text)
    {
        const string DigitsAndGaps = "0123456789_";
        IntegerText.TakeSign(ref text);
        if (text is not [>= '0' and <= '9', ..] || (text = text.TrimStart(DigitsAndGaps)) is not [':', ..])
        {
            return false;
        }

        while (text is [':', >= '0' and <= '9', ..])
        {
            text = text[(text is [_, <= '5', >= '0' and <= '9', ..] ? 3 : 2)..];
        }

        return text.IsEmpty || (text[0] == '.' && text[1..].TrimStart(DigitsAndGaps).IsEmpty);
    }

    private static object? Number(string text)
    {
        if (IntegerText.TryParse(text, 0, out BigInteger whole) && whole >= long.MinValue && whole <= ulong.MaxValue)
        {
            return whole <= long.MaxValue ? Boxes.Of((long)whole) : (ulong)whole;
        }

        return Real(text);
    }

    private static double? Real(string text) =>
        text.AsSpan().TrimStart("0123456789+-.eE").IsEmpty && FloatParser.TryParse(text, out double real) && double.IsFinite(real) ? real : null;
}
