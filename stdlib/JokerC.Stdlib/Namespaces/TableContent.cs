using JokerC.Runtime.Text.Reading;

namespace JokerC.Stdlib.Namespaces;

/// <summary>Makes a built-in namespace's vars from its tables, each when first named.</summary>
internal sealed class TableContent(LibraryTable[] tables, INamespaceContent? more) : INamespaceContent
{
    public IEnumerable<string> Names => tables.SelectMany(table => table.Names).Concat(more?.Names ?? []);

    /// <summary>The metadata of a built-in var, less its name and namespace.</summary>
    public static Map MetaOf(LibraryEntry entry)
    {
        var meta = new MapBuilder();
        if (entry.Doc is not null)
        {
            meta.Set(Keyword.Intern("doc"), entry.Doc);
        }

        if (entry.Arglists is not null && new FormReader(entry.Arglists).TryRead(out var arglists))
        {
            meta.Set(Keyword.Intern("arglists"), arglists);
        }

        foreach (var (trait, key) in (ReadOnlySpan<(EntryTraits, string)>)[(EntryTraits.Macro, "macro"), (EntryTraits.Private, "private")])
        {
            if (entry.Has(trait))
            {
                meta.Set(Keyword.Intern(key), Boxes.True);
            }
        }

        return meta.Build();
    }

    public Var? Create(Namespace owner, string name)
    {
        foreach (var table in tables)
        {
            if (table.Find(name) is { } entry)
            {
                var variable = entry.Has(EntryTraits.Variable) ? (Var)entry.Value! : new Var(owner.Name, name, entry.Value);
                variable.Builtin = entry;
                variable.IsMacro = entry.Has(EntryTraits.Macro);
                variable.IsPrivate = entry.Has(EntryTraits.Private);
                variable.DeferMeta(() => variable.WithIdentity(MetaOf(entry)));
                return variable;
            }
        }

        return more?.Create(owner, name);
    }
}
