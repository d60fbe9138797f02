namespace JokerC.Runtime.Text.Reading;

/// <summary>Learns where forms stand in the text, since forms themselves carry no position.</summary>
internal interface IReadListener
{
    /// <summary>Told the UTF-16 offsets of each symbol and each collection that is not empty. Every such form is a fresh object.</summary>
    void OnForm(object form, int start, int end);
}
