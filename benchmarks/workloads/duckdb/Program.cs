// duck QUERY.sql FILE: runs the query in DuckDB, on all cores, with FILE in place of $FILE.
using System.Runtime.InteropServices;

var query = File.ReadAllText(args[0]).Replace("$FILE", $"'{args[1].Replace("'", "''")}'");
var result = Marshal.AllocHGlobal(256);
if (Duck.Open(null, out var database) != 0 || Duck.Connect(database, out var connection) != 0)
{
    return 2;
}

if (Duck.Query(connection, "SET autoinstall_known_extensions = false;" + query, result) != 0)
{
    Console.Error.WriteLine(Marshal.PtrToStringUTF8(Duck.ErrorOf(result)));
    return 1;
}

return 0;

internal static partial class Duck
{
    [LibraryImport("duckdb", EntryPoint = "duckdb_open", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string? path, out nint database);

    [LibraryImport("duckdb", EntryPoint = "duckdb_connect")]
    public static partial int Connect(nint database, out nint connection);

    [LibraryImport("duckdb", EntryPoint = "duckdb_query", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Query(nint connection, string query, nint result);

    [LibraryImport("duckdb", EntryPoint = "duckdb_result_error")]
    public static partial nint ErrorOf(nint result);
}
