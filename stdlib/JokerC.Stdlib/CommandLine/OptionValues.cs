using JokerC.Stdlib.Core;

namespace JokerC.Stdlib.CommandLine;

/// <summary>Gathers the values of options, starting from their defaults, and what was wrong with them.</summary>
internal sealed class OptionValues
{
    private readonly OptionSpec[] _specs;
    private readonly SetBuilder _given = new();
    private object? _values = Map.Empty;

    public OptionValues(OptionSpec[] specs)
    {
        _specs = specs;
        foreach (var spec in Array.FindAll(specs, spec => spec.Has("default")))
        {
            _values = UpdateFunctions.Assoc(_values, spec.Id, spec["default"]);
        }
    }

    public VectorBuilder Complaints { get; } = new();

    /// <summary>With <paramref name="isStrict"/>, the name of an option is never taken for another's argument.</summary>
    public void Add(string name, string? argument, bool isStrict)
    {
        if (Find(name) is not { } spec)
        {
            Complaints.Add("Unknown option: " + Printer.Readable(name));
        }
        else if (spec.ArgumentName is { } needed && (argument is null || (isStrict && Find(argument) is not null)))
        {
            Complaints.Add("Missing required argument for " + Printer.Readable($"{name} {needed}"));
        }
        else
        {
            object? value = spec.ArgumentName is null ? Boxes.Of(!spec.IsNegatedBy(name)) : argument;
            string shown = Printer.Readable($"{name} {argument}");
            if (TryParse(spec, shown, ref value) && IsValid(spec, shown, value))
            {
                Store(spec, value);
            }
        }
    }

    /// <summary>Reports the mandatory options that are absent, and gives the values.</summary>
    public object? Finish(bool withDefaults)
    {
        foreach (var spec in _specs)
        {
            if (Boxes.IsTruthy(spec["missing"]) && !LookupFunctions.Contains(_values, spec.Id))
            {
                Complaints.Add(spec["missing"]);
            }
        }

        var given = _given.Build();
        if (!withDefaults)
        {
            return MapFunctions.SelectKeys(_values, given);
        }

        foreach (var spec in _specs)
        {
            if (spec["default-fn"] is { } compute && !given.Contains(spec.Id))
            {
                _values = UpdateFunctions.Assoc(_values, spec.Id, Callable.From(compute).Invoke(_values));
            }
        }

        return _values;
    }

    private static bool Passes(object? check, object? value)
    {
        try
        {
            return Boxes.IsTruthy(Callable.From(check).Invoke(value));
        }
        catch (JokerException failure)
        {
            Errors.Caught(failure);
            return false;
        }
    }

    private OptionSpec? Find(string name) => Array.Find(_specs, spec => spec.IsNamed(name));

    private bool TryParse(OptionSpec spec, string shown, ref object? value)
    {
        try
        {
            value = spec["parse-fn"] is { } parse ? Callable.From(parse).Invoke(value) : value;
            return true;
        }
        catch (JokerException failure)
        {
            Complaints.Add($"Error while parsing option {shown}: {Errors.Caught(failure).Message}");
            return false;
        }
    }

    private bool IsValid(OptionSpec spec, string shown, object? value)
    {
        var checks = Seqs.ToArray(spec["validate-fn"]);
        int failed = Array.FindIndex(checks, check => !Passes(check, value));
        if (failed >= 0)
        {
            var reason = LookupFunctions.Nth(spec["validate-msg"], failed, null);
            Complaints.Add("Failed to validate " + shown + (reason is null ? "" : ": " + Printer.Str(reason)));
        }

        return failed < 0;
    }

    private void Store(OptionSpec spec, object? value)
    {
        _given.Add(spec.Id);
        _values = spec["update-fn"] is { } update ? UpdateFunctions.Update(_values, spec.Id, update)
            : spec["assoc-fn"] is { } assoc ? Callable.From(assoc).Invoke(_values, spec.Id, value)
            : UpdateFunctions.Assoc(_values, spec.Id, value);
    }
}
