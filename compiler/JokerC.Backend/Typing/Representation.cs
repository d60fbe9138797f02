namespace JokerC.Backend.Typing;

/// <summary>Relates what a value may be to how it is stored.</summary>
internal static class Representation
{
    /// <summary>Not a Joker value, so outside <see cref="StaticType.Any"/>.</summary>
    public const StaticType Cursor = (StaticType)((int)StaticType.Any + 1);

    public static ClrType Of(StaticType type) => type switch
    {
        StaticType.Int => ClrType.Int64,
        StaticType.Double => ClrType.Double,
        StaticType.Boolean => ClrType.Boolean,
        StaticType.Int | StaticType.Nil => ClrType.NullableInt64,
        StaticType.Double | StaticType.Nil => ClrType.NullableDouble,
        Cursor => ClrType.Cursor,
        _ => ClrType.Object,
    };

    public static bool IsUnboxed(StaticType type) => Of(type).IsValueType;

    /// <summary>What a library method with that result may give.</summary>
    public static StaticType OfResult(ClrType result) => result.Name switch
    {
        "Void" => StaticType.Nil,
        "Object" => StaticType.Any,
        "Int64" => StaticType.Int,
        "Double" => StaticType.Double,
        "Boolean" => StaticType.Boolean,
        "Rune" => StaticType.Char,
        "BigInteger" => StaticType.Exact,
        "String" => StaticType.String | StaticType.Nil,
        "Keyword" => StaticType.Keyword | StaticType.Nil,
        "Ratio" => StaticType.Exact | StaticType.Nil,
        "BigFloat" => StaticType.BigFloat | StaticType.Nil,
        "Callable" or "INamed" => StaticType.Keyword | StaticType.Other | StaticType.Nil,
        _ when result.IsNullable => OfResult(result.Argument!) | StaticType.Nil,
        _ => StaticType.Other | StaticType.Nil,
    };

    /// <summary>The values that a parameter of a specialisation takes as they are.</summary>
    public static StaticType AcceptedBy(ClrType parameter) => parameter.Name switch
    {
        "Object" => StaticType.Any,
        "Int64" => StaticType.Int,
        "Double" => StaticType.Double,
        "Boolean" => StaticType.Boolean,
        "Rune" => StaticType.Char,
        "String" => StaticType.String,
        "Keyword" => StaticType.Keyword,
        _ => StaticType.Never,
    };
}
