using System.Reflection.Metadata;

namespace JokerC.Backend.Signatures;

/// <summary>What a function does with an argument. Each is the name of an attribute in the runtime's Facts.cs.</summary>
[Flags]
internal enum Role
{
    /// <summary>Anything at all.</summary>
    Kept = 0,
    Consumed = 1,
    Peeked = 2,
    Forwarded = 4,
    Read = 8,
    Searched = 16,
    Updated = 32,
    Key = 64,
    Stored = 128,
    Amount = 256,
    Called = 512,
    Passed = 1024,
}

/// <param name="CalledWith">The rules for the types of a called function's arguments, if they are known.</param>
internal sealed record ParameterFacts(string Name, Role Role, string? CalledWith = null, int Position = -1);

/// <summary>What one arity of a built-in function declares about itself.</summary>
internal sealed record FunctionFacts(ParameterFacts[] Parameters, bool IsVariadic)
{
    public Facts Facts { get; init; }

    /// <summary>It throws unless every argument is a number.</summary>
    public bool IsNumeric { get; init; }

    public string? Gives { get; init; }

    public string? Tests { get; init; }

    public bool Is(Facts facts) => (Facts & facts) == facts;

    /// <summary>The parameter that takes the argument at a position.</summary>
    public ParameterFacts At(int position) => Parameters[Math.Min(position, Parameters.Length - 1)];

    public bool Has(int position, Role role) =>
        position < (IsVariadic ? int.MaxValue : Parameters.Length) && (At(position).Role & role) != 0;

    /// <summary>The first parameter with a role, or -1.</summary>
    public int PositionOf(Role role) => Array.FindIndex(Parameters, parameter => (parameter.Role & role) != 0);

    /// <summary>
    /// The rules for the arguments that a parameter is called with. They do not hold for more operands than parameters.
    /// </summary>
    public Typing.TypeRule[]? CalledWith(int position, int operands) =>
        At(position).CalledWith is { } rules && operands <= Parameters.Length ? Typing.TypeRule.ParseAll(rules) : null;

    public static FunctionFacts Read(AssemblyFacts assembly, MethodDefinitionHandle handle, bool isVariadic)
    {
        var reader = assembly.Reader;
        var method = reader.GetMethodDefinition(handle);
        var parameters = method.GetParameters().Select(reader.GetParameter).Where(parameter => parameter.SequenceNumber > 0);
        var facts = new FunctionFacts([.. parameters.Select(parameter => ReadParameter(assembly, parameter))], isVariadic);
        foreach (var attribute in method.GetCustomAttributes().Select(reader.GetCustomAttribute))
        {
            facts = assembly.AttributeName(attribute) switch
            {
                nameof(IsAttribute) => facts with { Facts = (Facts)assembly.Arguments(attribute).ReadInt32() },
                nameof(GivesAttribute) => facts with { Gives = assembly.FirstArgument(attribute) },
                nameof(TestsAttribute) => facts with { Tests = assembly.FirstArgument(attribute) },
                nameof(FunctionAttribute) => facts with { IsNumeric = SaysNumeric(assembly.Arguments(attribute)) },
                _ => facts,
            };
        }

        return facts;
    }

    private static ParameterFacts ReadParameter(AssemblyFacts assembly, Parameter parameter)
    {
        var facts = new ParameterFacts(assembly.Reader.GetString(parameter.Name), Role.Kept);
        foreach (var attribute in parameter.GetCustomAttributes().Select(assembly.Reader.GetCustomAttribute))
        {
            var role = RoleOf(assembly.AttributeName(attribute));
            facts = facts with
            {
                Role = facts.Role | role,
                CalledWith = role == Role.Called && assembly.FirstArgument(attribute) is [_, ..] rules ? rules : facts.CalledWith,
                Position = role == Role.Searched ? assembly.Arguments(attribute).ReadInt32() : facts.Position,
            };
        }

        return facts;
    }

    private static Role RoleOf(string? attribute) => attribute switch
    {
        nameof(ConsumedAttribute) => Role.Consumed,
        nameof(PeekedAttribute) => Role.Peeked,
        nameof(ForwardedAttribute) => Role.Forwarded,
        nameof(ReadAttribute) => Role.Read,
        nameof(SearchedAttribute) => Role.Searched,
        nameof(UpdatedAttribute) => Role.Updated,
        nameof(KeyAttribute) => Role.Key,
        nameof(StoredAttribute) => Role.Stored,
        nameof(AmountAttribute) => Role.Amount,
        nameof(CalledAttribute) => Role.Called,
        nameof(PassedAttribute) => Role.Passed,
        _ => Role.Kept,
    };

    // After the name come the options, each a Boolean or a string.
    private static bool SaysNumeric(BlobReader arguments)
    {
        arguments.ReadSerializedString();
        for (int left = arguments.ReadUInt16(); left > 0; left--)
        {
            arguments.ReadByte();
            var isBoolean = arguments.ReadSerializationTypeCode() == SerializationTypeCode.Boolean;
            var option = arguments.ReadSerializedString();
            if (!isBoolean)
            {
                arguments.ReadSerializedString();
            }
            else if (arguments.ReadBoolean() && option == nameof(FunctionAttribute.Numeric))
            {
                return true;
            }
        }

        return false;
    }
}
