using BitMiracle.LibTiff.Classic;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.IO.Readers.Grids;

/// <summary>
/// The coordinate system in a GeoTIFF's keys, whether given by a code or spelt out. The numbers are those of OGC GeoTIFF 1.1.
/// </summary>
internal sealed class GeoKeys
{
    private const int DirectoryTag = 34735;
    private const int NumbersTag = 34736;
    private const int TextTag = 34737;
    private const int UserDefined = 32767;
    private const int GeographicModel = 2;
    private const int PixelIsPoint = 2;
    private const int DegreeUnit = 9102;

    /// <summary>EPSG numbers the UTM conversions from these.</summary>
    private const int UtmNorth = 16000;

    private const int UtmSouth = 16100;

    private readonly Dictionary<Key, double> _values = [];
    private readonly string _text;

    public GeoKeys(Tiff tiff)
    {
        var numbers = GeoTiff.Numbers<double>(tiff, NumbersTag);
        foreach (var entry in GeoTiff.Numbers<ushort>(tiff, DirectoryTag).Chunk(4).Skip(1))
        {
            // An entry is the key, the tag that holds its value, a count, and the value or its place in that tag.
            if (entry is [var key, var tag, _, var value] && (tag == 0 || (tag == NumbersTag && value < numbers.Length)))
            {
                _values.TryAdd((Key)key, tag == 0 ? value : numbers[value]);
            }
        }

        _text = GeoTiff.Text(tiff, TextTag);
    }

    private enum Key
    {
        Model = 1024,
        Raster = 1025,
        Geographic = 2048,
        Datum = 2050,
        PrimeMeridian = 2051,
        AngleUnit = 2054,
        PrimeMeridianLongitude = 2061,
        Projected = 3072,
        Conversion = 3074,
        Method = 3075,
        LinearUnit = 3076,
        LinearUnitSize = 3077,
        FirstParallel = 3078,
        SecondParallel = 3079,
        OriginLongitude = 3080,
        OriginLatitude = 3081,
        FalseEasting = 3082,
        FalseNorthing = 3083,
        FalseOriginLongitude = 3084,
        FalseOriginLatitude = 3085,
        FalseOriginEasting = 3086,
        FalseOriginNorthing = 3087,
        CentreLongitude = 3088,
        CentreLatitude = 3089,
        OriginScale = 3092,
        CentreScale = 3093,
        Vertical = 4096,
        HeightUnit = 4099,
    }

    public bool IsPlacedByCentres => First(Key.Raster) == PixelIsPoint;

    public GridFacts Facts()
    {
        var heights =
            new GridFacts { MetresPerHeight = MetresIn(Key.HeightUnit) ?? (Code(Key.Vertical) is { } code ? HeightUnits.Of(code) : null) };
        try
        {
            return heights with { Crs = System() };
        }
        catch (FormatException error)
        {
            var cause = error.Message.TrimEnd('.');
            return heights with { CrsFault = $"its keys spell out a coordinate system that cannot be identified ({cause})" };
        }
    }

    private string? System()
    {
        // A projected grid also names its geographic base, which is not its system.
        var isGeographic = First(Key.Model) == GeographicModel;
        if (Code(isGeographic ? Key.Geographic : Key.Projected) is { } code)
        {
            // GDAL lets a unit beside a code overrule the code's own.
            return EpsgCatalogue.Find(code) is { Projection: { } own } coded && MetresPerUnit() is { } unit
                && !own.Matches(own with { MetresPerUnit = unit })
                    ? TextOf(coded.Projected($"{coded.Name}, in other units", own with { MetresPerUnit = unit }))
                    : Invariant($"EPSG:{code}");
        }

        if (_text.Split("ESRI PE String = ") is [_, var wkt, ..])
        {
            return wkt.Split('|')[0];
        }

        if (First(Key.Model) is null)
        {
            return null;
        }

        return TextOf(isGeographic ? Globe() : Globe().Projected("The grid's own projection", ReadProjection()));
    }

