using RouteScreen.Analysis;
using RouteScreen.IO.Writers;

namespace RouteScreen.Reporting;

/// <summary>
/// Says where each row of a table is, for files: x and y in the output system, the name of that system, and longitude and latitude.
/// Columns are only ever added at the end. A row's place is its own x and y, else its chainage on its route.
/// </summary>
internal sealed class PlaceColumns(MapData map, OutputSystem system)
{
    // About a centimetre.
    private const int DegreeDecimals = 7;
    private const string DegreeFormat = "0.000000";

    private readonly HashSet<string> _routes = [.. map.Routes.Select(route => route.Name)];

    private string SystemName => system.Chosen switch
    {
        { Epsg: not null } => system.Chosen.Id,
        { IsOnEarth: true } => $"{system.Chosen.Name} ({ResultFolder.SystemFileName})",
        _ => system.Chosen.Name,
    };

    /// <summary>Finds a row's point on its route, in the measuring frame. Null if the table does not have the columns.</summary>
    /// <param name="table">A table with a route column.</param>
    /// <param name="stem">The name of a column of chainages, without its unit.</param>
    public Func<object?[], (double X, double Y)?>? OnRoute(ResultTable table, string stem)
    {
        DisplayUnit[] units = [DisplayUnits.Metric.Distance, DisplayUnits.Metric.Length, DisplayUnits.Us.Distance, DisplayUnits.Us.Length];

        // Chainages run along one part of a route that branches.
        var route = table.IndexOf("part") >= 0 ? table.IndexOf("part") : table.IndexOf("route");
        var unit = Array.Find(units, unit => table.IndexOf($"{stem}_{unit.Suffix}") >= 0);
        if (route < 0 || unit is null || _routes.Count == 0)
        {
            return null;
        }

        var chainage = table.IndexOf($"{stem}_{unit.Suffix}");
        return row => row[route] is string name && _routes.Contains(name) && Cells.Number(row[chainage]) is { } along
            ? map.LineOf(name).PointAt(along * unit.Size)
            : null;
    }

    /// <summary>A table that gives no place, or has its own longitude and latitude, is returned as it is.</summary>
    public ResultTable WithPlaces(ResultTable table)
    {
        if (table.IndexOf("longitude") >= 0)
        {
            return table;
        }

        if (table.IndexOf("x") >= 0 || OnRoute(table, "chainage") is not { } pointOf)
        {
            return WithOwnPlaces(table);
        }

        return WithOwnPlaces(Extended(table, [new("x", "X", "0"), new("y", "Y", "0")], row => [pointOf(row)?.X, pointOf(row)?.Y]));
    }

    private ResultTable WithOwnPlaces(ResultTable table)
    {
        var x = table.IndexOf("x");
        var y = table.IndexOf("y");
        if (x < 0 || y < 0)
        {
            return table;
        }

        object?[] Placed(object?[] row)
        {
            if (Cells.Number(row[x]) is not { } east || Cells.Number(row[y]) is not { } north)
            {
                return [.. row, null, null, null];
            }

            object?[] placed = [.. row, SystemName, .. Degrees((east, north))];
            var moved = system.Place(east, north);
            placed[x] = moved.X;
            placed[y] = moved.Y;
            return placed;
        }

        var columns = table.Columns.Select((column, i) =>
            system.Chosen.IsGeographic && (i == x || i == y) ? column with { Format = DegreeFormat } : column);
        return table with
        {
            Columns = [.. columns, new("crs", "System of X and Y"), .. DegreeColumns("", "Longitude", "Latitude")],
            Rows = Later.List(() => table.Rows.Select(Placed)),
        };
    }

    /// <summary>For a table of stretches: the longitude and latitude of each end.</summary>
    public ResultTable WithEnds(ResultTable table)
    {
        if (OnRoute(table, "from") is not { } startOf || OnRoute(table, "to") is not { } endOf)
        {
            return table;
        }

        return Extended(
            table,
            [.. DegreeColumns("from_", "From longitude", "From latitude"), .. DegreeColumns("to_", "To longitude", "To latitude")],
            row => [.. Degrees(startOf(row)), .. Degrees(endOf(row))]);
    }

    private static ResultColumn[] DegreeColumns(string prefix, string longitude, string latitude) =>
        [new(prefix + "longitude", longitude, DegreeFormat), new(prefix + "latitude", latitude, DegreeFormat)];

    private static ResultTable Extended(ResultTable table, ResultColumn[] columns, Func<object?[], object?[]> cellsOf) => table with
    {
        Columns = [.. table.Columns, .. columns],
        Rows = Later.List(() => table.Rows.Select(object?[] (row) => [.. row, .. cellsOf(row)])),
    };

    private object?[] Degrees((double X, double Y)? place)
    {
        if (place is not { } point || !system.Measured.IsOnEarth)
        {
            return [null, null];
        }

        var (longitude, latitude) = system.Degrees(point.X, point.Y);
        return [Math.Round(longitude, DegreeDecimals), Math.Round(latitude, DegreeDecimals)];
    }
}
