namespace JokerC.Frontend.Ir;

/// <summary>The kinds of value that an expression may give.</summary>
[Flags]
internal enum StaticType
{
    /// <summary>It never gives one: it throws or jumps.</summary>
    Never = 0,
    Nil = 1,
    Boolean = 2,
    Int = 4,
    Double = 8,

    /// <summary>A BigInt or Ratio.</summary>
    Exact = 16,
    BigFloat = 32,
    Char = 64,
    String = 128,
    Keyword = 256,
    Other = 512,
    Number = Int | Double | Exact | BigFloat,
    Any = Nil | Boolean | Number | Char | String | Keyword | Other,
}

internal static class StaticTypes
{
    public static StaticType Of(object? value) => value switch
    {
        null => StaticType.Nil,
        bool => StaticType.Boolean,
        long => StaticType.Int,
        double => StaticType.Double,
        string => StaticType.String,
        Keyword => StaticType.Keyword,
        System.Text.Rune => StaticType.Char,
        BigFloat => StaticType.BigFloat,
        _ => Numbers.IsNumber(value) ? StaticType.Exact : StaticType.Other,
    };

    public static bool MayBe(this StaticType type, StaticType kinds) => (type & kinds) != 0;

    public static bool IsOnly(this StaticType type, StaticType kinds) => (type & ~kinds) == 0;

    public static string Describe(this StaticType type) => type.ToString().Replace(", ", "|");
}
