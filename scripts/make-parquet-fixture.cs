// Has Apache Arrow's own Parquet library write three invented buildings, laid out as Overture's are: a nested name, a list, and
// outlines as WKB. Run from the repository's root: dotnet run scripts/make-parquet-fixture.cs
#:package NetTopologySuite@2.6.0
#:package ParquetSharp@25.0.1.2
#:property ManagePackageVersionsCentrally=false
#:property PublishAot=false
using NetTopologySuite.Geometries;
using ParquetSharp;
using ParquetSharp.Schema;

using var schema = new GroupNode("schema", Repetition.Required,
[
    new PrimitiveNode("id", Repetition.Required, LogicalType.String(), PhysicalType.ByteArray),
    new PrimitiveNode("geometry", Repetition.Optional, LogicalType.None(), PhysicalType.ByteArray),
    new GroupNode(
        "names", Repetition.Optional, [new PrimitiveNode("primary", Repetition.Optional, LogicalType.String(), PhysicalType.ByteArray)]),
    new GroupNode("sources", Repetition.Optional,
        [new GroupNode("list", Repetition.Repeated,
            [new PrimitiveNode("element", Repetition.Optional, LogicalType.String(), PhysicalType.ByteArray)])],
        LogicalType.List()),
    new PrimitiveNode("num_floors", Repetition.Optional, LogicalType.None(), PhysicalType.Int32),
    new PrimitiveNode("height", Repetition.Optional, LogicalType.None(), PhysicalType.Double),
]);
using var properties = new WriterPropertiesBuilder().Compression(Compression.Zstd).Build();
var geo = new Dictionary<string, string>
{
    ["geo"] = """{"version":"1.1.0","primary_column":"geometry","columns":{"geometry":{"encoding":"WKB","geometry_types":["Polygon"]}}}""",
};
using var file = new ParquetFileWriter("tests/RouteScreen.IO.Tests/Fixtures/buildings.parquet", schema, properties, geo);
WriteGroup(["a", "b"], [Square(-1.99), Square(-1.98)], [null, "Elm Court"], [null, 6]);
WriteGroup(["c"], [Square(-1.97)], ["Môn"], [2]);
file.Close();

void WriteGroup(string[] ids, byte[][] outlines, string?[] names, int?[] floors)
{
    using var group = file.AppendRowGroup();
    void Write<T>(T[] values)
    {
        using var column = group.NextColumn().LogicalWriter<T>();
        column.WriteBatch(values);
    }

    Write(ids);
    Write(outlines);
    Write(Array.ConvertAll(names, name => name is null ? (Nested<string>?)null : new Nested<string>(name)));
    Write(Array.ConvertAll(ids, id => new[] { "invented", id }));
    Write(floors);
    Write(Array.ConvertAll(floors, count => count * 3.0));
}

// A ten-thousandth of a degree each way, with its south-west corner at 52.6 degrees north.
static byte[] Square(double west)
{
    const double Side = 0.0001;
    const double South = 52.6;
    Shape square = GeometryFactory.Default.ToGeometry(new Envelope(west, west + Side, South, South + Side));
    return square.AsBinary();
}
