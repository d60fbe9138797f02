using System.Text.Json;
using Acme;
using JokerC.Runtime;

long gross = Pricing.GrossCents(net: 1000, country: "DE");
Console.WriteLine($"{gross} {Pricing.Currency}, XX is {(Pricing.IsValid("XX") ? "valid" : "unknown")}");

Dictionary<string, int>[] lines = [new() { ["price"] = 250, ["quantity"] = 4 }, new() { ["price"] = 99, ["quantity"] = 1 }];
IReadOnlyDictionary<string, object?> invoice = Pricing.Invoice(lines, "FR");
Console.WriteLine($"{invoice["gross"]} {JsonSerializer.Serialize<object>(invoice)}");

Console.WriteLine(string.Join(' ', Pricing.Discounts(1000, (int price) => price * 9 / 10).Take(3)));

try
{
    Pricing.GrossCents(1000, "XX");
}
catch (JokerException error)
{
    Console.WriteLine($"{error.Message} ({error.ExData?["country"]})");
    Console.Error.WriteLine(error.StackTrace);
}
