using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.IO.Readers.Grids;

/// <summary>What a grid's values are measured in: by the layer's <c>grid_unit</c>, else by the file's own word.</summary>
internal static class GridUnits
{
    private const double HectareM2 = 1e4;
    private const double SquareKmM2 = 1e6;
    private const double SquareMileM2 = 1609.344 * 1609.344;
    private const double AcreM2 = SquareMileM2 / 640;

    /// <summary>The square metres that each value counts people in; null if it counts those in its cell.</summary>
    public static double? DensityUnitM2(GridFacts facts, SourceRequest request, string fileName)
    {
        var stated = request.Spec.GridUnit ?? facts.Unit;
        var words = Squared(stated ?? "");
        if (AreaOf(words) is { } area)
        {
            request.Note(NoticeCode.DoubtfulUnit,
                $"its values are a density, {Spelling.Quote(stated!)}, so each was multiplied by its cell's area.");
            return area;
        }

        var remedy = $"Set {request.Table}.grid_unit to \"per cell\", \"per km2\" or \"per ha\".";
        var isCount = Array.Exists(["cell", "pixel", "ppp", "count", "number"], word => words.Contains(word, StringComparison.Ordinal))
            || words is "people" or "persons" or "person" or "population" or "pop" or "inhabitants" or "residents" or "1";
        if (isCount)
        {
            return null;
        }

        if (request.Spec.GridUnit is not null || words.Contains("dens", StringComparison.Ordinal) || MetresIn(words) is not null)
        {
            throw request.Error($"its values are in {Spelling.Quote(stated!)}, which is not people in a cell or in a known area. {remedy}");
        }

        // WorldPop marks its densities with _pd_ in the name, and people per hectare with pph.
        var hint = Array.Find([facts.Description ?? "", fileName], text => Array.Exists(["dens", "_pd_", "_pph_", "km2", "km²"],
            word => text.Contains(word, StringComparison.OrdinalIgnoreCase)));
        if ((hint ?? stated) is { } doubt)
        {
            request.Warn(NoticeCode.DoubtfulUnit,
                $"its values are read as people per cell, but {Spelling.Quote(doubt)} may mean otherwise. {remedy}");
        }

        return null;
    }

    /// <summary>Metres in a unit of a grid of ground levels.</summary>
    public static double MetresPerHeight(GridFacts facts, CoordinateSystem system, SourceRequest request)
    {
        const string Remedy = "Set elevation.grid_unit to \"m\", \"cm\", \"ft\" or \"us-ft\".";
        double Named(string unit) =>
            MetresIn(Squared(unit))
                ?? throw request.Error($"its heights are in {Spelling.Quote(unit)}, which is not a known unit. {Remedy}");
        if (request.Spec.GridUnit is { } given)
        {
            return Named(given);
        }

        if (request.Spec.Crs is { } crs && GridSidecars.HeightOf(crs, request) is { } byLayer)
        {
            return byLayer;
        }

        // A band's unit is the more particular, but only a vertical system can say that its values are depths.
        if (facts.Unit is { } own && Squared(own) is not ("" or "unknown" or "none" or "unitless"))
        {
            var metres = MetresIn(Squared(own)) ?? facts.MetresPerHeight ?? Named(own);
            return Math.CopySign(metres, facts.MetresPerHeight ?? 1);
        }

        if (facts.MetresPerHeight is null && system.Projection is { MetresPerUnit: not 1 })
        {
            request.Warn(NoticeCode.DoubtfulUnit,
                $"its positions are not in metres, and it gives no unit of height, so metres are assumed. {Remedy}");
        }

        return facts.MetresPerHeight ?? 1;
    }

    private static string Squared(string unit) =>
        Spelling.Plain(unit.Replace('²', '2')).Replace("meter", "metre", StringComparison.Ordinal);

    private static double? AreaOf(string words)
    {
        bool Has(params string[] parts) => Array.Exists(parts, part => words.Contains(part, StringComparison.Ordinal));
        return words switch
        {
            _ when Has("km2", "sqkm", "kmsq", "squarekm", "sqkilom", "squarekilom", "kilometresquare", "kilometre2") => SquareKmM2,
            _ when Has("mi2", "mile2", "sqmi", "squaremile") => SquareMileM2,
            _ when Has("hectare") || words is "pph" or [.., 'h', 'a'] or [.., 'h', 'a', '1'] => HectareM2,
            _ when Has("acre") => AcreM2,
            _ when Has("m2", "sqm", "squaremetre") && !Has("0m2", "0sqm") => 1,
            _ => null,
        };
    }

    private static double? MetresIn(string words) => words switch
    {
        "m" or "masl" or "maod" or "mod" or "mnap" => 1,
        "dm" or "decimetre" or "decimetres" => 0.1,
        "cm" or "centimetre" or "centimetres" => 0.01,
        "mm" or "millimetre" or "millimetres" => 0.001,
        "ftus" or "usft" or "footus" or "feetus" or "usfoot" or "usfeet" or "ussurveyfoot" or "ussurveyfeet" => Projection.UsSurveyFootM,
        "ft" or "internationalfoot" or "internationalfeet" => Projection.FootM,
        _ when words.StartsWith("metre", StringComparison.Ordinal) => 1,
        ['f', 'o', 'o', 't', ..] or ['f', 'e', 'e', 't', ..] => Projection.FootM,
        _ => null,
    };
}
