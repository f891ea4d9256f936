using Mono.Cecil;
using RouteScreen.Reporting;

namespace RouteScreen.Cli.Tests;

/// <summary>A result stands alone, so nothing that shows one may reach for its study or the engine.</summary>
public class PresenterTests
{
    private static readonly string[] EngineNamespaces =
        ["RouteScreen.Analysis.Preparation", "RouteScreen.Analysis.Receptors", "RouteScreen.Risk"];

    private static readonly string[] EngineTypes =
    [
        "Study", "StudyData", "Route", "RouteFeature", "RouteNetwork", "Population", "DevelopmentArea", "Patch", "ScreenedRoute",
        "StudyRisk", "DoseRisk", "TrueRisk", "RouteZones", "LocalPipes", "LocalRates", "BuiltInRisk",
    ];

    [Fact]
    public void Only_a_jobs_Run_touches_the_study_or_the_engine()
    {
        using var reporting = ModuleDefinition.ReadModule(typeof(Report).Assembly.Location);
        var types = reporting.GetTypes().ToList();
        var methods = types.SelectMany(type => type.Methods).Where(method => Used(method).Any(IsEngine)).ToLookup(IsRun);

        Assert.Empty(methods[false].Select(method => method.FullName));
        Assert.Empty(types.SelectMany(type => type.Fields).Where(field => IsEngine(field.FieldType)).Select(field => field.FullName));

        // Each job's Run is found, so the search can see what it looks for.
        Assert.Empty(Jobs.All.Select(job => job.GetType().Name).Except(methods[true].Select(method => method.DeclaringType.Name)));
    }

    private static bool IsRun(MethodDefinition method) =>
        method.Name is "Run" or "RouteScreen.Reporting.IJob.Run" && method.DeclaringType.Name.Contains("Job", StringComparison.Ordinal);

    private static IEnumerable<TypeReference> Used(MethodDefinition method) =>
        Signature(method).Concat((method.Body?.Instructions ?? []).SelectMany(instruction => instruction.Operand switch
        {
            MethodReference called => Signature(called),
            FieldReference field => [field.DeclaringType, field.FieldType],
            TypeReference type => [type],
            _ => [],
        }));

    private static IEnumerable<TypeReference> Signature(MethodReference method) =>
    [
        method.DeclaringType,
        method.ReturnType,
        .. method.Parameters.Select(parameter => parameter.ParameterType),
        .. (method as GenericInstanceMethod)?.GenericArguments ?? [],
    ];

    private static bool IsEngine(TypeReference type) => type switch
    {
        GenericInstanceType generic => generic.GenericArguments.Append(generic.ElementType).Any(IsEngine),
        TypeSpecification wrapped => IsEngine(wrapped.ElementType),
        _ => EngineNamespaces.Contains(type.Namespace)
            || (type.Namespace.StartsWith("RouteScreen", StringComparison.Ordinal) && EngineTypes.Contains(type.Name)),
    };
}
