using JokerC.Stdlib.Core;

namespace JokerC.Stdlib.CommandLine;

/// <summary>Parsing a command line.</summary>
[Library("joker.tools.cli", Doc = "Parses command lines in the GNU style.")]
internal static class OptionFunctions
{
    [Function("parse-opts", Doc = """
        Parses the strings in args, and gives a map of :options, :arguments, :summary and :errors (nil if there are none).

          Each spec is a vector of up to three strings or nils ("-p", "--port PORT" and a description) and then pairs, or a map.
          A long name of the form "--[no-]x" makes a flag that can be switched off. The keys are:
            :id                           the key in :options; by default the long name as a keyword
            :short-opt :long-opt :desc    as the three strings
            :required                     the name of the option's argument, if it takes one
            :default :default-desc        the value when the option is not given, and how the summary shows it
            :default-fn                   computes that value from the other options
            :parse-fn                     turns the argument into the value
            :validate                     pairs of a predicate and its complaint (or :validate-fn and :validate-msg)
            :assoc-fn                     (f options id value) stores the value
            :update-fn                    (f old) gives the value
            :missing                      the complaint if the option is absent

          The options are :in-order (the first other argument ends the options), :no-defaults, :strict (an option's name is
          never another's argument) and :summary-fn (makes :summary from the specs, as maps).
        """)]
    public static Map Parse(object? args, object? optionSpecs, params object?[] options)
    {
        var settings = MapFunctions.ArrayMapOf(options);
        bool IsSet(string name) => Boxes.IsTruthy(settings.Get(Keyword.Intern(name)));

        var specs = OptionSpec.CompileAll(optionSpecs);
        var words = new ArgumentSplitter(specs, Array.ConvertAll(Seqs.ToArray(args), Args.As<string>), IsSet("in-order"));
        var values = new OptionValues(specs);
        foreach (var (name, argument) in words.Options)
        {
            values.Add(name, argument, IsSet("strict"));
        }

        var specMaps = Seqs.Lazily(Vector.Of(Array.ConvertAll(specs, object? (spec) => spec.Entries)));
        var summarize = settings.Get(Keyword.Intern("summary-fn"));
        return Map.Of(
            Keyword.Intern("options"), values.Finish(withDefaults: !IsSet("no-defaults")),
            Keyword.Intern("arguments"), words.Operands.Build(),
            Keyword.Intern("summary"), summarize is null ? SummaryFunctions.Summarize(specMaps) : Callable.From(summarize).Invoke(specMaps),
            Keyword.Intern("errors"), LookupFunctions.NotEmpty(values.Complaints.Build()));
    }

    [Function("get-default-options", Doc = "The :options that parse-opts gives for an empty command line.")]
    public static object? Defaults(object? optionSpecs) => new OptionValues(OptionSpec.CompileAll(optionSpecs)).Finish(withDefaults: true);
}
