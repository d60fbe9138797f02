namespace JokerC.Runtime.Csv;

/// <summary>
/// Whichever record a scanner has last split, read where it lies. It is for a function that just looks up fields.
/// </summary>
internal sealed class LentCsvRow(CsvScanner scanner) : Vector
{
    public override int Count => scanner.FieldCount;

    public override object? this[int index] => scanner.DecodeField(index);
}
