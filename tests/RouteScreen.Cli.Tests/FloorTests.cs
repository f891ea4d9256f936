using Mono.Cecil;
using RouteScreen.Analysis;

namespace RouteScreen.Cli.Tests;

/// <summary>The floors inside Analysis, read from the compiled code: fields, signatures and the bodies of methods.</summary>
public class FloorTests
{
    private const string Root = "RouteScreen.Analysis";

    // From the bottom: the study and what every result records, who is exposed, how often the pipe fails, and then the jobs.
    private static readonly string[] Floors =
    [
        Root, $"{Root}.Receptors", $"{Root}.Failures", $"{Root}.Preparation", $"{Root}.Terrain", $"{Root}.Clouds",
        $"{Root}.Classification", $"{Root}.Screening",
        $"{Root}.Planning", $"{Root}.Transects", $"{Root}.Qra", $"{Root}.Routing", $"{Root}.Assessment", $"{Root}.Checking",
    ];

    private static readonly List<TypeDefinition> Types =
        [
            .. ModuleDefinition.ReadModule(typeof(Study).Assembly.Location)
            .GetTypes()
            .Where(type => NamespaceOf(type).StartsWith(Root, StringComparison.Ordinal)),
        ];

    [Fact]
    public void Every_namespace_is_a_floor() => Assert.Equal(Floors.Order(), Types.Select(NamespaceOf).Distinct().Order());

    [Fact]
    public void A_floor_uses_only_those_below_it() => Assert.Empty((
        from type in Types
        from used in UsedBy(type)
        where Array.IndexOf(Floors, NamespaceOf(used)) > Array.IndexOf(Floors, NamespaceOf(type))
        select $"{type.FullName} uses {used.FullName}").Distinct());

    [Fact]
    public void No_job_counts_people_from_the_layers_for_itself()
    {
        string[] layers = ["get_Areas", "get_Census", "get_Dwellings", "get_Sites", "get_Roads"];
        string[] summing = ["Screening", "Qra", "Routing", "Classification"];

        // Only the notices, and the test for a layer being empty, may look at the layers as they were read.
        string[] allowed = ["ScreeningNotes", "ClassificationNotes", "RouteScreener"];
        Assert.Empty((
            from type in Types
            where summing.Any(job => NamespaceOf(type) == $"{Root}.{job}") && !allowed.Contains(Outermost(type).Name)
            from called in Operands(type).OfType<MethodReference>()
            where called.DeclaringType.Name == nameof(StudyData) && layers.Contains(called.Name)
            select $"{type.FullName} calls {called.Name}").Distinct());
    }

    [Fact]
    public void Nothing_is_remembered_in_a_static_table_of_studies() => Assert.Empty(
        from type in Types
        from field in type.Fields
        where field.IsStatic && (field.FieldType.Name.StartsWith("ConditionalWeakTable", StringComparison.Ordinal)
            || field.FieldType.Name.StartsWith("ConcurrentDictionary", StringComparison.Ordinal))
        select field.FullName);

    private static TypeReference Outermost(TypeReference type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    private static string NamespaceOf(TypeReference type) => Outermost(type).Namespace;

    private static IEnumerable<object> Operands(TypeDefinition type) =>
        type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions).Select(step => step.Operand);

    private static IEnumerable<TypeReference> UsedBy(TypeDefinition type)
    {
        IEnumerable<TypeReference> named =
        [
            type.BaseType,
            .. type.Interfaces.Select(each => each.InterfaceType),
            .. type.Fields.Select(field => field.FieldType),
            .. type.Methods.SelectMany(method => method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType)),
            .. Operands(type).OfType<TypeReference>(),
            .. Operands(type).OfType<MemberReference>().Select(member => member.DeclaringType),
            .. Operands(type).OfType<GenericInstanceMethod>().SelectMany(method => method.GenericArguments),
        ];
        return named.Where(used => used is not null).SelectMany(WithArguments);
    }

    private static IEnumerable<TypeReference> WithArguments(TypeReference type) => type switch
    {
        GenericInstanceType generic => generic.GenericArguments.SelectMany(WithArguments).Append(generic.ElementType),
        TypeSpecification wrapped => WithArguments(wrapped.ElementType),
        GenericParameter => [],
        _ => [type],
    };
}
