namespace JokerC.Stdlib.Piping;

/// <summary>joker.io/resource.</summary>
[Library("joker.io")]
internal static class ResourceMacro
{
    [Function("resource", Macro = true, Arglists = "([path])", Doc = """
        The text of the file at path, a literal string, from the folder of the source file. It is read while building and
          becomes part of the program. Bytes that are not UTF-8 are kept.
        """)]
    public static object Resource(object? form, object? env, object? path)
    {
        if (path is not string literal)
        {
            throw Errors.Eval("resource needs a literal string, since it reads its file while building");
        }

        return Session.Current.Loader is IResourceSource source ? source.ReadResource(literal)
            : Session.Current.Evaluator is IResourceSource evaluator ? evaluator.ReadResource(literal)
            : throw Errors.Eval("resource can only be expanded while code is compiled or evaluated");
    }
}
