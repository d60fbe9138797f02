using System.Reflection;
using System.Xml.Linq;
using JokerC.Backend.Libraries;
using JokerC.Tests.Support;

namespace JokerC.Tests.Hosting;

public class FacadeTests
{
    internal const string Source = """
        (ns acme.order-lines "Lines & <totals>.")
        (def ^Int limit "The most." 10)
        (def settings {:a 1})
        (def ^:private secret 1)
        (defn- helper [x] (* 2 x))
        (defmacro twice [x] `(do ~x ~x))
        (defn gross-cents "With tax." ^Int [^Int net ^String country-code] (if (= country-code "DE") (helper net) net))
        (defn ^Double scale [^Double x ^Boolean up?] (if up? (* x 2) 1))
        (defn initial ^Char [^Char c] c)
        (defn next-state ^Keyword [^Keyword state] ({:new :paid} state))
        (defn join ([] "none") ([a] (str a)) ([^Int a b & more] (apply str a b more)))
        (defn pick [{:keys [a] :as options} [b] _ _] (+ a b))
        (defn items ^Vec [] (map inc [1 2]))
        (defmulti area :shape)
        (defmethod area "square" [m] (* (:side m) (:side m)))
        (def triple (fn [x] (* 3 x)))
        (defn ^:dynamic greeting [] "hello")
        (defn shout [] (binding [greeting (fn [] "HELLO")] (greeting)))
        (defn liar ^Int [] "one")
        """;

    private static readonly HostedLibrary Library = new(Source);

    [Theory]
    [InlineData("gross-cents", "GrossCents")]
    [InlineData("valid?", "IsValid")]
    [InlineData("is-open?", "IsOpen")]
    [InlineData("save!", "Save")]
    [InlineData("celsius->kelvin", "CelsiusToKelvin")]
    [InlineData("*limit*", "Limit")]
    [InlineData("parse*", "ParseStar")]
    [InlineData("-main", "Main")]
    [InlineData("-2nd", "_2nd")]
    [InlineData("größe", "Größe")]
    public void Names_are_spelt_as_in_CSharp(string joker, string expected) => Assert.Equal(expected, ExportNames.Member(joker));

    [Fact]
    public void Only_public_vars_are_members_and_hints_give_their_types()
    {
        static string Show(MethodInfo method) => $"{method.ReturnType.Name} {method.Name}({string.Join(", ", method.GetParameters().Select(parameter =>
            $"{(parameter.IsDefined(typeof(ParamArrayAttribute)) ? "params " : "")}{parameter.ParameterType.Name} {parameter.Name}"))})";
        var type = Assert.Single(Library.Assembly.GetExportedTypes());
        Assert.Equal(("Acme.OrderLines", true), (type.FullName, type.IsAbstract && type.IsSealed));
        Assert.Equal(["Limit", "Settings"], type.GetProperties().Select(property => property.Name));
        Assert.Equal(
            [
                "Int64 get_Limit()", "Object get_Settings()", "Int64 GrossCents(Int64 net, String countryCode)", "Double Scale(Double x, Boolean up)",
                "Char Initial(Char c)", "String NextState(String state)", "Object Join()", "Object Join(Object a)", "Object Join(Int64 a, Object b, params Object[] more)",
                "Object Pick(Object options, Object items, Object _, Object _4)", "IReadOnlyList`1 Items()", "Object Area(params Object[] arguments)",
                "Object Triple(Object x)", "Object Greeting()", "Object Shout()", "Int64 Liar()",
            ],
            type.GetMethods(BindingFlags.Public | BindingFlags.Static).Select(Show));
    }

    [Fact]
    public void Nullability_is_declared()
    {
        var context = new NullabilityInfoContext();
        Assert.Equal(NullabilityState.NotNull, context.Create(Library.Class.GetMethod("GrossCents").GetParameters()[1]).WriteState);
        Assert.Equal(NullabilityState.Nullable, context.Create(Library.Class.GetMethod("Triple").ReturnParameter).ReadState);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_kind_of_member_runs(bool optimize)
    {
        var library = optimize ? Library : new HostedLibrary(Source, optimize);
        Assert.Equal(10L, library.Call("get_Limit"));
        Assert.Equal(14L, library.Call("GrossCents", 7L, "DE"));
        Assert.Equal((3.0, 1.0), (library.Call("Scale", 1.5, true), library.Call("Scale", 1.5, false)));
        Assert.Equal('é', library.Call("Initial", 'é'));
        Assert.Equal(("paid", null), (library.Call("NextState", "new"), library.Call("NextState", "paid")));
        Assert.Equal(("none", "1"), (library.Call("Join"), library.Call("Join", 1)));
        Assert.Equal("1b34", library.Call("Join", 1L, "b", new object[] { 3, 4 }));
        Assert.Equal(new object[] { 2L, 3L }, (IReadOnlyList<object>)library.Call("Items"));
        Assert.Equal(9L, library.Call("Area", [new object[] { new Dictionary<string, object> { ["shape"] = "square", ["side"] = 3 } }]));
        Assert.Equal(("hello", "HELLO"), (library.Call("Greeting"), library.Call("Shout")));
        Assert.Equal("Expected Int, got String", Assert.Throws<JokerException>(() => library.Call("Liar")).Message);
    }

    [Fact]
    public void Docstrings_become_XML_documentation() => Assert.Equal(
        [
            ("T:Acme.OrderLines", "Lines & <totals>."), ("P:Acme.OrderLines.Limit", "The most."),
            ("M:Acme.OrderLines.GrossCents(System.Int64,System.String)", "With tax."),
        ],
        XDocument.Parse(HostedLibrary.Build(Source).Documentation).Descendants("member").Select(member => (member.Attribute("name").Value, member.Value)));

    [Theory]
    [InlineData("(ns a)\n(defn save [] 1)\n(defn save! [] 2)", "main.joke:3:1: error JK3103: save! and save would both be A.Save")]
    [InlineData("(ns a.b-c)\n(ns a.b_c)\n(def x 1)", "error JK3103: a.b_c and a.b-c would both be A.BC")]
    [InlineData("(ns a)\n(ns a.b)\n(def x 1)", "error JK3103: a and a.b would both be A")]
    [InlineData("(def x 1)", "main.joke:1:1: error JK3101")]
    [InlineData("(ns a)\n(defn f [] (g))", "main.joke:2:13: error JK2001")]
    [InlineData("(ns a", "main.joke:1:1: error JK1001")]
    public void Faults_are_diagnostics(string source, string expected)
    {
        var result = HostedLibrary.Compile(source);
        Assert.Null(result.Assembly);
        Assert.Contains(expected, InProcess.Describe(result));
    }
}
