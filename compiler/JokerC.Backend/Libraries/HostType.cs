using JokerC.Runtime.Hosting;

namespace JokerC.Backend.Libraries;

/// <summary>The C# type that a hint stands for, and how a value crosses in each direction.</summary>
/// <param name="Inside">What the compiler may rely on for an argument, because C# has checked it.</param>
/// <param name="Importer">A method of <see cref="FromHost"/>; null if the value needs none.</param>
/// <param name="Exporter">A method of <see cref="ToHost"/>; null if unboxing is enough.</param>
internal sealed record HostType(ClrType Clr, StaticType Inside, string? Importer, string? Exporter)
{
    public static readonly HostType Any = new(ClrType.Object, StaticType.Any, nameof(FromHost.Value), nameof(ToHost.Value));

    public static HostType ForParameter(string? hint) => hint switch
    {
        "Int" => new(ClrType.Int64, StaticType.Int, null, null),
        "Double" => new(ClrType.Double, StaticType.Double, null, null),
        "Boolean" => new(ClrType.Boolean, StaticType.Boolean, null, null),
        "String" => new(ClrType.String, StaticType.Any, null, nameof(ToHost.String)),
        "Keyword" => new(ClrType.String, StaticType.Any, nameof(FromHost.KeywordNamed), nameof(ToHost.KeywordName)),
        "Char" => new(ClrType.System("Char", isValueType: true), StaticType.Any, nameof(FromHost.Char), nameof(ToHost.Char)),
        _ => Any,
    };

    /// <summary>Only a result takes a collection's type from its hint: a parameter accepts more kinds than one type could name.</summary>
    public static HostType ForResult(string? hint) => hint switch
    {
        "Vec" or "Vector" or "List" => ResultOf(nameof(ToHost.List)),
        "Map" or "ArrayMap" or "HashMap" => ResultOf(nameof(ToHost.Dictionary)),
        "Seq" or "Seqable" or "LazySeq" => ResultOf(nameof(ToHost.Sequence)),
        _ => ForParameter(hint),
    };

    private static HostType ResultOf(string exporter) => new(RuntimeMethods.Find(typeof(ToHost), exporter).Result, StaticType.Any, null, exporter);
}
