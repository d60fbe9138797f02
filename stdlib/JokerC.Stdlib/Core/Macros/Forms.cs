using System.Globalization;

namespace JokerC.Stdlib.Core.Macros;

/// <summary>Builds and inspects the code that macros expand to.</summary>
internal static class Forms
{
    /// <summary>A list headed by a special form.</summary>
    public static Seq Special(string name, params ReadOnlySpan<object?> operands) => PersistentList.Of([new Symbol(null, name), .. operands]);

    /// <summary>A call of a joker.core var, which no local can shadow.</summary>
    public static Seq Call(string name, params ReadOnlySpan<object?> arguments) =>
        PersistentList.Of([new Symbol(NamespaceRegistry.CoreName, name), .. arguments]);

    public static Seq Quote(object? form) => Special("quote", [form]);

    /// <summary>A let* over plain symbols.</summary>
    public static Seq Let(ReadOnlySpan<object?> bindings, params ReadOnlySpan<object?> body) =>
        Special("let*", [Vector.Of(bindings.ToArray()), .. body]);

    public static Symbol Gensym(string prefix) => new(null, prefix + "__" + Session.Current.NextId().ToString(CultureInfo.InvariantCulture));

    public static bool IsKeyword(object? form, string name) => form is Keyword keyword && keyword.FullName == name;

    public static bool IsAmpersand(object? form) => form is Symbol symbol && symbol.Is("&");

    /// <summary>The items of a macro's binding vector, checked to come in pairs.</summary>
    public static object?[] BindingPairs(string macro, object? bindings)
    {
        if (bindings is not Vector vector)
        {
            throw Errors.Eval($"{macro} needs a vector of bindings, got {Describe(bindings)}");
        }

        return vector.Count % 2 == 0
            ? Seqs.ToArray(vector)
            : throw Errors.Eval($"{macro} needs an even number of forms in its binding vector: {Describe(vector[vector.Count - 1])} has no value");
    }

    /// <summary>A form as it may appear in a message.</summary>
    public static string Describe(object? form)
    {
        const int Longest = 60;
        string text = Printer.Readable(form);
        return text.Length > Longest ? text[..Longest] + "..." : text;
    }

    /// <summary>The entries of both maps; those of the second win.</summary>
    public static Map Merge(Map first, Map? second)
    {
        foreach (var (key, value) in second ?? Map.Empty)
        {
            first = first.Assoc(key, value);
        }

        return first;
    }
}
