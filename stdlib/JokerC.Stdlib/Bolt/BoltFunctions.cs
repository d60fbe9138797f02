namespace JokerC.Stdlib.Bolt;

/// <summary>The functions of joker.bolt.</summary>
[Library("joker.bolt", Effect = true, Doc = "A store of string keys and values in named buckets, kept in one bbolt file. Each change is on disk when its call returns.")]
internal static class BoltFunctions
{
    private const int LongestKey = 32768;

    [Function("open", Doc = "Opens a database, creating the file with the permissions mode (such as 0600) if need be. Waits for as long as it is open elsewhere.")]
    public static BoltDatabase Open(string filename, long mode) => BoltDatabase.Open(filename, mode);

    [Function("close", Doc = "Closes the database, and lets others open it.")]
    public static void Close(BoltDatabase db) => db.Dispose();

    [Function("create-bucket", Doc = "Makes an empty bucket. Throws if there is one of that name.")]
    public static void CreateBucket(BoltDatabase db, string name)
    {
        if (!TryCreateBucket(db, name))
        {
            throw Errors.Eval($"bucket already exists: {Printer.Readable(name)}");
        }
    }

    [Function("create-bucket-if-not-exists", Doc = "Makes an empty bucket, unless there is one of that name.")]
    public static void EnsureBucket(BoltDatabase db, string name) => TryCreateBucket(db, name);

    [Function("delete-bucket", Doc = "Removes a bucket with all that is in it. Throws if there is no such bucket.")]
    public static void DeleteBucket(BoltDatabase db, string name) => db.Use(snapshot =>
    {
        var bucket = Existing(snapshot, name);
        var change = new Transaction(snapshot);
        change.Release(bucket);
        change.Commit(Utf8.Encode(name), null);
    });

    [Function("next-sequence", Doc = "Adds one to the bucket's counter, which starts at 0, and gives the result.")]
    public static long NextSequence(BoltDatabase db, string bucket) => db.Use(snapshot =>
    {
        var found = Existing(snapshot, bucket);
        new Transaction(snapshot).Commit(Utf8.Encode(bucket), found with { Sequence = found.Sequence + 1 });
        return found.Sequence + 1;
    });

    [Function("put", Doc = "Stores value under key, in place of any earlier one. A key has 1 to 32768 bytes.")]
    public static void Put(BoltDatabase db, string bucket, string key, string value) => Change(db, bucket, NewKey(key, "key"), Utf8.Encode(value));

    [Function("delete", Doc = "Removes key from the bucket, if it is there.")]
    public static void Delete(BoltDatabase db, string bucket, string key) => Change(db, bucket, Utf8.Encode(key), null);

    [Function("get", Doc = "The value under key, or nil.")]
    public static string? Get(BoltDatabase db, string bucket, string key) => db.Use(snapshot =>
        snapshot.Find(Existing(snapshot, bucket), Utf8.Encode(key)) is { IsBucket: false } entry ? Utf8.Decode(entry.Value.Span) : null);

    [Function("by-prefix", Doc = "A vector of the [key value] pairs whose keys start with prefix, in the order of the keys' bytes.")]
    public static Vector ByPrefix(BoltDatabase db, string bucket, string prefix) => db.Use(snapshot =>
    {
        var pairs = new VectorBuilder();
        snapshot.Scan(Existing(snapshot, bucket), Utf8.Encode(prefix), entry =>
            pairs.Add(Literals.Vector(Utf8.Decode(entry.Key.Span), entry.IsBucket ? "" : Utf8.Decode(entry.Value.Span))));
        return pairs.Build();
    });

    private static bool TryCreateBucket(BoltDatabase db, string name) => db.Use(snapshot =>
    {
        byte[] key = NewKey(name, "bucket name");
        if (snapshot.FindBucket(key) is not null)
        {
            return false;
        }

        new Transaction(snapshot).Commit(key, Bucket.Inline(new Node(isLeaf: true, []), sequence: 0));
        return true;
    });

    private static void Change(BoltDatabase db, string name, byte[] key, byte[]? value) => db.Use(snapshot =>
    {
        var bucket = Existing(snapshot, name);
        var before = snapshot.Find(bucket, key);
        if (before is { IsBucket: true })
        {
            throw Errors.Eval($"incompatible value: {Printer.Readable(Utf8.Decode(key))} is a nested bucket");
        }

        if (before is not null || value is not null)
        {
            var change = new Transaction(snapshot);
            change.Commit(Utf8.Encode(name), change.Edit(bucket, key, value is null ? null : new Entry(key, value)));
        }
    });

    private static Bucket Existing(Snapshot snapshot, string name) =>
        snapshot.FindBucket(Utf8.Encode(name)) ?? throw Errors.Eval($"bucket not found: {Printer.Readable(name)}");

    private static byte[] NewKey(string text, string role) => Utf8.Encode(text) switch
    {
        [] => throw Errors.Eval($"{role} required: it cannot be empty"),
        { Length: > LongestKey } key => throw Errors.Eval($"{role} too large: it has {key.Length} bytes, and {LongestKey} is the most"),
        var key => key,
    };
}
