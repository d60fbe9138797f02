using JokerC.Backend;
using JokerC.Backend.Libraries;
using JokerC.Cli;
using JokerC.Tests.Support;

namespace JokerC.Tests.Compiler;

/// <summary>Files beside the source: compiled in by <c>resource</c>, or noted when they are opened while running.</summary>
public sealed class ResourceTests : IDisposable
{
    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_resource_is_found_beside_its_own_source_and_keeps_its_bytes()
    {
        _folder.Write("app/texts.joke", "(ns app.texts) (defn raw [] (joker.io/resource \"raw.bin\"))");
        File.WriteAllBytes(_folder["app/raw.bin"], [0xFF, 13, 10, 0]);
        var script = Script.Open(_folder.Write("main.joke", "(require 'app.texts) (print (joker.hex/encode-string (app.texts/raw)))"));
        Assert.Equal("ff0d0a00", InProcess.Interpret(Script.Open(script.Main.Path), [], "").Output);

        var result = script.Compile(new CompileOptions());
        File.Delete(_folder["app/raw.bin"]);
        Assert.Equal("ff0d0a00", InProcess.Run(result.Assembly, [], "").Output);
        Assert.Contains(_folder["app/raw.bin"], script.Project.Consulted);
    }

    [Fact]
    public void A_compiled_library_carries_its_resources()
    {
        _folder.Write("greeting.txt", "hello");
        var script = Script.Open(_folder.Write("texts.joke", "(ns texts) (def greeting (joker.io/resource \"greeting.txt\"))"));
        File.WriteAllBytes(_folder["Texts.dll"], script.Compile(new CompileOptions { Library = new LibraryOptions("Texts", []) }).Assembly.Image);
        File.Delete(_folder["greeting.txt"]);
        var result = InProcess.Compile("(require 'texts) (print texts/greeting)", new CompileOptions { References = [_folder["Texts.dll"]] });
        Assert.Equal("hello", InProcess.Run(result.Assembly, [], "").Output);
    }

    [Theory]
    [InlineData("(joker.io/resource \"absent.txt\")", "absent.txt: no such file")]
    [InlineData("(joker.io/resource (read-line))", "needs a literal string")]
    public void A_resource_that_cannot_be_read_fails_the_build(string source, string message)
    {
        var result = InProcess.Compile(source);
        Assert.Null(result.Assembly);
        Assert.Contains(message, InProcess.Describe(result));
    }

    [Theory]
    [InlineData("(slurp (joker.filepath/join (joker.filepath/dir *file*) \"a.txt\"))", true)]
    [InlineData("(def here (joker.filepath/dir *main-file*)) (defn f [n] (joker.os/open (str here \"/\" n))) (f 1)", true)]
    [InlineData("(defn read-it [p] (slurp p)) (defn beside [n] (let [d *file*] (str d n))) (read-it (beside 1))", true)]
    [InlineData("(when (= *file* *main-file*) (println \"usage:\" (joker.filepath/base *file*)) (slurp \"a\"))", false)]
    [InlineData("(spit \"log\" *file*)", false)]
    [InlineData("(def here (joker.filepath/dir *file*)) (load-file (str here \"/part.joke\")) (println here)", false)]
    [InlineData("(defmacro own-size [] (count (slurp *file*))) (println (own-size) *file*)", false)]
    public void Opening_a_path_made_from_the_source_is_noted(string source, bool isNoted)
    {
        _folder.Write("part.joke", "1");
        var notes = Script.Open(_folder.Write("main.joke", source)).Compile(new CompileOptions()).Diagnostics.All;
        Assert.Equal(isNoted ? ["JK5002"] : [], notes.Select(note => note.Code));
        Assert.All(notes, note => Assert.Contains("joker.io/resource", note.Help));
    }
}
