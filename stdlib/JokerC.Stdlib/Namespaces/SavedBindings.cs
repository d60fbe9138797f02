namespace JokerC.Stdlib.Namespaces;

/// <summary>Several bindings that end together.</summary>
internal sealed class SavedBindings : IDisposable
{
    private readonly List<Var.Binding> _bindings = [];

    public void Bind(Var variable, object? value) => _bindings.Add(variable.Bind(value));

    public void Dispose()
    {
        for (var i = _bindings.Count - 1; i >= 0; i--)
        {
            _bindings[i].Dispose();
        }
    }
}
