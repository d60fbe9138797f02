using System.Buffers.Binary;
using System.Diagnostics;
using JokerC.Stdlib.Bolt;
using JokerC.Tests.Support;
using static JokerC.Stdlib.Bolt.BoltFunctions;

namespace JokerC.Tests.Storage;

public sealed class BoltTests : IDisposable
{
    private const long OwnerOnly = 0b110_000_000;

    private readonly Scratch _folder = new();

    public static TheoryData<string> GoMade => ["default.db", "small-pages-no-freelist.db"];

    private string FilePath => _folder["test.db"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(GoMade))]
    public void A_file_from_Go_opens_whole_and_stays_whole_through_changes(string name)
    {
        using var db = OpenCopy(name);
        AssertGoContent(db);
        Assert.Throws<JokerException>(() => Put(db, "outer", "large", "x"));
        Assert.Throws<JokerException>(() => Delete(db, "outer", "small"));

        CreateBucket(db, "new");
        Put(db, "outer", "added", new string('x', 5000));
        Delete(db, "outer", "added");
        Assert.Equal(42, NextSequence(db, "inline"));
        AssertGoContent(db);
        AssertEachPageHasOneUse(db);

        DeleteBucket(db, "outer");
        AssertEachPageHasOneUse(db);
    }

    [Fact]
    public void Random_changes_agree_with_a_sorted_map_and_lose_no_page()
    {
        using var db = OpenCopy("small-pages-no-freelist.db");
        var random = new Random(1);
        var model = new SortedDictionary<string, string>(StringComparer.Ordinal);
        CreateBucket(db, "b");
        for (var step = 0; step < 400 || model.Count > 0; step++)
        {
            if (step < 400 && (model.Count == 0 || random.Next(5) > 0))
            {
                var key = random.Next(500) + new string('k', random.GetItems([0, 0, 30, 700], 1)[0]);
                Put(db, "b", key, model[key] = new string('v', random.GetItems([0, 10, 100, 3000], 1)[0]));
            }
            else
            {
                var key = model.Keys.ElementAt(random.Next(model.Count));
                model.Remove(key);
                Delete(db, "b", key);
            }

            if (step % 25 == 0 || model.Count == 0)
            {
                Assert.Equal(model, Pairs(db, "b"));
                Assert.Equal(model.Where(pair => pair.Key.StartsWith("12", StringComparison.Ordinal)), Pairs(db, "b", "12"));
                Assert.All(model, pair => Assert.Equal(pair.Value, Get(db, "b", pair.Key)));
                AssertEachPageHasOneUse(db);
            }
        }
    }

    [Fact]
    public void Freed_pages_are_reused_even_when_there_are_too_many_to_count_in_a_header()
    {
        using var db = OpenCopy("small-pages-no-freelist.db");
        var large = new string('x', 66_000 * 512);
        Put(db, "tree", "large", large);
        Delete(db, "tree", "large");
        AssertEachPageHasOneUse(db);
        var length = new FileInfo(FilePath).Length;
        Put(db, "tree", "large", large[..1_000_000]);
        Assert.Equal(length, new FileInfo(FilePath).Length);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void A_torn_meta_page_leaves_the_transaction_before(int puts)
    {
        Meta last;
        using (var db = OpenCopy("small-pages-no-freelist.db"))
        {
            for (var i = 1; i <= puts; i++)
            {
                Put(db, "tree", "k", $"{i}");
            }

            last = db.Use(snapshot => snapshot.Meta);
        }

        Overwrite((last.Page * last.PageSize) + 40, 0xFF);
        using var reopened = Open(FilePath, OwnerOnly);
        Assert.Equal($"{puts - 1}", Get(reopened, "tree", "k"));
        AssertGoContent(reopened);
    }

    [Fact]
    public void Damage_anywhere_gives_a_value_or_an_error_that_names_the_file()
    {
        var random = new Random(2);
        var errors = 0;
        var sound = File.ReadAllBytes(Fixture("small-pages-no-freelist.db"));
        for (var round = 0; round < 300; round++)
        {
            Overwrite(0, sound);
            Overwrite((random.Next(sound.Length / 512) * 512) + random.Next(48), (byte)random.Next(256));
            try
            {
                using var db = Open(FilePath, OwnerOnly);
                Pairs(db, "tree");
                DeleteBucket(db, "outer");
            }
            catch (JokerException error)
            {
                Assert.Matches("test.db: invalid database|bucket not found", error.Message);
                errors++;
            }
        }

        Assert.InRange(errors, 30, 299);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(9000)]
    public void A_file_that_is_cut_short_is_refused_and_left_alone(int length)
    {
        var start = File.ReadAllBytes(Fixture("default.db"))[..length];
        File.WriteAllBytes(FilePath, start);
        Assert.Contains("invalid database", Assert.Throws<JokerException>(() => Open(FilePath, OwnerOnly)).Message, StringComparison.Ordinal);
        using var file = LockedFile.Open(FilePath, OwnerOnly);
        var after = new byte[file.Length];
        Assert.True(file.TryRead(after, 0));
        Assert.Equal(start, after);
    }

    [Fact]
    public void A_key_may_have_32768_bytes_and_no_more()
    {
        using var db = OpenCopy("default.db");
        var key = new string('é', 16384);
        Put(db, "tree", key, "v");
        Assert.Equal("v", Get(db, "tree", key));
        Assert.Contains("too large", Assert.Throws<JokerException>(() => Put(db, "tree", key + "x", "v")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_second_open_waits_for_the_first_to_close_and_lets_go_blocks_run()
    {
        var outcome = InProcess.Interpret($"""
            (def first-db (joker.bolt/open {Printer.Readable(FilePath)} 0600))
            (go (println "closing") (joker.bolt/close first-db))
            (joker.bolt/close (joker.bolt/open {Printer.Readable(FilePath)} 0600))
            (println "opened")
            """);
        Assert.Equal(new Outcome(0, "closing\nopened\n", ""), outcome);
    }

    [Fact]
    public async Task The_portable_lock_waits_too()
    {
        var first = Open(FilePath, OwnerOnly);
        var second = Task.Run(() => LockedFile.OpenPortably(FilePath, OwnerOnly));
        Assert.NotSame(second, await Task.WhenAny(second, Task.Delay(300)));
        first.Dispose();
        using var file = await second;
        Assert.Equal(4, Meta.Latest(file).PageCount);
    }

    [Fact]
    public void A_file_survives_its_writer_being_killed()
    {
        var writer = _folder.Write("writer.joke", """
            (def db (joker.bolt/open "test.db" 0600))
            (joker.bolt/create-bucket-if-not-exists db "b")
            (loop []
              (let [key (format "%06d" (joker.bolt/next-sequence db "b"))]
                (joker.bolt/put db "b" key (apply str (repeat 1000 key)))
                (println key)
                (flush)
                (recur)))
            """);
        List<string> confirmed = [];
        for (var round = 0; round < 4; round++)
        {
            var start = new ProcessStartInfo(Processes.Jokerc, ["run", "--interpret", writer]) { WorkingDirectory = _folder.Root, RedirectStandardOutput = true };
            using var process = Process.Start(start);
            confirmed.AddRange(Enumerable.Range(0, 20).Select(_ => process.StandardOutput.ReadLine()));
            Thread.Sleep(round * 3);
            process.Kill();
            confirmed.AddRange(process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries));

            using var db = Open(FilePath, OwnerOnly);
            var stored = Pairs(db, "b").ToDictionary();
            Assert.Subset(stored.Keys.ToHashSet(), confirmed.ToHashSet());
            Assert.All(stored, pair => Assert.Equal(string.Concat(Enumerable.Repeat(pair.Key, 1000)), pair.Value));
            AssertEachPageHasOneUse(db);
        }
    }

    private static string Fixture(string name) => Repository.PathOf("tests", "JokerC.Tests", "Storage", "GoMade", name);

    private static List<KeyValuePair<string, string>> Pairs(BoltDatabase db, string bucket, string prefix = "") =>
        [.. ByPrefix(db, bucket, prefix).Cast<Vector>().Select(pair => KeyValuePair.Create((string)pair[0], (string)pair[1]))];

    private static IEnumerable<KeyValuePair<string, string>> Numbered(int count) =>
        Enumerable.Range(0, count).Select(i => KeyValuePair.Create($"key-{i:000}", $"value {i}"));

    /// <summary>What make.go stored.</summary>
    private static void AssertGoContent(BoltDatabase db)
    {
        Assert.Equal(Numbered(2), Pairs(db, "inline"));
        Assert.Equal(Numbered(400), Pairs(db, "tree", "key-"));
        Assert.Equal(string.Concat(Enumerable.Repeat("0123456789", 1000)), Get(db, "overflow", "long"));
        Assert.Equal([new("key-000", "value 0"), new("large", ""), new("small", "")], Pairs(db, "outer"));
        Assert.Null(Get(db, "outer", "large"));
        Assert.Throws<JokerException>(() => Get(db, "dropped", "key-000"));
        db.Use(snapshot =>
        {
            Bucket Inside(Bucket parent, string name) => Bucket.Decode(snapshot.Find(parent, Utf8.Encode(name)).Value.Value);
            List<KeyValuePair<string, string>> deepest = [];
            var bucket = Inside(Inside(Inside(snapshot.Meta.Root, "outer"), "large"), "deepest");
            snapshot.Scan(bucket, [], entry => deepest.Add(new(Utf8.Decode(entry.Key.Span), Utf8.Decode(entry.Value.Span))));
            Assert.Equal(Numbered(50), deepest);
        });
    }

    /// <summary>As Go's <c>Tx.Check</c> demands: a page is in a tree, is free, or holds the list of free pages.</summary>
    private static void AssertEachPageHasOneUse(BoltDatabase db) => db.Use(snapshot =>
    {
        var list = snapshot.ReadPage(snapshot.Meta.FreeListPage);
        var header = PageHeader.Read(list);
        long Item(int index) => BinaryPrimitives.ReadInt64LittleEndian(list.AsSpan(PageHeader.Size + (8 * index)));
        var free = (header.Count == 0xFFFF ? Enumerable.Range(1, (int)Item(0)) : Enumerable.Range(0, header.Count)).Select(Item);
        var own = Enumerable.Range(0, (int)header.Overflow + 1).Select(i => header.Id + i);
        Assert.Equal(Enumerable.Range(2, (int)snapshot.Meta.PageCount - 2).Select(id => (long)id), snapshot.PagesOf(snapshot.Meta.Root).Concat(free).Concat(own).Order());
    });

    private BoltDatabase OpenCopy(string name)
    {
        File.Copy(Fixture(name), FilePath);
        return Open(FilePath, OwnerOnly);
    }

    // Waits for the lock, where .NET's streams would fail: a child that another test is starting may hold it for a moment.
    private void Overwrite(long offset, params byte[] bytes)
    {
        using var file = LockedFile.Open(FilePath, OwnerOnly);
        file.Write(bytes, offset);
    }
}
