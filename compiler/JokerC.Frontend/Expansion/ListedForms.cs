using JokerC.Frontend.Sources;

namespace JokerC.Frontend.Expansion;

/// <summary>
/// Makes a list of every sequence in a form. A macro then sees the same whether its arguments were read from a file or
/// built by another macro, whose syntax-quote gives sequences that are no lists.
/// </summary>
internal sealed class ListedForms
{
    // Nested macro calls would otherwise each walk all that is inside them.
    private readonly Dictionary<object, object> _known = new(ReferenceEqualityComparer.Instance);

    /// <summary>The form itself if it needs no change, so that it keeps its place in the source.</summary>
    public object? Of(object? form, SourceSpan at)
    {
        if (form is not (Seq or Vector or Map or Set) or IError)
        {
            return form;
        }

        if (!_known.TryGetValue(form, out var listed))
        {
            listed = Convert(form, at);
            _known[form] = _known[listed] = listed;
        }

        return listed;
    }

    private object Convert(object form, SourceSpan at)
    {
        StackGuard.Check();
        var items = form switch
        {
            Seq sequence => Expander.Items(sequence, at),
            Map => [.. Seqs.ToArray(form).SelectMany(Seqs.ToArray)],
            _ => Seqs.ToArray(form),
        };
        var listed = Array.ConvertAll(items, item => Of(item, at));
        if (form is PersistentList or not Seq && listed.SequenceEqual(items, ReferenceEqualityComparer.Instance))
        {
            return form;
        }

        IHasMeta rebuilt = form switch
        {
            Seq => PersistentList.Of(listed),
            Vector => Literals.Vector(listed),
            Map => Literals.Map(listed),
            _ => Literals.Set(listed),
        };
        return Metadata.Of(form) is { } meta ? rebuilt.WithMeta(meta) : rebuilt;
    }
}
