using System.Text;
using JokerC.Backend.Signatures;
using JokerC.Backend.Typing;
using JokerC.Frontend.Ir;
using JokerC.Stdlib.Core;

namespace JokerC.Tests.Compiler;

/// <summary>The compiler trusts what each built-in function declares, so each fact is checked by running the function.</summary>
public sealed class DeclaredFactTests
{
    private const int CallsPerArity = 1500;
    private const int ItemsLookedAt = 40;

    private static readonly string[] Values =
    [
        "nil", "true", "0", "1", "2", "-3", "2.5", "1/2", "4N", "\\a", "\"a,b\"", "\"\"", ":a", ":b", "x", "[]", "[1]", "[1 2]", "[:a 2.5]", "[[1 2] [:a \"s\"]]",
        "[0 1 2 3 4 5 6 7 8 9]", "()", "(1 2 3)", "(:a 1)", "{}", "{:a 1}", "{:a \"s\" :b [1]}", "{1 2 \"k\" nil}", "#{}", "#{1 :a}",
    ];

    public static TheoryData<string> Functions => [.. Declaring().Select(builtin => builtin.FullName)];

    [Theory]
    [MemberData(nameof(Functions))]
    public void A_function_does_what_it_declares(string name)
    {
        var builtin = BuiltinCatalog.Find(name);
        var function = FunctionOf(builtin);
        foreach (var count in builtin.Arities.SelectMany(arity => arity.IsVariadic ? [arity.Required, arity.Required + 1, arity.Required + 3] : (int[])[arity.Required]))
        {
            var random = new Random(count);
            for (var i = 0; i < CallsPerArity; i++)
            {
                new Trial(name, function, builtin.FactsFor(count), builtin.Select(count), count, random).Check();
            }
        }
    }

    private static Callable FunctionOf(Builtin builtin) => (Callable)new Stdlib.Generated.Libraries().Find(builtin.Namespace).Find(builtin.Name).Value;

    private static IEnumerable<Builtin> Declaring()
    {
        var libraries = new Stdlib.Generated.Libraries();
        static bool Declares(FunctionFacts facts) => facts is not { Facts: Facts.None, Gives: null, Tests: null }
            || Array.Exists(facts.Parameters, parameter => (parameter.Role & ~Role.Consumed) != 0);
        return libraries.Namespaces
            .SelectMany(space => libraries.Find(space).Names.Select(name => BuiltinCatalog.Find($"{space}/{name}")))
            .Where(builtin => builtin.IsFunction && builtin.Arities.Any(arity => Declares(builtin.FactsFor(arity.Parameters.Length))));
    }

    /// <summary>One call with random arguments, among them functions and lazy sequences that note how they are used.</summary>
    private sealed class Trial
    {
        private readonly Callable _function;
        private readonly FunctionFacts _facts;
        private readonly object[] _arguments;
        private readonly Operand[] _operands;
        private readonly string _call;
        private readonly bool _fitsSignature = true;

        public Trial(string name, Callable function, FunctionFacts facts, ClrMethod method, int count, Random random)
        {
            (_function, _facts, _arguments, _operands) = (function, facts, new object[count], new Operand[count]);
            var shown = new StringBuilder("(" + name);
            for (var i = 0; i < count; i++)
            {
                var value = ReaderFunctions.ReadString(Values[random.Next(Values.Length)]);
                var isFunction = random.Next(facts.Has(i, Role.Called) ? 2 : 12) == 0;
                var isLazy = !isFunction && value is Seq or Vector && random.Next(3) == 0;
                var type = ValueTypes.Of(isLazy ? Seqs.Lazily(value) : value);
                _arguments[i] = isFunction ? new Spy(value) : isLazy ? new CursorSeq(new CountingCursor(Seqs.Walk(value))) : value;
                _operands[i] = isFunction ? new Operand(StaticType.FunctionOf(type)) : new Operand(type, isLazy || random.Next(2) == 0 ? null : value);
                _fitsSignature &= i >= method.Required || method.Parameters[i] == ClrType.Object;
                shown.Append(isFunction ? " (constantly " : isLazy ? " (lazy " : " (do ").Append(Printer.Readable(value)).Append(')');
            }

            _call = shown + ")";
        }

        private TypeRules Rules => new(_facts, _operands, (position, arguments) => CollectionTypes.Call(_operands[position], arguments));

        public void Check()
        {
            CountingCursor.Steps = 0;
            var (failed, result) = Attempt(() => _function.Apply([.. _arguments]));
            var calls = _arguments.OfType<Spy>().Sum(spy => spy.Calls.Count);
            var amountsFit = _arguments.Where((_, i) => _facts.Has(i, Role.Amount)).All(amount => amount is long);
            Require(!_facts.Is(Facts.Pure) || calls == 0, "called a function");
            Require(!_facts.Is(Facts.Total) || (CountingCursor.Steps == 0 && !(failed && amountsFit && _fitsSignature)), "threw or realised something");
            Require(!_facts.IsNumeric || failed || Array.TrueForAll(_arguments, Numbers.IsNumber), "took something other than a number");
            Require(!_facts.Is(Facts.SafeOnNumbers) || !failed || !Array.TrueForAll(_arguments, x => x is long or double), "threw for numbers");
            Require(failed || _arguments.Where((_, i) => _facts.Has(i, Role.Amount)).All(Numbers.IsNumber), "took an amount that is no number");
            CheckRewrites(failed, result);
            if (!failed)
            {
                CheckResult(result);
                CheckCallsMade();
            }
        }

