using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using RouteScreen.Analysis;

namespace RouteScreen.Cli.Tests;

public class ArchitectureTests
{
    [Theory]
    [InlineData("Core", "")]
    [InlineData("Geometry", "Core")]
    [InlineData("Hazards", "Core")]
    [InlineData("Risk", "Core Geometry Hazards")]
    [InlineData("Analysis", "Core Geometry Hazards Risk")]
    [InlineData("IO", "Core Geometry Hazards Risk Analysis")]
    [InlineData("Reporting", "Core Geometry Hazards Risk Analysis IO")]
    [InlineData("Viewer", "Core Geometry Hazards Risk Analysis IO Reporting")]
    public void Data_flows_one_way(string project, string mayUse) => Assert.Empty(
        Assembly.Load($"RouteScreen.{project}").GetReferencedAssemblies().Select(used => used.Name)
            .Where(name => name.StartsWith("RouteScreen", StringComparison.OrdinalIgnoreCase))
            .Except(mayUse.Split(' ').Select(name => $"RouteScreen.{name}")));

    [Theory]
    [InlineData("Core")]
    [InlineData("Geometry")]
    [InlineData("Hazards")]
    [InlineData("Risk")]
    [InlineData("Analysis")]
    public void The_engine_touches_no_file_console_clock_or_network(string project)
    {
        using var image = new PEReader(File.OpenRead(Assembly.Load($"RouteScreen.{project}").Location));
        var metadata = image.GetMetadataReader();

        var used = metadata.TypeReferences.Select(handle => metadata.GetString(metadata.GetTypeReference(handle).Name));

        string[] forbidden =
        [
            "File", "FileStream", "FileInfo", "Directory", "Console",
            "DateTime", "DateTimeOffset", "Stopwatch", "TimeProvider", "HttpClient",
        ];
        Assert.Empty(used.Intersect(forbidden));
    }

    [Fact]
    public void Every_default_names_its_source()
    {
        var unsourced = SettingKey.Leaves(new StudySettings())
            .Where(leaf => leaf.Value is not (null or false or System.Collections.ICollection { Count: 0 })
                && leaf.Key.About.Source.Length == 0);

        Assert.Empty(unsourced.Select(leaf => leaf.Path));
    }
}
