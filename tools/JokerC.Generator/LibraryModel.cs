using Microsoft.CodeAnalysis;

namespace JokerC.Generator;

/// <summary>A Joker namespace, gathered from every class that names it.</summary>
internal sealed class LibraryModel(string name)
{
    public string Name => name;

    public string? Doc { get; set; }

    public SortedDictionary<string, MemberModel> Members { get; } = new(StringComparer.Ordinal);

    public static IEnumerable<LibraryModel> Gather(IEnumerable<INamedTypeSymbol> classes)
    {
        var libraries = new SortedDictionary<string, LibraryModel>(StringComparer.Ordinal);
        foreach (var type in classes.OrderBy(type => type.ToDisplayString(), StringComparer.Ordinal))
        {
            var marker = type.GetAttributes().First(attribute => attribute.AttributeClass?.Name == "LibraryAttribute");
            if (NameIn(marker) is not { } libraryName)
            {
                continue;
            }

            if (!libraries.TryGetValue(libraryName, out var library))
            {
                libraries[libraryName] = library = new LibraryModel(libraryName);
            }

            library.Doc ??= Option(marker, "Doc") as string;
            foreach (var member in type.GetMembers())
            {
                foreach (var attribute in member.GetAttributes())
                {
                    library.Add(member, attribute, Option(marker, "Effect") is true);
                }
            }
        }

        return libraries.Values;
    }

    private static string? NameIn(AttributeData attribute) => attribute.ConstructorArguments.FirstOrDefault().Value as string;

    private static object? Option(AttributeData attribute, string option) =>
        attribute.NamedArguments.FirstOrDefault(argument => argument.Key == option).Value.Value;

    private void Add(ISymbol symbol, AttributeData attribute, bool hasEffect)
    {
        var kind = attribute.AttributeClass?.Name;
        if (kind is not ("FunctionAttribute" or "SpecializationAttribute" or "VariableAttribute" or "ConstantAttribute")
            || NameIn(attribute) is not { } memberName)
        {
            return;
        }

        if (!Members.TryGetValue(memberName, out var member))
        {
            Members[memberName] = member = new MemberModel(memberName);
        }

        member.Doc ??= Option(attribute, "Doc") as string;
        member.Arglists ??= Option(attribute, "Arglists") as string;
        member.Traits.UnionWith(attribute.NamedArguments.Where(option => option.Value.Value is true).Select(option => option.Key));
        if (symbol is IMethodSymbol method)
        {
            (kind == "FunctionAttribute" ? member.Arities : member.Specializations).Add(method);
            member.Traits.UnionWith(hasEffect ? ["Effect"] : []);
        }
        else
        {
            member.Property = symbol as IPropertySymbol;
            member.Traits.Add(kind == "VariableAttribute" ? "Variable" : "Constant");
        }
    }
}

/// <summary>One name of a namespace: a function with its arities, or a property.</summary>
internal sealed class MemberModel(string name)
{
    public string Name => name;

    public string? Doc { get; set; }

    public string? Arglists { get; set; }

    /// <summary>Names of <c>EntryTraits</c> members.</summary>
    public SortedSet<string> Traits { get; } = new(StringComparer.Ordinal);

    public List<IMethodSymbol> Arities { get; } = [];

    public List<IMethodSymbol> Specializations { get; } = [];

    public IPropertySymbol? Property { get; set; }
}
