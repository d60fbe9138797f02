using JokerC.Runtime.Text.Reading;

namespace JokerC.Stdlib.Namespaces;

/// <summary>The macros of joker.core.joke. Each is read and evaluated on its first use, so that no build pays for them all.</summary>
internal sealed class CoreMacros : INamespaceContent
{
    private const string Opening = "\n(defmacro ";

    private static readonly string Text = EmbeddedSources.Find(NamespaceRegistry.CoreName)!;
    private static readonly Dictionary<string, int> Offsets = Index();

    public IEnumerable<string> Names => Offsets.Keys;

    public Var? Create(Namespace owner, string name)
    {
        if (!Offsets.TryGetValue(name, out var offset))
        {
            return null;
        }

        var definition = new Definition(owner, offset);
        var variable = new Var(owner.Name, name) { IsMacro = true, Source = definition };
        variable.DeferMeta(() => variable.WithIdentity(definition.Meta()));
        return variable;
    }

    private static Dictionary<string, int> Index()
    {
        Dictionary<string, int> offsets = [];
        for (var at = 0; (at = Text.IndexOf(Opening, at, StringComparison.Ordinal)) >= 0; at += Opening.Length)
        {
            var name = Text.AsSpan(at + Opening.Length);
            offsets[name[..name.IndexOfAny(' ', '\n')].ToString()] = at;
        }

        return offsets;
    }

    private sealed class Definition(Namespace core, int offset) : IVarSource
    {
        public object? Read(Var variable)
        {
            var evaluator = Session.Current.Evaluator ?? throw Errors.Eval($"The macro {variable.FullName} needs the evaluator, which this program lacks");
            using var inCore = CoreVars.Ns.Bind(core);
            var function = evaluator.Eval(Expand()[^1]);
            variable.Set(function);
            return function;
        }

        public void Write(Var variable, object? value) => variable.Source = null;

        public Map Meta()
        {
            var (meta, arglists) = (((Symbol)Expand()[1]!).Meta!, Keyword.Intern("arglists"));
            return meta.Get(arglists) is Seq { First: Symbol } quoted ? meta.Assoc(arglists, quoted.Rest.First) : meta;
        }

        /// <summary>The items of <c>(def name (fn ...))</c>.</summary>
        private object?[] Expand()
        {
            using var inCore = CoreVars.Ns.Bind(core);
            new FormReader(Text[offset..]).TryRead(out var form);
            return Seqs.ToArray(Macros.ExpandOnce(form));
        }
    }
}
