namespace JokerC.Runtime.Text.Reading;

/// <summary>The parameters that the <c>%</c> symbols of one <c>#(...)</c> stand for.</summary>
internal sealed class FnArguments
{
    public const int Limit = 255;

    private readonly List<string> _positional = [];
    private string? _rest;

    /// <summary>Null for a token that names no argument.</summary>
    public Symbol? SymbolFor(string token)
    {
        if (token == "%&")
        {
            return new Symbol(null, _rest ??= FreshName());
        }

        long position = 1;
        if (token.Length > 1 && !(IntegerText.TryParseDecimal(token.AsSpan(1), out position) && position is >= 1 and <= Limit))
        {
            return null;
        }

        while (_positional.Count < position)
        {
            _positional.Add(FreshName());
        }

        return new Symbol(null, _positional[(int)position - 1]);
    }

    public Vector Parameters()
    {
        var parameters = new VectorBuilder();
        foreach (string name in _rest is null ? _positional : [.. _positional, "&", _rest])
        {
            parameters.Add(new Symbol(null, name));
        }

        return parameters.Build();
    }

    // The final # keeps an enclosing syntax-quote from giving the name a namespace.
    private static string FreshName() => "p__" + IntegerText.Format(Session.Current.NextId()) + "#";
}