        private static (bool Failed, object Result) Attempt(Func<object> work)
        {
            try
            {
                return (false, work());
            }
            catch (JokerException)
            {
                return (true, null);
            }
        }

        // The start of a sequence stands for the whole, which may be endless or fail further on.
        private static object Finite(object value) => value switch
        {
            Seq items => Attempt(() => PersistentList.Of([.. items.Take(ItemsLookedAt).Select(Finite)])).Result ?? PersistentList.Empty,
            Vector items => Vector.Of([.. items.Select(Finite)]),
            _ => value,
        };

        private void CheckRewrites(bool failed, object result)
        {
            void RequireSame(Func<object> rewritten, string fault)
            {
                var other = Attempt(rewritten);
                Require(other.Failed == failed && Printer.Readable(Finite(other.Result)) == Printer.Readable(Finite(result)), fault);
            }

            if (_facts.Is(Facts.FoldsLeft) && _arguments.Length > 2)
            {
                RequireSame(() => _arguments.Aggregate(_function.Invoke), "does not fold");
            }

            if (_facts.Is(Facts.Chains))
            {
                RequireSame(() => _arguments.Zip(_arguments[1..]).All(pair => (bool)_function.Invoke(pair.First, pair.Second)), "does not chain");
            }

            if (_facts.Is(Facts.Contagious) && _arguments.Any(x => x is double) && Array.TrueForAll(_arguments, Numbers.IsNumber))
            {
                RequireSame(() => _function.Apply([.. _arguments.Select(x => (object)Numbers.ToDouble(x))]), "is not contagious");
            }
        }

        private void CheckResult(object result)
        {
            if (_facts.Is(Facts.Gathers))
            {
                Require(Seqs.ToArray(result).Zip(_arguments).Count(pair => EqualityFunctions.Identical(pair.First, pair.Second)) == _arguments.Length, "does not gather");
            }

            if (TypeRules.TestedKinds(_facts) is { } kinds)
            {
                Require((bool)result == ((ValueTypes.KindOf(_arguments[0]) & kinds) != 0), "tests other kinds");
            }

            Require(_facts.PositionOf(Role.Passed) < 0 || _arguments[0] is Seq || ReferenceEquals(result, _arguments[0]), "did not pass its argument on");
            Require(_facts.PositionOf(Role.Read) < 0 || result is not (Vector or Map or Set or Seq) || Seqs.KnownCount(result) == 0, "kept what it should only read");
            var finite = Finite(result);
            if (Rules.Result is { } declared && result is not Stdlib.Core.Cursors.ForSignal)
            {
                Require(Holds(declared, finite), $"gave {Printer.Readable(finite)}, which is no {declared}");
            }
        }

        private void CheckCallsMade()
        {
            foreach (var (position, spy) in _arguments.Index().Where(argument => argument.Item is Spy))
            {
                foreach (var given in Rules.ArgumentsFor(position) is null ? [] : ((Spy)spy).Calls)
                {
                    var declared = Rules.ArgumentsFor(position);
                    Require(given.Length == declared.Length && declared.Zip(given).All(pair => Holds(pair.First.Type, Finite(pair.Second))), "called with other arguments");
                }
            }
        }

        private static bool Holds(StaticType type, object value) => type.MayBe(ValueTypes.KindOf(value)) && value switch
        {
            Fn function => Attempt(() => function.Invoke(1L)) is var call && (call.Failed || call.Result is Fn || Holds(type.Result, Finite(call.Result))),
            Vector items when type.Parts is { } parts => items.Count == parts.Length && parts.Zip(items).All(pair => Holds(pair.First, Finite(pair.Second))),
            Vector or Set or Seq => Seqs.ToArray(value).All(item => Holds(type.Item, Finite(item))),
            Map map => type.Fields.All(field => map.TryGet(field.Key, out var held) ? Holds(field.Type, Finite(held)) : field.IsOptional)
                && Seqs.ToArray(map).Cast<Vector>().Where(entry => entry[0] is not Keyword key || type.FindField(key) is null)
                    .All(entry => Holds(type.OtherKey, Finite(entry[0])) && Holds(type.OtherValue, Finite(entry[1]))),
            _ => true,
        };

        private void Require(bool holds, string fault) => Assert.True(holds, $"{_call} {fault}");
    }

    private sealed class Spy(object result) : Fn
    {
        public List<object[]> Calls { get; } = [];

        public override object InvokeMany(object[] arguments)
        {
            Calls.Add(arguments);
            return result;
        }
    }

    private sealed class CountingCursor(Cursor items) : Cursor
    {
        [field: ThreadStatic]
        public static int Steps { get; set; }

        public override bool MoveNext()
        {
            Steps++;
            var hasItem = items.MoveNext();
            Current = items.Current;
            return hasItem;
        }
    }
}
