namespace JokerC.Stdlib.Core;

/// <summary>Reading and changing metadata.</summary>
[Library("joker.core")]
internal static class MetadataFunctions
{
    [Function("meta", Doc = "The metadata of obj, or nil.")]
    public static Map? Meta(object? obj) => Metadata.Of(obj);

    [Function("with-meta", Doc = "A copy of obj with the map m merged over its metadata.")]
    public static object WithMeta(object? obj, object? m) => Metadata.With(obj, m is null ? null : Args.As<Map>(m));

    [Function("vary-meta", Doc = "A copy of obj with the result of calling f on its metadata and args merged over that metadata.")]
    public static object VaryMeta(object? obj, object? f, params object?[] args) => WithMeta(obj, Calls.WithFirst(f, Metadata.Of(obj), args));

    [Function("alter-meta!", Mutates = true,
        Doc = "Replaces the metadata of a var, atom or namespace by the result of calling f on it and args, and returns that.")]
    public static Map AlterMeta(IReference @ref, object? f, params object?[] args) => @ref.Meta = Args.As<Map>(Calls.WithFirst(f, @ref.Meta, args));

    [Function("reset-meta!", Mutates = true, Doc = "Replaces the metadata of a var, atom or namespace, and returns the new map.")]
    public static Map ResetMeta(IReference @ref, Map metadataMap) => @ref.Meta = metadataMap;

    [Function("test", Doc = "Calls the function under :test in the metadata of v and gives :ok, or gives :no-test if there is none.")]
    public static Keyword Test(object? v)
    {
        var test = Metadata.Of(v)?.Get(Keyword.Intern("test"));
        if (!Boxes.IsTruthy(test))
        {
            return Keyword.Intern("no-test");
        }

        Callable.From(test).Invoke();
        return Keyword.Intern("ok");
    }
}