    private static string TextOf(CoordinateSystem system) => system.Epsg is null ? system.Wkt : system.Id;

    private CoordinateSystem Globe()
    {
        const int Greenwich = 8901;
        if ((Code(Key.PrimeMeridian) ?? Greenwich) != Greenwich || (First(Key.PrimeMeridianLongitude) ?? 0) != 0
            || (Code(Key.AngleUnit) ?? DegreeUnit) != DegreeUnit)
        {
            throw new FormatException("its angles are not degrees from Greenwich");
        }

        if (Code(Key.Geographic) is { } code && EpsgCatalogue.Find(code) is { IsGeographic: true } coded)
        {
            return coded;
        }

        // GDAL writes the name of a datum that has no code into the citation.
        var named = _text.Split("Datum = ") is [_, var rest, ..] ? EpsgCatalogue.DatumsCalled(rest.Split('|')[0]) : [];
        return (Code(Key.Datum) is { } datum ? [datum] : named).SelectMany(EpsgCatalogue.OnDatum)
            .FirstOrDefault(system => system.IsGeographic)
            ?? throw new FormatException("it names no datum that is known");
    }

    private Projection ReadProjection()
    {
        var unit = MetresPerUnit() ?? (First(Key.LinearUnit) is null ? 1 : throw new FormatException("its unit is not known"));
        if (Code(Key.Conversion) is { } conversion && conversion is (> UtmNorth and <= UtmNorth + Projection.UtmZones)
            or (> UtmSouth and <= UtmSouth + Projection.UtmZones))
        {
            return Projection.Utm(conversion % 100, isSouth: conversion > UtmSouth) with { MetresPerUnit = unit };
        }

        var method = First(Key.Method) switch
        {
            1 => ProjectionMethod.TransverseMercator,
            8 or 9 => ProjectionMethod.LambertConic,
            10 => ProjectionMethod.LambertAzimuthal,
            11 => ProjectionMethod.Albers,
            16 => ProjectionMethod.ObliqueStereographic,
            18 => ProjectionMethod.Cassini,
            27 => ProjectionMethod.TransverseMercatorSouth,
            28 => ProjectionMethod.CylindricalEqualArea,
            _ => throw new FormatException("RouteScreen does not read its kind of projection from keys"),
        };
        var latitude = First(Key.FalseOriginLatitude, Key.OriginLatitude, Key.CentreLatitude) ?? 0;
        var isCone = method is ProjectionMethod.LambertConic or ProjectionMethod.Albers;
        var first = First(Key.FirstParallel) ?? (isCone ? latitude : 0);
        var second = First(Key.SecondParallel) ?? first;
        return new Projection(method, latitude, First(Key.FalseOriginLongitude, Key.OriginLongitude, Key.CentreLongitude) ?? 0)
        {
            Scale = First(Key.OriginScale, Key.CentreScale) ?? 1,
            FalseEastingM = unit * (First(Key.FalseOriginEasting, Key.FalseEasting) ?? 0),
            FalseNorthingM = unit * (First(Key.FalseOriginNorthing, Key.FalseNorthing) ?? 0),
            FirstAngle = Math.Min(first, second),
            SecondAngle = isCone ? Math.Max(first, second) : 0,
            MetresPerUnit = unit,
        };
    }

    private double? MetresPerUnit() => MetresIn(Key.LinearUnit) ?? First(Key.LinearUnitSize);

    /// <summary>By EPSG's codes for units of length.</summary>
    private double? MetresIn(Key unit) => First(unit) switch
    {
        9001 => 1,
        9002 => Projection.FootM,
        9003 => Projection.UsSurveyFootM,
        9036 => 1000,
        1033 => 0.01,
        1025 => 0.001,
        _ => null,
    };

    private int? Code(Key key) => First(key) is > 0 and < UserDefined ? (int)_values[key] : null;

    private double? First(params Key[] keys) => keys.Where(_values.ContainsKey).Select(key => (double?)_values[key]).FirstOrDefault();
}
