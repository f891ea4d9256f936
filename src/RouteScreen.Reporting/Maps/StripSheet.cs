using NetTopologySuite.Geometries;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Reporting.Maps;

/// <summary>A length of route, on a map that is turned so that its chainage runs from left to right.</summary>
internal sealed record StripSheet(Interval Along, MapView View)
{
    private const double ShortestM = 6000;

    // The land shown on each side of the pipe, which is about the reach of a large rupture.
    private const double SideM = 1000;

    // A short route has less, or it would be lost in its own map.
    private const double SideShare = 0.15;

    private const double EndPixels = 45;
    private const double SidePixels = 30;
    private const double LeastHeight = 190;

    /// <summary>Sheets that cover a route from end to end, all at one scale.</summary>
    /// <param name="line">The route.</param>
    /// <param name="mostSheets">At least 1.</param>
    /// <param name="marks">Places that must be in view on the sheet of their chainage.</param>
    /// <param name="size">The width of each sheet and its greatest height, in pixels.</param>
    /// <param name="unit">Sheets meet at whole numbers of it.</param>
    public static IReadOnlyList<StripSheet> Of(
        Centreline line,
        int mostSheets,
        IReadOnlyList<(double ChainageM, Coordinate At)> marks,
        (double Width, double MostHeight) size,
        DisplayUnit unit)
    {
        var wanted = Math.Clamp(Math.Ceiling(line.LengthM / ShortestM), 1, mostSheets);
        double[] ends =
        [
            0,
            .. Enumerable.Range(1, (int)wanted - 1).Select(sheet => unit.Size * Math.Round(sheet * line.LengthM / wanted / unit.Size)),
            line.LengthM,
        ];
        var pieces = ends.Zip(ends.Skip(1), (fromM, toM) => Piece.Of(line, new Interval(fromM, toM), marks)).ToList();
        var metresPerPixel = pieces.Max(piece =>
            Math.Max(piece.Box.Width / (size.Width - 2 * EndPixels), piece.Box.Height / (size.MostHeight - 2 * SidePixels)));
        return pieces.ConvertAll(piece =>
        {
            var height = Math.Max(LeastHeight, Math.Round(piece.Box.Height / metresPerPixel + 2 * SidePixels));
            var (x, y) = MapView.Turned(piece.Box.Centre.X, piece.Box.Centre.Y, piece.TurnRad);
            return new StripSheet(piece.Along, new MapView(x, y, metresPerPixel, size.Width, height) { TurnRad = piece.TurnRad });
        });
    }

    /// <summary><paramref name="Box"/> is in the turned frame, whose x runs along the chord.</summary>
    private sealed record Piece(Interval Along, double TurnRad, Envelope Box)
    {
        public static Piece Of(Centreline line, Interval along, IReadOnlyList<(double ChainageM, Coordinate At)> marks)
        {
            var points = line.ToLineString(along.FromM, along.ToM).Coordinates;
            var turnRad = Math.Atan2(points[^1].Y - points[0].Y, points[^1].X - points[0].X);
            Envelope BoxOf(IEnumerable<Coordinate> places) =>
                new(places.Select(place => MapView.Turned(place.X, place.Y, -turnRad)).Select(place => new Coordinate(place.X, place.Y)));

            var box = BoxOf(points);
            var clearM = Math.Max(0, Math.Min(SideM, SideShare * line.LengthM) - box.Height / 2);
            box.ExpandBy(0, clearM);
            box.ExpandToInclude(BoxOf(marks.Where(mark => along.Contains(mark.ChainageM)).Select(mark => mark.At)));
            return new Piece(along, turnRad, box);
        }
    }
}
