using System.Text;
using JokerC.Runtime.Csv;

namespace JokerC.Tests.Data;

/// <summary>An option is advised only if it reads the input at hand without loss.</summary>
public class CsvAdviceTests
{
    [Theory]
    [InlineData("id,name\n1,5\" disk\n2,\"a, b\"\n", ',', ":lazy-quotes true")]
    [InlineData("id,name\n1,\"Go\" west\n2,plain\n", ',', ":quote nil")]
    [InlineData("id,name\n1,5\" disk\n2,\"Big\" box\n3,x\n", ',', ":quote nil")]
    [InlineData("id\tname\n1\t5\" disk\n", '\t', ":quote nil")]
    [InlineData("id,name\n1,\"say \\\"hi\\\", ok\"\n", ',', @":escape \\")]
    [InlineData("id,name\n1, \"a, b\"\n", ',', ":trim-leading-space true")]
    [InlineData("Sales\nid,sum\n1,2\n", ',', ":skip-lines 1")]
    [InlineData("Sales\nid,sum\n1,2\n3,4\n2 rows\n", ',', ":skip-lines 1")]
    [InlineData("```csv\nid,sum\n1,2\n```\n", ',', "")]
    [InlineData("sep=,\nSales\nid,sum\n1,2\n", ',', ":skip-lines 1")]
    [InlineData("Printed,2024-05-01\nid,sum,day,note\n1,2,3,4\n", ',', ":skip-lines 1")]
    [InlineData("id,sum\n1,2\n3\n", ',', ":fields-per-record -1")]
    [InlineData("id,name\n0,\"a, b\"\n1,\"Go\" west\n2,plain\n", ',', "")]
    [InlineData("a\tb\tc\n\"x\ty\"\t\t1\n1\t \"Go\" west\t\"2\n", '\t', "")]
    [InlineData("day,sum\n1,5,9\n2,7\n", ',', "")]
    [InlineData("name,city\nAda,Oslo,NO\nBob,Pune,IN\n", ',', "")]
    [InlineData("name\nSmith, John\nDoe, Jane\n", ',', "")]
    [InlineData("name\nAda\nSmith,John\nBob\n", ',', "")]
    [InlineData("sum\n1,5\n2,5\n", ',', "")]
    public void A_fault_names_only_an_option_that_fits(string text, char delimiter, string option)
    {
        var options = new CsvReadOptions { Delimiter = new Rune(delimiter), OnWarning = Assert.Fail };
        string message = Assert.Throws<DataFormatException>(() => Table(text, options)).Message;
        Assert.Equal(option, message.Split("give ").ElementAtOrDefault(1) ?? "");
    }

    [Theory]
    [InlineData("a,b\n1,\"Go\" west\n2,x\n3,\"y\"\n4,\"z\n", "the quote that opens on line 2")]
    [InlineData("a,b\n1,x\n2,\"open", "the quote that opens on line 3")]
    public void A_lazy_quote_that_runs_on_gets_one_warning(string text, string start)
    {
        string warning = Assert.Single(Warnings(text, new CsvReadOptions { LazyQuotes = true }));
        Assert.StartsWith(start, warning);
        Assert.EndsWith(":quote nil", warning);
    }

    [Theory]
    [InlineData("a,b\n1,\"two\nlines\"\n2,\"5\" disk\"\n")]
    [InlineData("name,\nAda,\nBob,\n")]
    [InlineData("a,b,,\n1,2,,\n")]
    public void What_is_read_rightly_gets_no_warning(string text) => Assert.Empty(Warnings(text, new CsvReadOptions { LazyQuotes = true }));

    [Theory]
    [InlineData("id ,sum \n1,2\n", "the name \"id \" in the header ends in a space, which is read as part of it")]
    [InlineData("id\t sum\n1\t2\n", "the name \" sum\" in the header starts with a space, which is read as part of it")]
    [InlineData("a,a,a_2,a\n1,2,3,4\n", "so column 2 is \"a_3\"")]
    [InlineData("Sales,,\nid,sum,day\n1,2,3\n", "if what comes before is a title, give :skip-lines 1")]
    [InlineData("id,\n1,5\n2,6\n", "line 2 has a field in a column that the header does not name")]
    [InlineData("a,b\r\n1,\r\n,\r\n,\r\n", "line 3 has only empty cells, and is read as a record")]
    public void A_doubtful_table_gets_one_warning(string text, string end) =>
        Assert.EndsWith(end, Assert.Single(Warnings(text, new CsvReadOptions { GuessDelimiter = true })));

    [Fact]
    public void A_title_does_not_hide_another_delimiter() =>
        Assert.EndsWith(@"give :comma \;", Assert.Single(Warnings("Sales\nid;sum\n1;2\n", new CsvReadOptions())));

    private static List<IReadOnlyDictionary<object, object>> Table(string text, CsvReadOptions options) =>
        [.. CsvFormat.ReadTable(new MemoryStream(Encoding.UTF8.GetBytes(text)), options)];

    private static List<string> Warnings(string text, CsvReadOptions options)
    {
        List<string> warnings = [];
        Assert.NotEmpty(Table(text, options with { OnWarning = warnings.Add }));
        return warnings;
    }
}
